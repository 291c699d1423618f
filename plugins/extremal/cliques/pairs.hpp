// A hypergraph whose edges are all pairs is a 2-CNF, and its independent sets are the cliques of
// the complement. Searching those is several times faster than searching for transversals.
#pragma once

#include "bits/flat_lists.hpp"
#include "targets/boolean.hpp"

namespace polyclone::cliques {

/// Whether each edge is a pair or a loop.
bool is_graph(const Hypergraph& hypergraph);

/// Whether a matrix of bits is quicker to search than lists of this total length. It is then
/// smaller too.
inline bool matrix_pays(std::size_t rows, std::size_t columns, std::size_t entries) {
  return rows * columns <= 16 * entries;
}

/// Whether a graph has no loop, and is small or dense enough for the matrix of its complement.
bool suits_matrix(const Hypergraph& graph);

/// Whether a graph is large, and made of big blocks of twins. A decision diagram counts its answers
/// without listing them.
bool suits_diagram(const Hypergraph& graph);

struct ConflictGraph {
  /// By vertex, the other ends of its pairs.
  FlatLists<Index> conflicts;
  BitRow loops;
};

ConflictGraph conflicts_of(const Hypergraph& graph, const Budget& budget);

/// The same maximal models. Needs `suits_matrix`.
ImplicationGraph as_implications(const Hypergraph& hypergraph, const Budget& budget);

}  // namespace polyclone::cliques
