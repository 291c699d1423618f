#pragma once

#include "solver/solver.hpp"

namespace polyclone {

/// The bounds as a search sees them that grows a set: the variables at which a model has `value`.
/// It follows `bounds` as they tighten.
class WeightWindow {
 public:
  WeightWindow(const Measure& weights, bool value, const Bounds& bounds)
      : weights_(weights), bounds_(bounds), value_(value) {}

  const Measure& weights() const { return weights_; }
  bool value() const { return value_; }

  Weight least() const { return allowed().least; }
  Weight most() const { return allowed().most; }
  bool admits(Weight weight) const { return allowed().contains(weight); }

  /// Whether `most` will fall, or `least` will rise, as answers come in.
  bool seeks_light() const { return bounds_.aim == (value_ ? Aim::lightest : Aim::heaviest); }
  bool seeks_heavy() const { return bounds_.aim == (value_ ? Aim::heaviest : Aim::lightest); }
  bool tightens() const { return bounds_.aims_at_weight(); }

  /// Whether all weights from `low` to `high` are wanted, and will stay so.
  bool spans(Weight low, Weight high) const {
    return !tightens() && Interval{low, high}.lies_within(allowed());
  }
  bool binds() const { return !spans(0, weights_.total()); }

  /// Call it after an answer, which can tighten the bounds only once it is handed over.
  void answered(Sink& sink) const {
    if (tightens()) sink.flush();
  }

 private:
  using Aim = Bounds::Aim;

  Interval allowed() const {
    const Interval ones{bounds_.weight.least, std::min(bounds_.weight.most, weights_.total())};
    return value_ ? ones : ones.taken_from(weights_.total());
  }

  const Measure& weights_;
  const Bounds& bounds_;
  bool value_;
};

/// For `Solver::obeys`.
inline Obeyed obeys_measure(const Job& /*job*/) { return {.weight = true}; }

}  // namespace polyclone
