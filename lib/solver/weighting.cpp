#include "solver/weighting.hpp"

#include <fmt/format.h>

#include "polyclone/error.hpp"

namespace polyclone {
namespace {

__extension__ using WideUnits = __int128;

/// A number in units of so many places, rounded up or down. It cannot overflow.
WideUnits units_of(Decimal number, unsigned places, bool up = false) {
  WideUnits units = number.units(), divisor = 1;
  for (unsigned place = number.places(); place < places; ++place) units *= 10;
  for (unsigned place = places; place < number.places(); ++place) divisor *= 10;
  if (divisor == 1) return units;
  const WideUnits rest = units % divisor;
  return units / divisor + (up && rest > 0 ? 1 : 0) - (!up && rest < 0 ? 1 : 0);
}

}  // namespace

Weighting::Weighting(std::span<const Decimal> numbers, std::string_view what) {
  constexpr Weight most_sum = 1'000'000'000'000'000'000;
  for (const Decimal number : numbers) places = std::max(places, number.places());
  WideUnits sum = 0;
  for (const Decimal number : numbers) {
    const WideUnits units = units_of(number, places);
    sum += units < 0 ? -units : units;
    if (sum >= most_sum) {
      throw InputError(fmt::format("the {} up to {} could overflow: with {} decimal places, "
                                   "their sum has over 18 digits",
                                   what, number.to_string(), places),
                       "round them to fewer places, or choose a larger unit");
    }
    by_column.push_back(static_cast<Weight>(units));
  }
}

Interval units_between(std::optional<Decimal> least, std::optional<Decimal> most, unsigned places) {
  const auto end = [&](std::optional<Decimal> bound, Weight open) {
    const WideUnits units = bound ? units_of(*bound, places, open < 0) : open;
    return static_cast<Weight>(std::clamp<WideUnits>(units, -Interval::endless, Interval::endless));
  };
  return {end(least, -Interval::endless), end(most, Interval::endless)};
}

}  // namespace polyclone
