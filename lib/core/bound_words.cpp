// Bounds and orders as users spell them, for every front end.
#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "core/big.hpp"
#include "core/words.hpp"
#include "polyclone/options.hpp"
#include "polyclone/rules.hpp"

namespace polyclone {
namespace {

constexpr std::size_t most_share_digits = 100;

/// In decimal, since 7% of 100 is above 7 in binary floating point.
std::optional<std::size_t> share_of(std::string_view percent, std::size_t rows) {
  const std::size_t point = std::min(percent.find('.'), percent.size());
  const std::string_view fraction = percent.substr(std::min(point + 1, percent.size()));
  const std::string digits = std::string(percent.substr(0, point)).append(fraction);
  if (!is_digits(digits) || digits.size() > most_share_digits) return std::nullopt;
  const Big part = to_big(Count::parse(digits)), whole = 100 * pow(Big(10), fraction.size());
  if (part > whole) return std::nullopt;
  return static_cast<std::size_t>((part * rows + whole - 1) / whole);
}

}  // namespace

std::size_t parse_support(std::string_view text, std::size_t rows) {
  text = trimmed(text);
  const std::string cause = "the minimum support cannot be " + excerpt(text);
  if (text.ends_with('%')) {
    if (const auto share = share_of(trimmed(text.substr(0, text.size() - 1)), rows)) return *share;
    throw InputError(cause, "write a percentage from 0% to 100%, such as 2.5%");
  }
  if (const auto count = parse_digits(text)) return *count;
  if (const auto share = parse_decimal(text); share && *share > 0 && *share < 1) {
    throw InputError(cause, fmt::format("write a whole number of rows, or {:.10g}% for that share",
                                        *share * 100));
  }
  throw InputError(cause, "write a whole number of rows, such as 50, or a percentage, such as 5%");
}

Order parse_order(std::string_view name) {
  constexpr std::array<std::string_view, 10> names{"any",      "lex",      "support",  "largest",
                                                   "smallest", "heaviest", "lightest", "confidence",
                                                   "lift",     "leverage"};
  const auto* found = std::ranges::find(names, lower_case(name));
  if (found != names.end()) return static_cast<Order>(found - names.begin());
  throw InputError("there is no order " + excerpt(name),
                   "write lex, support, largest, smallest, heaviest or lightest; for rules, "
                   "support, confidence, lift or leverage");
}

}  // namespace polyclone
