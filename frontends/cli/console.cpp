#include "console.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>

#include "polyclone/tasks.hpp"
#include "printable.hpp"
#include "watchdog.hpp"

namespace polyclone::cli {

void Console::print(std::string_view text, bool is_progress) {
  const std::lock_guard lock(mutex_);
  const std::string line =
      fmt::format("{}{}", showing_progress_ ? "\r\033[K" : "", printable(text));
  std::fwrite(line.data(), 1, line.size(), stderr);
  showing_progress_ = is_progress;
}

void Console::error(std::string_view text) { print(fmt::format("polyclone: {}\n", text)); }

void Console::note(std::string_view text) {
  if (!quiet_) print(fmt::format("polyclone: note: {}\n", text));
}

void Console::stats(std::string_view task, const Outcome& outcome, double seconds_in_all) {
  std::string text;
  const auto line = [&](std::string_view label, const std::string& value) {
    if (!value.empty()) text += fmt::format("{:<15}{}\n", label, value);
  };
  const auto time = [](double seconds) {
    return seconds > 0 ? fmt::format("{:.6f} s", seconds) : "";
  };
  if (!task.empty())
    line("task:", fmt::format("{}, which stands for {}", task, find_task(task).stands_for));
  line("clone:", outcome.clone);
  line("target:", outcome.target);
  line("route:", outcome.route);
  line("solver:", outcome.solver);
  line("form:", outcome.form);
  // A count that was stopped has no number, not even a partial one.
  const bool whole = outcome.ending == Ending::exhausted;
  if (!outcome.solver.empty() && (whole || outcome.count != 0))
    line(whole ? "count:" : "count so far:", outcome.count.to_string());
  if (outcome.bound) line("bound:", outcome.bound->to_string());
  line("time:", time(seconds_in_all));
  line("solving:", time(outcome.seconds));
  line("first result:", time(outcome.first_result));
  line("longest delay:", time(outcome.longest_delay));
  line("peak memory:",
       fmt::format("{:.1f} MiB", static_cast<double>(memory_use().peak) / mebibyte));
  print(text);
}

bool Console::is_watched() const { return !quiet_ && isatty(STDERR_FILENO) == 1; }

void Console::progress(const Progress& so_far) {
  std::string line = fmt::format("{:.0f} s, {}", so_far.seconds, so_far.phase);
  if (so_far.results > 0) line += fmt::format(", {:.0f} results so far", so_far.results);
  if (so_far.best) line += ", best " + so_far.best->to_string();
  if (so_far.bound) line += ", bound " + so_far.bound->to_string();
  if (so_far.share >= 0.01) {
    line += fmt::format(", about {}% done", std::min(static_cast<int>(100 * so_far.share), 99));
  } else if (so_far.share > 0) {
    line += ", under 1% done";
  }
  print(line, true);
}

}  // namespace polyclone::cli
