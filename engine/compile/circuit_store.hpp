#pragma once

#include "circuit/counted.hpp"
#include "core/lazy.hpp"

namespace polyclone {

/// A plan's circuit. It is made when a counter is asked again, with a few times the work that has
/// been spent on counting so far. All calls on the plan share it.
class CircuitStore {
 public:
  /// A counter that answers from the circuit where there is one, and else asks `counter`. With
  /// `repeatable`, neither its ranks nor its polls depend on what was asked before.
  std::shared_ptr<Counter> before(std::shared_ptr<Counter> counter, std::size_t width,
                                  bool repeatable) const;
  bool has_circuit() const { return kept_.peek() != nullptr; }

 private:
  class Keeper;

  struct Kept {
    CountedCircuit counted;
    /// The work of making it.
    std::size_t ticks;
  };

  Lazy<Kept> kept_;
  /// The work of all counts without it, and the most that an attempt has taken in vain.
  mutable std::atomic<std::size_t> spent_ = 0, failed_ = 0;
};

}  // namespace polyclone
