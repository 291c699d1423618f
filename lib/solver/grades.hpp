#pragma once

#include <utility>
#include <vector>

#include "core/big.hpp"
#include "solver/measure.hpp"

namespace polyclone {

/// Models that were tallied by their weight. A search may add those outside its bounds too.
class Grades {
 public:
  /// So many models of this weight, each with any subset of `free` more variables that weigh 1.
  void add(Weight weight, std::size_t free, std::uint64_t models) {
    if (free >= counts_.size() || std::cmp_greater_equal(weight, counts_[free].size())) [[unlikely]]
      grow(free, weight);
    counts_[free][weight] += models;
    seen_ += DoubleWord{models} << std::min<std::size_t>(free, 40);
  }

  /// Roughly how many were added since the last call.
  DoubleWord take_seen() { return std::exchange(seen_, 0); }
  /// Adds the models within `wanted` to `by_weight`, which grows as needed.
  void spread(Interval wanted, std::vector<Big>& by_weight) const;

 private:
  void grow(std::size_t free, std::size_t weight);

  /// By the number of free variables, and by weight.
  std::vector<std::vector<DoubleWord>> counts_;
  DoubleWord seen_ = 0;
};

}  // namespace polyclone
