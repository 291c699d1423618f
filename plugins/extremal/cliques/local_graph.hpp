// The part of a graph that matters below one node of the search, as a matrix of bits.
#pragma once

#include "bits/arena.hpp"
#include "degeneracy.hpp"
#include "simd/level.hpp"
#include "solver/weight_window.hpp"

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
  LocalGraphBuilder(const CompatibilityGraph& graph, const std::optional<DegeneracyOrder>& order);

  /// Sets up a table that pays over many calls. Needs the order.
  void expect_many() { bit_of_.resize(graph_.size()); }

  /// Valid until the next call. Null if one excluded vertex extends every clique.
  const LocalGraph* build(const Frontier& frontier, const Budget& budget);

 private:
  bool fill_words(const Frontier& frontier);
  Word word_of(Index vertex, Index first_rank) const;
  bool fill_rows(const Budget& budget);
  std::size_t fill_row(Index row);
  std::size_t test_each_candidate(Index row, SetView around);
  bool follow_edge(Index row, Index neighbour);

  const CompatibilityGraph& graph_;
  const std::optional<DegeneracyOrder>& order_;
  /// The vertex of each row.
  std::vector<Index> vertices_;
  BitRow has_row_;
  /// By vertex, and set for those with a row only.
  std::unique_ptr<Index[]> row_of_;
  /// By rank: the bit of its column while `fill_words` runs, and else 0.
  std::vector<Word> bit_of_;
  LocalGraph local_;
};

/// Emits the sink's chosen vertices with each maximal clique of the local graph. `window` is null
/// unless the size is bounded, and then `weight` is that of the chosen vertices.
template <simd::Level>
void list_cliques(const LocalGraph& graph, const WeightWindow* window, Weight weight, Arena& arena,
                  Sink& sink);

}  // namespace polyclone::cliques
