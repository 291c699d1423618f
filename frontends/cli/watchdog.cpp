#include "watchdog.hpp"

#include <poll.h>
#include <sys/eventfd.h>
#include <sys/signalfd.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>
#include <string>

#include "process.hpp"

namespace polyclone::cli {
namespace {

constexpr int beat_milliseconds = 20;
constexpr double grace_seconds = 0.06, grace_for_results = 5;

int listen_to_signals() {
  const sigset_t stops = stop_signals();
  return signalfd(-1, &stops, SFD_CLOEXEC);
}

}  // namespace

MemoryUse memory_use() {
  MemoryUse use;
  std::ifstream status("/proc/self/status");
  for (std::string word; status >> word;) {
    if (word == "VmRSS:") status >> use.now;
    if (word == "VmHWM:") status >> use.peak;
  }
  return {use.now * 1024, use.peak * 1024};
}

Watchdog::Watchdog(double seconds, double mebibytes, Hooks hooks)
    : seconds_(seconds),
      bytes_(mebibytes * mebibyte),
      hooks_(std::move(hooks)),
      signals_(listen_to_signals()),
      wake_(eventfd(0, EFD_CLOEXEC)),
      thread_([this] { watch(); }) {}

Watchdog::~Watchdog() {
  eventfd_write(wake_, 1);
  thread_.join();
  close(signals_);
  close(wake_);
}

double Watchdog::elapsed() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

Limits Watchdog::limits() const {
  Limits left{
      .interrupt = [this] { return reason_.load(std::memory_order_relaxed) != Ending::exhausted; }};
  if (seconds_ > 0) left.seconds = std::max(seconds_ - elapsed(), 1e-9);
  if (bytes_ > 0)
    left.bytes = static_cast<std::size_t>(
        std::clamp(bytes_ - static_cast<double>(memory_use().now), 1.0, 1e18));
  return left;
}

Stopped Watchdog::explain(const Stopped& stop) const {
  if (stop.ending() != Ending::interrupted) return stop;
  if (reason_ == Ending::out_of_time) return {Ending::out_of_time, "the time limit was reached"};
  if (reason_ == Ending::out_of_memory)
    return {Ending::out_of_memory, "the memory limit was reached"};
  return stop;
}

bool Watchdog::is_overdue(double stopped_at) const {
  const double awaited = last_awaited_;
  if (awaited < 0 || reason_ == Ending::out_of_memory)
    return elapsed() > stopped_at + grace_seconds;
  return elapsed() > std::max(stopped_at, awaited) + grace_for_results;
}

void Watchdog::watch() {
  pollfd events[] = {{wake_, POLLIN, 0}, {signals_, POLLIN, 0}};
  for (double stopped_at = 0; poll(events, 2, beat_milliseconds) < 0 || events[0].revents == 0;) {
    if (reason_ != Ending::exhausted) {
      if (is_overdue(stopped_at)) hooks_.on_overdue(explain({Ending::interrupted, "interrupted"}));
      continue;
    }
    hooks_.on_beat();
    if (seconds_ > 0 && elapsed() > seconds_) reason_ = Ending::out_of_time;
    if (bytes_ > 0 && static_cast<double>(memory_use().now) > bytes_)
      reason_ = Ending::out_of_memory;
    if (events[1].revents != 0) {
      reason_ = Ending::interrupted;
      events[1].fd = -1;
    }
    stopped_at = elapsed();
  }
}

}  // namespace polyclone::cli
