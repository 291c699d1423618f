#pragma once

#include <numeric>
#include <optional>
#include <stdexcept>

#include "circuit/circuit.hpp"
#include "core/big.hpp"
#include "solver/solver.hpp"

namespace polyclone {

/// How a count is to be broken down.
struct Breakdown {
  /// The value that is looked for.
  bool value = true;
  /// What that value adds to a model's size.
  Measure measure;
  /// Only the models within these count. The work grows with the upper end.
  Interval sizes{0, 0};
  bool by_variable = false;
};

struct Tally {
  /// The models of each size, from 0 to the largest that is wanted.
  std::vector<Big> by_size;
  /// If asked for: the models that have the value at each variable.
  std::vector<Big> by_variable;

  /// Of no model.
  static Tally none(const Breakdown& wanted, std::size_t width) {
    return {std::vector<Big>(wanted.sizes.most + 1),
            std::vector<Big>(wanted.by_variable ? width : 0)};
  }
  Big total() const { return std::accumulate(by_size.begin(), by_size.end(), Big(0)); }

  void add(const Tally& other) {
    by_size.resize(std::max(by_size.size(), other.by_size.size()));
    by_variable.resize(std::max(by_variable.size(), other.by_variable.size()));
    std::ranges::transform(by_size, other.by_size, by_size.begin(), std::plus());
    std::ranges::transform(by_variable, other.by_variable, by_variable.begin(), std::plus());
  }
  void subtract(const Tally& other) {
    std::ranges::transform(by_size, other.by_size, by_size.begin(), std::minus());
    std::ranges::transform(by_variable, other.by_variable, by_variable.begin(), std::minus());
  }
  /// Makes it the tally of the other value, if `by_size` has every size or only one.
  void complement() {
    const Big all = total();
    for (Big& part : by_variable) part = all - part;
    std::ranges::reverse(by_size);
  }
};

/// Counts and picks a target's models without listing them. One thread uses it at a time, and it
/// may keep what it learns from call to call, also when a poll of the sink has thrown.
class Counter {
 public:
  virtual ~Counter() = default;

  /// The number of models that agree with `fixed`. The sink is only polled, with amounts of work
  /// that are the same on every machine.
  virtual Big count(const Assignment& fixed, Sink& sink) = 0;

  /// The same models, broken down. Nothing if the counter cannot do that: they are then listed.
  virtual std::optional<Tally> tally(const Assignment& /*fixed*/, const Breakdown& /*wanted*/,
                                     Sink& /*sink*/) {
    return std::nullopt;
  }

  /// Emits, for each rank in turn, the model with that rank among those that agree with `fixed`.
  /// Their order is the counter's own, but depends on the target and `fixed` alone.
  virtual void select(const Assignment& fixed, std::span<const Big> ranks, Sink& sink) = 0;

  /// Roughly how many models the running `count` has accounted for. Asked during polls, to judge
  /// whether counting or listing will finish first. Infinite if it is sure to end soon.
  virtual double progress() const { return 0; }
  /// Which of its solver's forms it has last used, if there are several.
  virtual std::string_view form() const { return {}; }

  /// For a solver that `compiles`: those models as a restricted circuit. Throws Stopped, as out of
  /// memory, if that is too large.
  virtual Circuit compile(const Assignment& /*fixed*/, Sink& /*sink*/) {
    throw std::logic_error("this counter makes no circuit");
  }
};

}  // namespace polyclone
