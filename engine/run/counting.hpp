#pragma once

#include "run/listing.hpp"

namespace polyclone {

/// A route's counter at work. It keeps what it learns from part to part.
class RouteCounter final : Consumer {
 public:
  RouteCounter(Run& run, const Route& route);

  /// Nothing if it cannot tell. `on_tick` may throw, or let others run.
  std::optional<Tally> count(const Parts& parts, std::function<void()> on_tick = {});
  /// Calls `use` with the circuit of each part, on a deep stack. Its sink ticks as a count's does.
  void compile(const Parts& parts, std::function<void()> on_tick,
               const std::function<void(Circuit, Sink&)>& use);
  /// Roughly how many models the running count has accounted for.
  double progress() const { return counted_ + counter_->progress(); }
  /// Its work so far, which is the same in every run.
  double ticks() const { return ticks_; }
  Counter& counter() { return *counter_; }

 private:
  void tick() override;

  Run& run_;
  const Route& route_;
  std::shared_ptr<Counter> counter_;
  std::function<void()> on_tick_;
  double counted_ = 0, ticks_ = 0;
};

struct Counted {
  Tally tally;
  /// Null unless the counter has won.
  std::unique_ptr<RouteCounter> counter;
  /// How far it came.
  double counter_ticks = 0;
};

/// Counts the results of a route, by a race of its methods. `list_whole` takes the place of the
/// lister's one pass.
Counted count_results(Run& run, const Route& route,
                      const std::function<Tally(const Watch&)>& list_whole = {});

}  // namespace polyclone
