#include "run/breakdown.hpp"

#include <array>

#include "solver/block_store.hpp"

namespace polyclone {
namespace {

/// Tallies the ones of a target's models, by way of their zeros where those are fewer.
class SizedCount {
 public:
  SizedCount(Counter& counter, const Assignment& fixed, const Measure& sizes, By by, Sink& sink)
      : counter_(counter),
        fixed_(fixed),
        sizes_(sizes),
        full_size_(sizes.total()),
        by_(by),
        sink_(sink) {}

  /// The work grows with the number of sizes that are told apart, so it may pay to take the models
  /// outside the bounds from all.
  std::optional<Tally> within(Interval sizes) {
    const auto [least, most] = sizes & sizes_.range();
    if (by_ == By::size || std::max(least, full_size_ - most) > std::min(most, full_size_ - least))
      return between(least, most);
    std::optional<Tally> all = by_ == By::column
                                   ? counter_.tally(fixed_, {.by_variable = true}, sink_)
                                   : Tally{{counter_.count(fixed_, sink_)}};
    const auto take_out = [&](Weight from, Weight to) {
      const std::optional<Tally> outside =
          to == 0 || from == full_size_ ? extreme(to != 0) : between(from, to);
      outside ? all->subtract(*outside) : all.reset();
    };
    if (all && least > 0) take_out(0, least - 1);
    if (all && most < full_size_) take_out(most + 1, full_size_);
    return all;
  }

 private:
  /// The model that has the value everywhere, if there is one.
  std::optional<Tally> extreme(bool value) {
    Assignment whole = fixed_;
    whole.side(value) = full_row(sizes_.variables());
    const Big count = whole.consistent() ? counter_.count(whole, sink_) : 0;
    return Tally{{count},
                 std::vector<Big>(by_ == By::column ? sizes_.variables() : 0, value ? count : 0)};
  }

  std::optional<Tally> between(Weight least, Weight most) {
    const bool value = most <= full_size_ - least;
    const Interval sizes{least, most};
    std::optional<Tally> tally = counter_.tally(
        fixed_, {value, sizes_, value ? sizes : sizes.taken_from(full_size_), by_ == By::column},
        sink_);
    if (!tally) return tally;
    if (by_ == By::size) {
      tally->by_size.resize(full_size_ + 1);
    } else {
      tally->by_size = {tally->total()};
    }
    if (!value) tally->complement();
    return tally;
  }

  Counter& counter_;
  const Assignment& fixed_;
  const Measure& sizes_;
  Weight full_size_;
  By by_;
  Sink& sink_;
};

/// Adds up one word of many rows, for each of its 64 places. Carry-save adders take eight rows at a
/// time (Harley and Seal), and the carries out of them are summed in bytes.
void add_places(const Block& rows, std::size_t word, Word sign, std::span<Word> counts) {
  const auto add = [](Word& sum, Word a, Word b) {
    const Word carry = (sum & a) | ((sum ^ a) & b);
    sum ^= a ^ b;
    return carry;
  };
  const auto add_slowly = [&](Word places, Word worth) {
    for (const Index at : ones(places)) counts[at] += sign * worth;
  };
  const std::size_t stride = words_for(rows.width);
  const Word* next = rows.words + word;
  std::size_t row = 0;
  Word units = 0, twos = 0, fours = 0;
  const auto add_four = [&] {
    const Word first = add(units, next[row * stride], next[(row + 1) * stride]);
    const Word second = add(units, next[(row + 2) * stride], next[(row + 3) * stride]);
    row += 4;
    return add(twos, first, second);
  };
  while (row + 8 <= rows.size) {
    std::array<Word, 8> bytes{};
    for (int turn = 0; turn < 255 && row + 8 <= rows.size; ++turn) {
      const Word first = add_four(), eights = add(fours, first, add_four());
      for (std::size_t at = 0; at < 8; ++at) bytes[at] += eights >> at & 0x0101010101010101;
    }
    for (std::size_t at = 0; at < counts.size(); ++at)
      counts[at] += sign * 8 * (bytes[at % 8] >> (at / 8 * 8) & 0xff);
  }
  add_slowly(units, 1);
  add_slowly(twos, 2);
  add_slowly(fours, 4);
  for (; row < rows.size; ++row) add_slowly(next[row * stride], 1);
}

}  // namespace

Tally raised(Tally tally, const Plan& plan, By by) {
  const Lift& lift = plan.compiled().lift;
  if (by == By::size && lift.complemented) tally.by_size.resize(plan.size().measure().total() + 1);
  if (lift.complemented) tally.complement();
  if (by == By::size) {
    const std::size_t least = Score(lift).range.least, unit = plan.size().unit();
    std::vector<Big> by_size(least + tally.by_size.size() * unit);
    for (std::size_t units = 0; units < tally.by_size.size(); ++units)
      by_size[least + units * unit] = std::move(tally.by_size[units]);
    tally.by_size = std::move(by_size);
  }
  if (by != By::column) return tally;
  std::vector<Big> by_column(lift.columns());
  for (Index column = 0; column < lift.columns(); ++column) {
    if (!lift.is_constant(column)) {
      by_column[column] = tally.by_variable[lift.sources[column]];
    } else if (lift.constant(column)) {
      by_column[column] = tally.total();
    }
  }
  tally.by_variable = std::move(by_column);
  return tally;
}

std::optional<Tally> ask_counter(Counter& counter, const Plan& plan, const Assignment& fixed,
                                 const Measure& measure, Interval sizes, By by, Sink& sink) {
  if (by == By::nothing && !sizes.binds())
    return Tally{{counter.count(fixed, sink) << plan.compiled().doublings}};
  if (!is_boolean(kind_of(plan.target()))) return std::nullopt;
  std::optional<Tally> tally = SizedCount(counter, fixed, measure, by, sink).within(sizes);
  if (tally) tally = raised(*std::move(tally), plan, by);
  return tally;
}

void Tallier::add_sizes(const Block& results) {
  for (std::size_t row = 0; row < results.size; ++row) {
    if (results.layout != Block::Layout::bits) {
      ++counts_[nonzero(results, row, room_).size()];
    } else {
      const std::size_t stored = popcount(results.bits(row));
      ++counts_[results.complemented ? results.width - stored : stored];
    }
  }
}

void Tallier::add_columns(const Block& results) {
  const Word sign = results.complemented ? ~Word{0} : 1;
  results_ += results.size;
  if (results.complemented) for_all_ += results.size;
  if (results.layout == Block::Layout::bits) {
    for (std::size_t low = 0; low < results.width; low += word_bits) {
      add_places(results, low / word_bits, sign,
                 std::span(counts_).subspan(low, std::min(word_bits, results.width - low)));
    }
    return;
  }
  for (std::size_t row = 0; row < results.size; ++row) {
    const SetView ones = nonzero(results, row, room_);
    (results.complemented ? ~ones : ones).for_each([&](Index at) { counts_[at] += sign; });
  }
}

Tally Tallier::tally() const {
  if (by_ == By::size) return {{counts_.begin(), counts_.end()}};
  Tally tally{{results_}};
  for (const Word count : std::span(counts_).first(counts_.size() - 1))
    tally.by_variable.emplace_back(Word{count + for_all_});
  return tally;
}

}  // namespace polyclone
