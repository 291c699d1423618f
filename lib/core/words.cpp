#include "core/words.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>

namespace polyclone {
namespace {

/// Takes a run of digits off `text`, and gives it without leading zeros.
std::string_view take_digits(std::string_view& text) {
  const std::size_t length = std::ranges::find_if_not(text, is_digit) - text.begin();
  const std::string_view run = text.substr(0, length);
  text.remove_prefix(length);
  return run.substr(std::min(length, run.find_first_not_of('0')));
}

std::strong_ordering compare_by_runs(std::string_view a, std::string_view b) {
  while (!a.empty() && !b.empty()) {
    if (is_digit(a[0]) && is_digit(b[0])) {
      const std::string_view x = take_digits(a), y = take_digits(b);
      if (x != y) return x.size() != y.size() ? x.size() <=> y.size() : x <=> y;
    } else if (a[0] != b[0]) {
      return a.substr(0, 1) <=> b.substr(0, 1);
    } else {
      a.remove_prefix(1);
      b.remove_prefix(1);
    }
  }
  return a.size() <=> b.size();
}

}  // namespace

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return lower;
}

bool is_digits(std::string_view text) {
  return !text.empty() && std::ranges::all_of(text, is_digit);
}

std::string excerpt(std::string_view text) {
  std::size_t length = 40;
  if (text.size() <= length) return fmt::format("'{}'", text);
  while (length > 0 && (text[length] & 0xc0) == 0x80) --length;  // not inside a character
  return fmt::format("'{}...'", text.substr(0, length));
}

std::string counted(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::optional<std::uint64_t> parse_digits(std::string_view text) {
  std::uint64_t value = UINT64_MAX;
  const char* end = text.data() + text.size();
  if (text.empty() || std::from_chars(end - text.size(), end, value).ptr != end) return {};
  return value;
}

std::optional<double> parse_decimal(std::string_view text) {
  if (text.starts_with('+')) text.remove_prefix(1);
  if (text.empty() || !(is_digit(text[0]) || text[0] == '-' || text[0] == '.')) return {};
  if (text.ends_with(',')) return {};
  std::string dotted(text);
  std::ranges::replace(dotted, ',', '.');
  double value = HUGE_VAL;
  const char* end = dotted.data() + dotted.size();
  if (std::from_chars(dotted.data(), end, value).ptr != end) return {};
  return value;
}

std::optional<long double> parse_real(std::string_view text) {
  if (const std::size_t bar = text.find('/'); bar != std::string_view::npos) {
    const auto above = parse_real(text.substr(0, bar));
    const auto below = is_digits(text.substr(bar + 1)) ? parse_real(text.substr(bar + 1)) : 0;
    return above && below > 0 ? std::optional(*above / *below) : std::nullopt;
  }
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  long double value = 0;
  const auto [end, fault] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (fault != std::errc() || end != text.data() + text.size() || !std::isfinite(value))
    return std::nullopt;
  return value;
}

long double rest_of_one(long double chance) {
  constexpr long double units = 1e18L;
  return chance < 0.999L ? 1 - chance : std::round((1 - chance) * units) / units;
}

std::optional<std::uint64_t> parse_whole(std::string_view text) {
  if (const auto digits = parse_digits(text)) return digits;
  const auto decimal = parse_decimal(text);
  if (!decimal || *decimal < 0 || *decimal != std::floor(*decimal)) return {};
  return *decimal < 1e18 ? static_cast<std::uint64_t>(*decimal) : UINT64_MAX;
}

bool natural_less(std::string_view a, std::string_view b) {
  if (is_digits(a) != is_digits(b)) return is_digits(a);
  const auto order = compare_by_runs(a, b);
  return order != 0 ? order < 0 : a < b;
}

}  // namespace polyclone
