#pragma once

#include <functional>

#include "tabu.hpp"

namespace polyclone::best_clique {

/// The heaviest clique so far of one graph. It spends a falling share of the search's time on a
/// walk that looks for a heavier one.
class Record {
 public:
  /// Starts from a greedy clique. `on_better` hears of each later one.
  Record(const Graph& graph, Sink& sink, std::function<void()> on_better);

  ConstBits clique() const { return clique_; }
  Weight weight() const { return weight_; }
  void offer(ConstBits clique, Weight weight);
  /// Walks until all walks together have done so much work.
  void walk_until(std::uint64_t work);

  /// Reports the search's work. The weight may rise.
  void poll(std::size_t work) {
    sink_.poll(work);
    searched_ += work;
    if (searched_ >= next_walk_) take_turn();
  }
  std::uint64_t searched() const { return searched_; }

 private:
  void take_turn();

  Sink& sink_;
  std::function<void()> on_better_;
  TabuWalk walk_;
  BitRow clique_;
  Weight weight_ = 0;
  std::uint64_t searched_ = 0, walked_ = 0, next_walk_ = 1000;
};

}  // namespace polyclone::best_clique
