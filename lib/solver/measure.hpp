#pragma once

// One linear measure. A size is the weight with all ones, so a solver needs to know of no other.

#include <algorithm>
#include <cstdint>
#include <span>

#include "bits/bits.hpp"

namespace polyclone {

/// Signed, since what is left of a bound may fall below 0.
using Weight = std::int64_t;

/// The weights, or the supports, from `least` to `most`.
struct Interval {
  /// Beyond any weight, with room to add to it.
  static constexpr Weight endless = INT64_MAX / 4;

  Weight least = 0, most = endless;

  /// For weights of any sign.
  static constexpr Interval everything() { return {-endless, endless}; }

  bool empty() const { return least > most; }
  /// Whether it leaves anything out.
  bool binds() const { return least > 0 || most < endless; }
  bool contains(Weight weight) const { return weight >= least && weight <= most; }
  bool meets(Interval other) const { return least <= other.most && most >= other.least; }
  bool lies_within(Interval other) const { return least >= other.least && most <= other.most; }

  Interval operator&(Interval other) const {
    return {std::max(least, other.least), std::min(most, other.most)};
  }
  /// What these weights leave of `total`.
  Interval taken_from(Weight total) const { return {total - most, total - least}; }
  /// What a partial model can still weigh, once a variable of this weight has a value.
  Interval with(Weight weight, bool value) const {
    return value ? Interval{least + weight, most} : Interval{least, most - weight};
  }

  auto operator<=>(const Interval&) const = default;
};

/// What a 1 at each variable adds to the weight of a model: 1 or more. It is a view. Variables past
/// its end add nothing, so under the empty measure every model weighs 0.
class Measure {
 public:
  Measure() = default;
  explicit Measure(std::span<const Weight> weights) : weights_(weights) {
    for (const Weight weight : weights) total_ += weight, heaviest_ = std::max(heaviest_, weight);
  }

  bool empty() const { return weights_.empty(); }
  std::size_t variables() const { return weights_.size(); }
  Weight operator[](Index variable) const {
    return variable < weights_.size() ? weights_[variable] : 0;
  }
  Weight total() const { return total_; }
  Weight heaviest() const { return heaviest_; }
  /// Whether none adds more than 1.
  bool uniform() const { return heaviest_ == 1; }
  /// From the model of all zeros to that of all ones.
  Interval range() const { return {0, total_}; }

  Weight of(ConstBits variables) const {
    if (uniform()) return empty() ? 0 : popcount(variables);
    Weight weight = 0;
    for (const Index variable : ones(variables)) weight += weights_[variable];
    return weight;
  }

 private:
  std::span<const Weight> weights_;
  Weight total_ = 0, heaviest_ = 1;
};

}  // namespace polyclone
