#pragma once

#include <atomic>
#include <chrono>
#include <functional>
#include <thread>

#include "amounts.hpp"
#include "polyclone/error.hpp"
#include "polyclone/limits.hpp"

namespace polyclone::cli {

struct MemoryUse {
  std::size_t now = 0, peak = 0;
};
MemoryUse memory_use();

/// Holds the whole process to its limits, and listens for Ctrl-C. It first asks the library to
/// stop. Where that is not heard in time, as in a blocked read, it ends the process itself.
class Watchdog {
 public:
  struct Hooks {
    /// Called about fifty times a second.
    std::function<void()> on_beat;
    /// Called in place of an orderly stop. It must not return.
    std::function<void(const Stopped&)> on_overdue;
  };

  /// Zero means no limit. It hears the signals that `prepare_process` has blocked.
  Watchdog(double seconds, double mebibytes, Hooks hooks);
  Watchdog(const Watchdog&) = delete;
  Watchdog& operator=(const Watchdog&) = delete;
  ~Watchdog();

  void set_memory_limit(double mebibytes) { bytes_ = mebibytes * mebibyte; }

  /// From now on, a run that time or a signal stops may hand over its results. It is overdue only
  /// once this has not been called for a while.
  void await_results() { last_awaited_ = elapsed(); }

  /// What is left, for the next call of the library.
  Limits limits() const;
  /// Why the run was stopped: the watchdog's own reason if it had one, and else the library's.
  Stopped explain(const Stopped& stop) const;
  double elapsed() const;

 private:
  void watch();
  bool is_overdue(double stopped_at) const;

  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  double seconds_;
  std::atomic<double> bytes_, last_awaited_ = -1;
  Hooks hooks_;
  int signals_, wake_;
  std::atomic<Ending> reason_ = Ending::exhausted;
  std::thread thread_;
};

}  // namespace polyclone::cli
