#pragma once

#include <mutex>
#include <string_view>

#include "polyclone/options.hpp"

namespace polyclone::cli {

/// How far a run has come. A figure is 0 where it is not known.
struct Progress {
  std::string_view phase;
  double seconds = 0, results = 0, share = 0;
  /// Under an order: the best result so far, and what none can beat.
  std::optional<Decimal> best, bound;
};

/// Standard error: notes, errors, statistics and the progress line. Any thread may use it.
class Console {
 public:
  explicit Console(bool quiet = false) : quiet_(quiet) {}
  ~Console() { print(""); }

  void error(std::string_view text);
  void note(std::string_view text);
  void stats(std::string_view task, const Outcome& outcome, double seconds_in_all);

  /// Whether a progress line would be shown.
  bool is_watched() const;
  void progress(const Progress& so_far);

  /// Takes the progress line away.
  void clear() { print(""); }

 private:
  void print(std::string_view text, bool is_progress = false);

  bool quiet_, showing_progress_ = false;
  std::mutex mutex_;
};

}  // namespace polyclone::cli
