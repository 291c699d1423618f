#include "run/race.hpp"

#include <algorithm>
#include <cmath>

#include "polyclone/error.hpp"
#include "route/thresholds.hpp"

namespace polyclone {

std::size_t Race::add(Runner runner) {
  lanes_.push_back({std::move(runner)});
  return lanes_.size() - 1;
}

std::size_t Race::run() {
  if (lanes_.size() == 1) lanes_[0].won = lanes_[0].runner.run();
  while (!lanes_[current_].won) take_turn(lanes_[current_ = next_lane()]);
  for (Lane& lane : lanes_) lane.coroutine.reset();
  return current_;
}

/// The one that is furthest behind its share.
std::size_t Race::next_lane() const {
  const auto due = [](const Lane& lane) {
    if (lane.out) return std::pair(2, 0.0);
    if (lane.seconds < lane.runner.head_start) return std::pair(0, 0.0);
    const double share = lane.runner.share();
    return std::pair(1, share > 0 ? (lane.seconds + thresholds::first_turn) / share : HUGE_VAL);
  };
  return std::ranges::min_element(lanes_, {}, due) - lanes_.begin();
}

void Race::take_turn(Lane& lane) {
  using namespace thresholds;
  if (!lane.coroutine)
    lane.coroutine = std::make_unique<Coroutine>(0, [&lane] { lane.won = lane.runner.run(); });
  turn_end_ = lane.seconds + std::max(std::clamp(lane.seconds, first_turn, shortest_turn),
                                      std::min(lane.seconds / 16, longest_turn));
  counted_until_ = Clock::now();
  try {
    lane.out = !lane.coroutine->resume();
  } catch (const Stopped& stop) {
    if (!lane.runner.dispensable || is_alone() || stop.ending() != Ending::out_of_memory) throw;
    lane.out = true;
  }
}

bool Race::is_alone() const { return std::ranges::count(lanes_, false, &Lane::out) == 1; }

void Race::tick() {
  if (is_alone()) return;
  Lane& lane = lanes_[current_];
  lane.seconds += steady_ ? thresholds::seconds_per_tick : seconds_since(counted_until_);
  counted_until_ = Clock::now();
  if (lane.seconds >= turn_end_) lane.coroutine->yield();
}

void Race::off_the_clock(const std::function<void()>& work) {
  const auto start = Clock::now();
  work();
  counted_until_ += Clock::now() - start;
}

void Race::go_on_alone() {
  for (Lane& lane : lanes_) lane.out = &lane != &lanes_[current_];
}

}  // namespace polyclone
