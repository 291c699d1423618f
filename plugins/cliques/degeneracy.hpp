#pragma once

#include "targets/compatibility.hpp"

namespace polyclone::cliques {

/// Each vertex's place when one of least degree is removed again and again. In a sparse graph,
/// even a hub has few neighbours after it.
std::vector<Index> degeneracy_ranks(const CompatibilityGraph& graph, const Budget& budget);

}  // namespace polyclone::cliques
