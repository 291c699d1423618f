#pragma once

#include "run/breakdown.hpp"
#include "run/job.hpp"
#include "stacks/coroutine.hpp"

namespace polyclone {

/// Counts a job's results. Whether a counter beats listing cannot be told in advance, so the two
/// take turns, and whichever accounts for models faster gets nearly all the time. A counter's
/// progress shows late, so one that usually wins gets a head start and a larger share.
class Counting final : Consumer {
 public:
  /// With `keeps_pieces`, a long listing goes by the pieces of the search, and keeps their counts.
  explicit Counting(Job& job, By by = By::nothing, bool keeps_pieces = false);

  const Tally& result() const { return tally_; }
  Big total() const { return tally_.total(); }

  /// The counter, if it can count all models within `ticks` of work; else null. Unlike the winner
  /// of the race, that is the same in every run.
  Counter* counter_within(double ticks);

  /// Cuts a part of the search in many, the heaviest first.
  Parts pieces_of(const Part& part);
  /// For the pieces of the whole search. Empty if they were not counted one by one.
  const std::vector<Big>& piece_counts() const { return piece_counts_; }
  /// The number of results in a part of the search, by the way that has won.
  Big count_in(const Part& part, unsigned threads);

 private:
  void take(const Block& /*block*/) override {}
  void tally(std::uint64_t /*models*/) override {}
  void tick() override;

  std::optional<Tally> ask(const Part& part);
  void count_parts();
  void list(const Job::Watch& watch);
  void list_pieces(const Job::Method& method, const Job::Watch& watch, double before);
  void race();
  double share_of_counter(double listed, double listing_seconds) const;
  bool listing_goes_on(double listed);
  void resume_counter(double seconds);

  Job& job_;
  By by_;
  bool keeps_pieces_;
  const Solver* solver_;
  Tally tally_;
  std::vector<Big> piece_counts_;

  Parts parts_;
  std::shared_ptr<Counter> counter_;
  Tally counted_;
  bool narrowed_ = false, raced_ = false, finished_ = false, gave_up_ = false, counter_won_ = false;
  double ticks_ = 0, accounted_ = 0, counter_seconds_ = 0, opening_seconds_ = 0;
  Clock::time_point start_ = Clock::now(), turn_end_;
  std::optional<Coroutine> rival_;
};

}  // namespace polyclone
