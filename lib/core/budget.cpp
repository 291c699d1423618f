#include "core/budget.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdint>
#include <thread>
#include <utility>

#include "core/memory.hpp"
#include "polyclone/error.hpp"

namespace polyclone {
namespace {

constexpr double mebibyte = 1 << 20;
constexpr double memory_check_interval = 0.01;

struct InterruptCall {
  static inline constinit std::atomic<unsigned> running = 0;
  InterruptCall() { ++running; }
  InterruptCall(const InterruptCall&) = delete;
  InterruptCall& operator=(const InterruptCall&) = delete;
  ~InterruptCall() { --running; }
};

}  // namespace

Budget::Budget(Limits limits) : limits_(std::move(limits)), ceiling_(SIZE_MAX) {
  if (limits_.bytes != 0) ceiling_ = resident_bytes() + std::min(limits_.bytes, SIZE_MAX / 2);
  next_memory_check_ = memory_check_interval;
}

void Budget::check() const {
  if (waived_) return;
  if (limits_.interrupt) {
    const InterruptCall call;
    if (limits_.interrupt()) throw Stopped(Ending::interrupted, "interrupted");
  }
  const double now = elapsed();
  if (limits_.seconds > 0 && now >= limits_.seconds) {
    throw Stopped(Ending::out_of_time, "the time limit was reached");
  }
  if (now < next_memory_check_.load(std::memory_order_relaxed)) return;
  next_memory_check_.store(now + memory_check_interval, std::memory_order_relaxed);
  if (spare_bytes() == 0) throw Stopped(Ending::out_of_memory, "the memory limit was reached");
}

void Budget::require(double bytes, std::string_view what) const {
  if (bytes < mebibyte) return;  // not worth a system call: check() sees these add up
  const auto spare = static_cast<double>(spare_bytes());
  if (bytes <= spare) return;
  throw Stopped(Ending::out_of_memory,
                fmt::format("{} needs {:.0f} MiB of memory, and {:.0f} MiB are left", what,
                            bytes / mebibyte, spare / mebibyte),
                "keep fewer columns, or allow more memory");
}

bool Budget::is_in_interrupt() { return InterruptCall::running != 0; }

Limits Budget::as_limits() const {
  return {.bytes = limits_.bytes == 0 ? 0 : std::max<std::size_t>(spare_bytes(), 1),
          .interrupt = [this] { return check(), false; }};
}

std::size_t Budget::spare_bytes() const {
  // Only asked here, so that a short call is spared the look at the control groups.
  const std::size_t ceiling = std::min(ceiling_, usable_bytes());
  return ceiling - std::min(ceiling, resident_bytes());
}

}  // namespace polyclone
