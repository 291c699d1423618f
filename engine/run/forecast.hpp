#pragma once

#include <random>

#include "compile/parts.hpp"
#include "stacks/coroutine.hpp"

namespace polyclone {

/// Estimates how many models a search has, beside it and in a small share of its time. A probe
/// follows the search's cuts down at random, by their weights, to a part that is quickly counted.
/// That count, divided by the chance of getting there, is right on average (Knuth, 1975).
class Forecast final : Consumer {
 public:
  Forecast(const Search& search, Parts parts, std::size_t width, const Bounds& bounds,
           const Budget& budget);

  /// Probes for its share of the time that the search has taken.
  void keep_up(double search_seconds);

  /// Whether it probes no more.
  bool is_settled() const;

  /// Nothing until the probes agree well enough.
  std::optional<double> models() const;

 private:
  void take(const Block& block) override { found_ += static_cast<double>(block.size); }
  void tally(std::uint64_t models) override { found_ += static_cast<double>(models); }
  void tick() override;

  bool agree_within(double error) const;
  void pause_if_due();
  void cut_heaviest();
  double probe();
  bool counts_within(const Part& part, std::size_t ticks);

  const Search& search_;
  Parts parts_;
  Sink::Settings settings_;
  const Budget& budget_;
  std::mt19937_64 random_;
  Clock::time_point turn_start_;
  double turn_seconds_ = 0, spent_seconds_ = 0;
  double found_ = 0, probes_ = 0, sum_ = 0, squares_ = 0;
  std::size_t ticks_left_ = 0;
  bool gave_up_ = false;
  Coroutine prober_;
};

}  // namespace polyclone
