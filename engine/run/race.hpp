#pragma once

#include <deque>
#include <functional>
#include <memory>

#include "core/budget.hpp"
#include "stacks/coroutine.hpp"

namespace polyclone {

/// Lets several ways to one answer take turns on the calling thread, until one is through. It knows
/// no algorithm.
class Race {
 public:
  struct Runner {
    /// Calls `tick` regularly, while it holds no lock. False if it gives up.
    std::function<bool()> run;
    /// Its time beside the others'. It is asked at each turn, and may be 0.
    std::function<double()> share = [] { return 1.0; };
    /// Seconds that it has before any other begins.
    double head_start = 0;
    /// If it runs out of memory, it only gives up.
    bool dispensable = false;
  };

  /// A `steady` race counts ticks in place of time, and so goes the same way in every run.
  explicit Race(bool steady = false) : steady_(steady) {}

  /// Returns its number.
  std::size_t add(Runner runner);
  /// The number of the winner. The last runner that is left must not give up.
  std::size_t run();
  double seconds(std::size_t runner) const { return lanes_[runner].seconds; }

  // For the runner whose turn it is.
  void tick();
  /// Work that says nothing of its speed, such as preparing, or waiting for the reader.
  void off_the_clock(const std::function<void()>& work);
  /// The others get no more turns.
  void go_on_alone();

 private:
  struct Lane {
    Runner runner;
    std::unique_ptr<Coroutine> coroutine;
    double seconds = 0;
    bool out = false, won = false;
  };

  std::size_t next_lane() const;
  bool is_alone() const;
  void take_turn(Lane& lane);

  bool steady_;
  std::deque<Lane> lanes_;
  std::size_t current_ = 0;
  double turn_end_ = 0;
  Clock::time_point counted_until_;
};

}  // namespace polyclone
