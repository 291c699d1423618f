// Maximal independent sets of a large sparse graph, whose complement is too large for a matrix.
// It is Bron-Kerbosch with pivots on the lists of conflicts, until a matrix pays for what is left.
#pragma once

#include "solver/solver.hpp"

namespace polyclone::cliques {

/// The job's target must be a hypergraph for which `is_graph` holds.
std::unique_ptr<Search> search_on_conflicts(const Job& job);

}  // namespace polyclone::cliques
