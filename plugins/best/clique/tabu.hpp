#pragma once

#include <random>

#include "graph.hpp"

namespace polyclone::best_clique {

/// A walk among cliques. Each step takes the vertex that gains most, and pushes out its conflicts,
/// which may not return for some steps.
class TabuWalk {
 public:
  /// The graph must outlive it.
  explicit TabuWalk(const Graph& graph);

  /// Returns its work.
  std::size_t step();

  ConstBits clique() const { return clique_; }
  Weight weight() const { return weight_; }

 private:
  Index best_move();
  void toggle_member(Index vertex);

  const Graph& graph_;
  BitRow clique_;
  Weight weight_ = 0;
  /// By vertex: its weight less that of its conflicts in the clique, and the first step that may
  /// take it.
  std::vector<Weight> gains_;
  std::vector<std::uint64_t> free_from_;
  std::vector<Index> ties_;
  std::uint64_t steps_ = 0;
  std::size_t visits_ = 0;
  std::minstd_rand random_;
};

}  // namespace polyclone::best_clique
