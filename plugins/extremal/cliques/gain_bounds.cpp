#include "gain_bounds.hpp"

namespace polyclone::cliques {

bool GainBounds::may_gain(Weight least, Weight most) {
  const auto candidates = static_cast<Weight>(open_.candidates());
  if (least <= 0 && most >= candidates) return true;
  stamps_.resize(open_.width());
  unused_.resize(open_.width());
  open_.list(order_);
  const auto in_pass = [&](auto pass) {
    for (const Index vertex : std::span(order_).first(candidates)) unused_[vertex] = 1;
    const bool result = pass();
    for (const Index vertex : std::span(order_).first(candidates)) unused_[vertex] = 0;
    return result;
  };
  return (least <= 0 || in_pass([&] { return may_reach(least); })) &&
         (most >= candidates || !in_pass([&] { return must_exceed(most); }));
}

/// An answer has at most one vertex from a group in which all conflict.
bool GainBounds::may_reach(Weight least) {
  for (const Index vertex : order_) {
    if (unused_[vertex] == 0) continue;
    least -= take_group(vertex);
    if (least <= 0) return true;
  }
  return false;
}

/// Returns the weight of its heaviest member.
Weight GainBounds::take_group(Index first) {
  Weight heaviest = 0;
  for (Index member = first; member != no_index;) {
    unused_[member] = 0;
    heaviest = std::max(heaviest, weights_[member]);
    // The vertices with the last stamp conflict with all members so far.
    const Word joined = last_stamp_++;
    Index next = no_index;
    for (const Index other : open_.conflicts(member)) {
      if (unused_[other] == 0 || (member != first && stamps_[other] != joined)) continue;
      stamps_[other] = last_stamp_;
      if (next == no_index || open_.options(other) < open_.options(next)) next = other;
    }
    member = next;
  }
  return heaviest;
}

/// Open vertices that share no option cost a vertex each.
bool GainBounds::must_exceed(Weight most) {
  const auto is_used = [&](Index vertex) {
    return open_.is_candidate(vertex) && unused_[vertex] == 0;
  };
  for (const Index vertex : order_) {
    if (is_used(vertex) || std::ranges::any_of(open_.conflicts(vertex), is_used)) continue;
    if (--most < 0) return true;
    unused_[vertex] = 0;
    for (const Index other : open_.conflicts(vertex)) unused_[other] = 0;
  }
  return false;
}

}  // namespace polyclone::cliques
