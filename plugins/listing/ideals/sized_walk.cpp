#include "sized_walk.hpp"

#include "walk.hpp"

namespace polyclone::ideals {
namespace {

Weight gain_of(const Events& events, const Measure& weights, Index variable) {
  return test(events.base, variable) ? -weights[variable] : weights[variable];
}

template <bool Counting>
class SizedWalk {
 public:
  SizedWalk(const Events& events, std::span<const Weight> gains, const WeightWindow& window,
            Sink& sink)
      : events_(events),
        gains_(gains),
        window_(window),
        sink_(sink),
        plain_(events, sink),
        can_shrink_(any(events.base)) {}

  void run(const Start& start) {
    plain_.taken() = start.taken;
    BitRow model = start.flipped, open = start.open;
    toggle(model, events_.base);
    const Weight size = window_.weights().of(model);
    if (window_.admits(size)) emit(start.flipped);
    visit(open, start.sets, start.flipped, size);
  }

 private:
  Bits take_row() { return {arena_.take<Word>(events_.base.size()), events_.base.size()}; }

  void emit(ConstBits flipped) {
    plain_.emit(flipped.data());
    window_.answered(sink_);
  }

  /// Lists what lies below a node, and uses up `open`. High ranks go first, as they move most.
  void visit(Bits open, std::span<const Index> sets, ConstBits flipped, Weight size) {
    Weight low = size, high = size;
    for (const Index rank : ones(open)) (gains_[rank] < 0 ? low : high) += gains_[rank];
    if (window_.spans(low, high)) return plain_.visit_wide(open, sets, flipped.data());
    if (high < window_.least() || low > window_.most()) return;

    const Arena::Scope scope(arena_);
    const Bits child = take_row(), next = take_row();
    Weight missing = 0;
    Index floor = 0;
    for (std::size_t at = open.size(); at-- > 0;) {
      while (open[at] != 0) {
        if (const Weight now = shortfall(size); now != missing)
          floor = lowest_useful(open, missing = now, child, next);
        const Index rank = at * word_bits + std::bit_width(open[at]) - 1;
        if (rank < floor) return;
        reset(open, rank);
        descend(rank, open, sets, flipped, size, child, next);
      }
    }
  }

  /// `child` and `next` are scratch space.
  void descend(Index rank, ConstBits lower, std::span<const Index> sets, ConstBits flipped,
               Weight size, Bits child, Bits next) {
    sink_.poll(1 + lower.size() / 8);
    const SetView flips = events_.flips[rank];
    if (flips.size() == 1) {
      size += gains_[rank];
    } else {
      flips.for_each([&](Index variable) {
        if (!test(flipped, variable)) size += gain_of(events_, window_.weights(), variable);
      });
    }
    const bool is_answer = window_.admits(size), is_last = !can_shrink_ && size >= window_.most();
    if (is_last && (Counting || !is_answer)) return sink_.tally(is_answer ? 1 : 0);
    assign(next, flipped);
    flips.unite_into(next);
    if (is_answer) emit(next);
    if (is_last) return;

    sink_.poll(sets.size() + lower.size());
    const Arena::Scope scope(arena_);
    assign(child, lower);
    set(plain_.taken(), rank);
    const auto kept = step_wide(events_, sets, rank, plain_.taken(), child, arena_, sink_.budget());
    if (any(child)) visit(child, kept, next, size);
    reset(plain_.taken(), rank);
  }

  /// What must be added to a size to reach the window. Negative above it.
  Weight shortfall(Weight size) const {
    return size < window_.least() ? window_.least() - size
                                  : std::min<Weight>(window_.most() - size, 0);
  }

  /// The open ranks below the result cannot move the size by `missing`. It colours them, from the
  /// lowest, so that the ranks of one colour rule each other out.
  Index lowest_useful(ConstBits open, Weight missing, Bits left, Bits free) {
    const Weight sign = missing < 0 ? -1 : 1;
    assign(left, open);
    for (const Index rank : ones(open)) {
      if (sign * gains_[rank] <= 0) reset(left, rank);
    }
    for (Weight budget = sign * missing - 1; any(left);) {
      assign(free, left);
      Weight largest = 0;
      for (Index rank = first(free); rank != no_index; rank = first(free)) {
        sink_.poll(1 + free.size() / 8);
        reset(free, rank);
        if (sign * gains_[rank] > budget) break;
        largest = std::max(largest, sign * gains_[rank]);
        reset(left, rank);
        events_.spared[rank].subtract_from(free);
      }
      if (largest == 0) break;
      budget -= largest;
    }
    return first(left);
  }

  const Events& events_;
  std::span<const Weight> gains_;
  const WeightWindow& window_;
  Sink& sink_;
  IdealTree<0, Counting> plain_;
  bool can_shrink_;
  Arena arena_;
};

}  // namespace

std::vector<Weight> gains_of(const Events& events, const Measure& weights) {
  std::vector<Weight> gains(events.width);
  for (const Index rank : ones(events.choosable)) {
    const SetView flips = events.flips[rank];
    flips.for_each([&](Index variable) {
      if (events.flips[events.rank_of[variable]].size() == flips.size())
        gains[rank] += gain_of(events, weights, variable);
    });
  }
  return gains;
}

void walk_within(const Events& events, std::span<const Weight> gains, const Start& start,
                 const WeightWindow& window, Sink& sink) {
  if (sink.counting()) return SizedWalk<true>(events, gains, window, sink).run(start);
  SizedWalk<false>(events, gains, window, sink).run(start);
}

}  // namespace polyclone::ideals
