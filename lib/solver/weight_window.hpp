// Size bounds as a search sees them. It grows a set of variables, which may be a model's ones or
// its zeros, and needs to know how heavy that set may be.
#pragma once

#include "solver/solver.hpp"

namespace polyclone {

/// Signed, since what is left of a bound may fall below 0.
using Size = std::int64_t;

/// What each variable adds to a size.
class SizeWeights {
 public:
  explicit SizeWeights(const Task& task)
      : sizes_(task.measures.sizes), total_(sizes_.empty() ? variables_of(task.target) : 0) {
    for (const Index size : sizes_) total_ += size, heaviest_ = std::max<Size>(heaviest_, size);
  }

  Size operator[](Index variable) const { return uniform() ? 1 : sizes_[variable]; }
  Size total() const { return total_; }
  Size heaviest() const { return heaviest_; }
  /// Whether each adds 1.
  bool uniform() const { return heaviest_ == 1; }

  Size of(ConstBits variables) const {
    if (uniform()) return popcount(variables);
    Size size = 0;
    for (const Index variable : ones(variables)) size += sizes_[variable];
    return size;
  }

 private:
  std::span<const Index> sizes_;
  Size total_, heaviest_ = 1;
};

/// The bounds on the weight of the variables at which a model has `value`. It follows `bounds` as
/// they tighten.
class SizeWindow {
 public:
  SizeWindow(const SizeWeights& weights, bool value, const Bounds& bounds)
      : weights_(weights), bounds_(bounds), value_(value) {}

  const SizeWeights& weights() const { return weights_; }
  bool value() const { return value_; }

  Size least() const {
    return value_ ? bounds_.min_size : std::max<Size>(0, weights_.total() - bounds_.max_size);
  }
  Size most() const {
    return value_ ? std::min<Size>(bounds_.max_size, weights_.total())
                  : weights_.total() - bounds_.min_size;
  }
  bool admits(Size size) const { return size >= least() && size <= most(); }

  /// Whether `most` will fall, or `least` will rise, as answers come in.
  bool seeks_light() const { return bounds_.aim == (value_ ? Aim::smallest : Aim::largest); }
  bool seeks_heavy() const { return bounds_.aim == (value_ ? Aim::largest : Aim::smallest); }
  bool tightens() const { return bounds_.aim == Aim::smallest || bounds_.aim == Aim::largest; }

  /// Whether all weights from `low` to `high` are wanted, and will stay so.
  bool spans(Size low, Size high) const { return !tightens() && low >= least() && high <= most(); }
  bool binds() const { return !spans(0, weights_.total()); }

  /// Call it after an answer, which can tighten the bounds only once it is handed over.
  void answered(Sink& sink) const {
    if (tightens()) sink.flush();
  }

 private:
  using Aim = Bounds::Aim;

  const SizeWeights& weights_;
  const Bounds& bounds_;
  bool value_;
};

/// For `Solver::obeys`.
inline Obeyed obeys_sizes(const Task& task) {
  return {.size = task.goal.question != Question::count};
}

}  // namespace polyclone
