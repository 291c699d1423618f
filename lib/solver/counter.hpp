#pragma once

#include "core/big.hpp"
#include "solver/solver.hpp"

namespace polyclone {

/// Counts and picks a target's models without listing them. One thread uses it at a time, and it
/// may keep what it learns from call to call, also when a poll of the sink has thrown.
class Counter {
 public:
  virtual ~Counter() = default;

  /// The number of models that agree with `fixed`. The sink is only polled, with amounts of work
  /// that are the same on every machine.
  virtual Big count(const Assignment& fixed, Sink& sink) = 0;

  /// Emits, for each rank in turn, the model with that rank among those that agree with `fixed`.
  /// Their order is the counter's own, but depends on the target and `fixed` alone.
  virtual void select(const Assignment& fixed, std::span<const Big> ranks, Sink& sink) = 0;

  /// Roughly how many models the running `count` has accounted for. Asked during polls, to judge
  /// whether counting or listing will finish first.
  virtual double progress() const { return 0; }
};

}  // namespace polyclone
