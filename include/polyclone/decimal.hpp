#pragma once

#include <concepts>
#include <cstdint>
#include <string>
#include <string_view>

#include "polyclone/export.h"

namespace polyclone {

/// An exact decimal number: `units` times 10 to the power of minus `places`.
class POLYCLONE_API Decimal {
 public:
  static constexpr unsigned max_places = 18;

  /// Throws InputError if there are too many places.
  Decimal(std::int64_t units = 0, unsigned places = 0);
  /// A binary fraction is seldom the decimal that was meant. Use `parse`.
  Decimal(std::floating_point auto) = delete;

  /// Such as "-12.5" or "3e-4". Throws InputError if it is no number, or has too many digits.
  static Decimal parse(std::string_view text);

  /// With no more places than it needs.
  std::int64_t units() const { return units_; }
  unsigned places() const { return places_; }
  std::string to_string() const;
  /// The nearest one.
  double to_double() const;

  bool operator==(const Decimal& other) const = default;

 private:
  std::int64_t units_;
  unsigned places_;
};

}  // namespace polyclone
