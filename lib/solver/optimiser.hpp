#pragma once

#include "solver/solver.hpp"

namespace polyclone {

/// Hears how a search for the best model stands. Each function may throw.
class Incumbent {
 public:
  virtual ~Incumbent() = default;
  /// A model that agrees with the fixed values, and gains more than each before it.
  virtual void found(ConstBits model) = 0;
  /// No such model gains more than this.
  virtual void bound(Weight most) = 0;
};

/// Finds a model whose ones have the greatest sum of `Job::gains`, among all models of the target.
/// The engine makes the best K of that, and sees to minimal and maximal ones. One thread uses it,
/// and it may keep what it learns from call to call.
class Optimiser {
 public:
  virtual ~Optimiser() = default;

  /// The last model that it has `found` is the best. It finds none if none agrees with `fixed`. The
  /// sink is only polled, with amounts of work that are true to the time and the same on every
  /// machine. So all long work belongs here, and none in its constructor.
  virtual void maximise(const Assignment& fixed, Incumbent& incumbent, Sink& sink) = 0;

  /// Says whether more are wanted.
  using Take = std::function<bool(ConstBits model, Weight gain)>;
  /// Gives all those models by falling gain, if it has a better way than to maximise again and
  /// again. Else it returns false.
  virtual bool list_by_gain(const Assignment& /*fixed*/, const Take& /*take*/, Sink& /*sink*/) {
    return false;
  }
};

}  // namespace polyclone
