#pragma once

#include <atomic>
#include <chrono>
#include <cstddef>
#include <mutex>
#include <string_view>

#include "polyclone/limits.hpp"

namespace polyclone {

using Clock = std::chrono::steady_clock;

inline double seconds_since(Clock::time_point start) {
  return std::chrono::duration<double>(Clock::now() - start).count();
}

/// The limits of one call, counted from its start. Its threads share it.
class Budget {
 public:
  explicit Budget(Limits limits = {});

  /// Throws Stopped once a limit is reached. It reads the clock, so call it about every 10 µs or
  /// less often.
  void check() const;

  /// Throws Stopped, naming `what`, unless this many more bytes fit. Call it before allocating.
  void require(double bytes, std::string_view what) const;

  /// How many more bytes fit.
  std::size_t spare_bytes() const;

  /// Whether any thread is within the `interrupt` function of some call.
  static bool is_in_interrupt();
  /// Limits for a call within this one, which stop it when these are reached.
  Limits as_limits() const;

  /// From now on `check` passes, so that a run which was stopped can hand over what it has.
  void waive() { waived_ = true; }

  double elapsed() const { return seconds_since(start_); }

 private:
  Limits limits_;
  Clock::time_point start_ = Clock::now();
  std::size_t ceiling_;  // of the resident size
  bool waived_ = false;
  mutable std::atomic<double> next_memory_check_ = 0;
};

}  // namespace polyclone
