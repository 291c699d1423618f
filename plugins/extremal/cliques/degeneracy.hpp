#pragma once

#include "bits/flat_lists.hpp"
#include "targets/compatibility.hpp"

namespace polyclone::cliques {

/// The order in which the vertices go when one of least degree is removed again and again. In a
/// sparse graph, even a hub has few neighbours after it.
struct DegeneracyOrder {
  /// Each vertex's place, and the vertex at each.
  std::vector<Index> rank, vertex_at;
  /// For each rank, the higher ranks of its neighbours, rising. The dense core is in most lists,
  /// and by ranks it lies together in memory.
  FlatLists<Index> later;
};

std::vector<Index> degeneracy_ranks(const CompatibilityGraph& graph, const Budget& budget);
DegeneracyOrder degeneracy_order(const CompatibilityGraph& graph, const Budget& budget);

}  // namespace polyclone::cliques
