#pragma once

#include <optional>

#include "bits/set_view.hpp"
#include "polyclone/decimal.hpp"
#include "solver/measure.hpp"

namespace polyclone {

/// Decimals as whole numbers, in units of so many places.
struct Weighting {
  Weighting() = default;
  /// Throws InputError, which calls them `what`, if a sum could overflow.
  explicit Weighting(std::span<const Decimal> numbers, std::string_view what = "weights");

  std::vector<Weight> by_column;
  unsigned places = 0;

  Weight of(SetView ones) const {
    Weight weight = 0;
    ones.for_each([&](Index column) { weight += by_column[column]; });
    return weight;
  }
};

/// The whole numbers of such units between two bounds.
Interval units_between(std::optional<Decimal> least, std::optional<Decimal> most, unsigned places);

}  // namespace polyclone
