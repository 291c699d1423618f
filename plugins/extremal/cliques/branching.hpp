#pragma once

#include "local_graph.hpp"
#include "solver/solver.hpp"

namespace polyclone::cliques {

/// Fewer candidates take less time to search than to hand out.
inline constexpr std::size_t worth_cutting = 8;

/// The expected number of cliques in a random graph: the weight of a part of the search.
double expected_cliques(std::size_t vertices, double density);

/// Cuts on the candidates that a pivot is not joined to, at the first node that has several.
/// `value` is what a clique's members have in its model.
Split split_at_pivot(const LocalGraph& graph, bool value);

}  // namespace polyclone::cliques
