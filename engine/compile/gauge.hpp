#pragma once

// A size or a weight, from the columns of a result to the measure that a solver prunes by.

#include <memory>
#include <optional>
#include <vector>

#include "boolean/lifting/lift.hpp"
#include "solver/measure.hpp"

namespace polyclone {

/// A sum over the ones of a result, as one over the ones of its model. Merged columns add their
/// weights, complemented ones change their signs, and constant ones leave an offset.
struct Score {
  /// Without `by_column`, each column weighs 1.
  explicit Score(const Lift& lift, std::span<const Weight> by_column = {});

  /// What it is on the model of all zeros.
  Weight offset = 0;
  std::vector<Weight> gains;
  /// What it can be at all.
  Interval range;
};

/// Solvers take only positive weights of a bounded sum. So a score is negated and scaled, and each
/// gain is rounded up to 1 or more. A bound on the score then implies one on the measure. That is
/// no weaker unless the signs are mixed, or the weights had to be made coarser.
class Gauge {
 public:
  /// Mixed signs leave only one side of a bound strong: the lower one if `seeks_high`.
  Gauge(const Score& score, bool seeks_high, Weight most_total);

  const std::shared_ptr<const std::vector<Weight>>& weights() const { return weights_; }
  const Measure& measure() const { return measure_; }
  /// Whether the measure falls as the score rises.
  bool negated() const { return negated_; }
  /// What divides all gains.
  Weight unit() const { return unit_; }
  /// Whether a model within `lower(scores)` has such a score.
  bool exact() const { return excess_ == 0 || (down_ == 1 && excess_ < up_); }

  /// Nothing if no model has such a score. An end that no model can break is left open.
  std::optional<Interval> lower(Interval scores) const;

 private:
  __extension__ using Wide = __int128;

  Weight offset_;
  Interval range_;
  bool negated_;
  /// A gain is divided by `unit_`, which divides them all, and then scaled by `up_ / down_`.
  Weight unit_ = 0, up_ = 1, down_ = 1;
  /// All that rounding up has added, times `down_`.
  Wide excess_ = 0;
  std::shared_ptr<const std::vector<Weight>> weights_;
  Measure measure_;
};

}  // namespace polyclone
