// What is done to a graph before its search.
#pragma once

#include "bits/bit_matrix.hpp"
#include "solver/sink.hpp"

namespace polyclone::best_clique {

/// Scratch rows have this many bits. The matrix then takes 8 MiB.
inline constexpr std::size_t most_vertices = 8192;

struct Graph {
  /// By vertex, the others that are not joined to it.
  BitMatrix conflicts;
  std::vector<Weight> weights;

  std::size_t size() const { return weights.size(); }
};

/// Removes from `open` vertices that some heaviest clique does without, and returns others that
/// it has. Those that stay weigh more than 0.
std::vector<Index> reduce(const Graph& graph, Bits open, Sink& sink);

/// Sets with no conflict between them, the smallest first.
std::vector<std::vector<Index>> independent_parts(const Graph& graph, BitRow open, Sink& sink);

/// Vertex i of the result is `vertices[i]`.
Graph induced(const Graph& graph, std::span<const Index> vertices, Sink& sink);

/// The order in which to colour a part. The vertex with the lightest neighbourhood goes last, and
/// so on among the rest.
std::vector<Index> core_first(const Graph& graph, std::vector<Index> part, Sink& sink);

/// Another order: large sets of vertices in conflict with each other, one after the other.
std::vector<Index> by_classes(const Graph& graph, Sink& sink);

}  // namespace polyclone::best_clique
