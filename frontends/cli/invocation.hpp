#pragma once

#include <atomic>
#include <mutex>
#include <set>

#include "console.hpp"
#include "output.hpp"
#include "request.hpp"
#include "watchdog.hpp"

namespace polyclone::cli {

enum Status { done = 0, answered_no = 1, bad_input = 2, stopped = 3, interrupted = 130 };

/// One run of the program: its arguments, its output and its limits.
class Invocation {
 public:
  explicit Invocation(Arguments given);

  /// Runs a command, reports how it ended, and gives the exit status.
  int run(const std::function<Status(Invocation&)>& command);

  const Arguments& given() const { return given_; }
  Console& console() { return console_; }
  /// What --stats shows, with the notes that are still to be told.
  Outcome& outcome() { return outcome_; }

  /// The task that `request` has applied, if any.
  const std::string& task() const { return task_; }

  /// Reads the file, and tells its notes.
  Input input(const ReadOptions& reading);
  /// Reads the problem, and tells its notes.
  Request request(bool keep_rows = false);
  /// The request's options with the limits that are left by now.
  Options options(const Request& request);
  Limits limits() const { return watchdog_.limits(); }
  void set_memory_limit(double mebibytes) { watchdog_.set_memory_limit(mebibytes); }
  double elapsed() const { return watchdog_.elapsed(); }

  void write(std::string_view lines);
  TextSink sink() {
    return [this](std::string_view lines) { write(lines); };
  }

 private:
  /// Then a closed pipe must not end the run as a success.
  bool answers_by_status() const;
  void beat();
  void follow(Options& options);
  Status stop(const Stopped& stop);
  /// Ends an `anytime` run that has given its results.
  Status settle(const Stopped& stop);
  void commit_output();
  void note_once(const std::string& text);
  void report_outcome();

  Arguments given_;
  Console console_;
  Output output_;
  Outcome outcome_;
  std::string task_;
  std::set<std::string> noted_;
  std::atomic<const char*> phase_ = "waiting for a reader";
  std::atomic<double> results_so_far_ = 0, share_done_ = 0;
  std::mutex standing_mutex_;
  std::optional<Decimal> best_, bound_;
  bool is_anytime_ = false;
  std::atomic<bool> shows_progress_;
  std::atomic<bool> has_written_ = false, ending_ = false;
  double next_progress_ = 1;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  Watchdog watchdog_;
};

/// Runs `body`, and turns what it throws into a message and an exit status.
int report_failures(const std::function<int()>& body);

}  // namespace polyclone::cli
