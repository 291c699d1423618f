// The pivot tree holds each clique once (Jain and Seshadhri). A leaf stands for its held vertices
// with any subset of its optional ones.
#pragma once

#include <functional>

#include "local_graph.hpp"

namespace polyclone::cliques {

/// What a walk of the tree is to find, where it stands, and what it has found.
struct PivotWalk {
  /// The numbers of vertices that matter. Outside them, a leaf may stand for sets that are no
  /// cliques, and cliques may have no leaf.
  Interval sizes;
  /// If set, it is called at each leaf.
  std::function<void(const PivotWalk&)> at_leaf;

  std::vector<Index> held, optional;

  /// More than any leaf has optional vertices.
  std::size_t stride = 0;
  /// By shape, how many leaves have it.
  std::vector<std::uint64_t> leaves;

  std::size_t shape(std::size_t held_count, std::size_t optional_count) const {
    return held_count * stride + optional_count;
  }
};

/// Visits the leaves below the walk's vertices, to all of which the local graph is joined. Their
/// order depends on the graph and the sizes alone. Returns a lower bound on their cliques.
template <simd::Level>
double walk_pivot_tree(const LocalGraph& graph, PivotWalk& walk, Arena& arena, Sink& sink);

}  // namespace polyclone::cliques
