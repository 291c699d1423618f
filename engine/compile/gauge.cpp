#include "compile/gauge.hpp"

#include <numeric>

namespace polyclone {
namespace {

template <class Number>
Number floor_of(Number above, Weight below) {
  return above / below - (above % below < 0 ? 1 : 0);
}

template <class Number>
Number ceiling_of(Number above, Weight below) {
  return -floor_of(-above, below);
}

}  // namespace

Score::Score(const Lift& lift, std::span<const Weight> by_column) : gains(lift.variables) {
  for (Index column = 0; column < lift.columns(); ++column) {
    const Weight weight = by_column.empty() ? 1 : by_column[column];
    if (lift.is_constant(column) ? lift.constant(column) : lift.complemented) offset += weight;
    if (!lift.is_constant(column))
      gains[lift.sources[column]] += lift.complemented ? -weight : weight;
  }
  range = {offset, offset};
  for (const Weight gain : gains) (gain < 0 ? range.least : range.most) += gain;
}

Gauge::Gauge(const Score& score, bool seeks_high, Weight most_total)
    : offset_(score.offset), range_(score.range) {
  negated_ = range_.least < offset_ && (range_.most == offset_ || !seeks_high);
  std::vector<Weight> gains = score.gains;
  Weight idle = 0;
  for (Weight& gain : gains) {
    if (unit_ != 1) unit_ = std::gcd(unit_, gain);
    if (negated_) gain = -gain;
    idle += gain <= 0 ? 1 : 0;
  }
  unit_ = std::max<Weight>(unit_, 1);
  const Weight positive =
      std::max<Weight>((negated_ ? offset_ - range_.least : range_.most - offset_) / unit_, 1);
  const Weight room = std::max<Weight>(most_total - idle, 1);
  // All variables that gain nothing should together weigh less than any other one.
  up_ = std::clamp<Weight>(room / positive, 1, idle + 1);
  down_ = ceiling_of(positive, room);
  for (Weight& gain : gains) {
    const Wide scaled = Wide{unit_ == 1 ? gain : gain / unit_} * up_;
    gain = static_cast<Weight>(std::max<Wide>(down_ == 1 ? scaled : ceiling_of(scaled, down_), 1));
    excess_ += Wide{gain} * down_ - scaled;
  }
  weights_ = std::make_shared<std::vector<Weight>>(std::move(gains));
  measure_ = Measure(*weights_);
}

std::optional<Interval> Gauge::lower(Interval scores) const {
  const Interval reached = scores & range_;
  if (reached.empty()) return std::nullopt;
  Interval gained{reached.least - offset_, reached.most - offset_};
  if (negated_) gained = gained.taken_from(0);
  const Wide least = ceiling_of(Wide{ceiling_of(gained.least, unit_)} * up_, down_);
  const Wide most = floor_of(Wide{floor_of(gained.most, unit_)} * up_ + excess_, down_);
  if (least > most) return std::nullopt;
  return Interval{static_cast<Weight>(std::max<Wide>(least, 0)),
                  most < measure_.total() ? static_cast<Weight>(most) : Interval::endless};
}

}  // namespace polyclone
