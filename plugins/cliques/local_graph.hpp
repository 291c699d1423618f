// The part of a graph that matters below one node of the search, as a matrix of bits.
#pragma once

#include "bits/arena.hpp"
#include "simd/level.hpp"
#include "solver/sink.hpp"
#include "targets/compatibility.hpp"

namespace polyclone::cliques {

/// The common neighbours of the clique so far.
struct Frontier {
  /// They may join the clique.
  std::vector<Index> candidates;
  /// They may not, yet a clique that one of them extends is not maximal.
  std::vector<Index> excluded;
};

struct LocalGraph {
  /// The vertex of each column. These are the candidates.
  std::span<const Index> names;
  /// The neighbours among the candidates: of each candidate, then of excluded vertices.
  BitMatrix rows;
};

/// Builds one local graph after another, each in time near its size.
class LocalGraphBuilder {
 public:
  explicit LocalGraphBuilder(const CompatibilityGraph& graph);

  /// Valid until the next call. Null if one excluded vertex extends every clique.
  const LocalGraph* build(const Frontier& frontier, const Budget& budget);

 private:
  bool fill_rows(const Frontier& frontier, const Budget& budget);
  std::size_t fill_row(Index vertex, Bits row) const;

  const CompatibilityGraph& graph_;
  BitRow is_candidate_;
  /// Set for the candidates only.
  std::unique_ptr<Index[]> column_;
  LocalGraph local_;
};

/// Emits the sink's chosen vertices with each maximal clique of the local graph.
template <simd::Level>
void list_cliques(const LocalGraph& graph, Arena& arena, Sink& sink);

}  // namespace polyclone::cliques
