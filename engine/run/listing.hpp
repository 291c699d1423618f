#pragma once

#include "run/run.hpp"
#include "solver/counter.hpp"

namespace polyclone {

/// Hears how many results were found so far, on the thread that began the pass. It may throw Halt.
using Watch = std::function<void(double results)>;

/// One run of a search.
struct Pass {
  /// In place of the query's.
  std::optional<Criteria> wanted;
  unsigned threads = 1;
  std::size_t block_size = 0;
  /// Without it, the results are only tallied: by size if the query says so, and the method can.
  Receive receive;
  Watch watch;
  /// Whether the user hears of its progress.
  bool followed = true;
  /// All that was found is received before each call of `watch`.
  bool punctual = false;
  /// What is left of those. Any thread may ask, and results outside them may still come.
  std::function<Criteria()> narrowed;
  /// If set, it is searched in place of the shard.
  const Part* part = nullptr;
  /// On one thread: hears how many results were skipped, and says how many more may be.
  std::function<std::uint64_t(std::uint64_t)> skipped;
};

/// Runs a search over its parts, on one thread or several. Gives nothing if Halt ends it.
std::optional<Tally> list(Run& run, const Route& route, const Method& method, const Pass& pass);

}  // namespace polyclone
