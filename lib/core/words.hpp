// Words and numbers, spelled the same way in every format, formula and message.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace polyclone {

constexpr bool is_space(char c) { return c == ' ' || c == '\t'; }
constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }

constexpr std::string_view trimmed(std::string_view text) {
  while (!text.empty() && is_space(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_space(text.back())) text.remove_suffix(1);
  return text;
}

/// Takes the next word off `text`. It is empty at the end.
constexpr std::string_view take_word(std::string_view& text) {
  while (!text.empty() && is_space(text.front())) text.remove_prefix(1);
  std::size_t length = 0;
  while (length < text.size() && !is_space(text[length])) ++length;
  const std::string_view word = text.substr(0, length);
  text.remove_prefix(length);
  return word;
}

/// Takes what stands before the next separator off `text`, with that separator, and trims it.
constexpr std::string_view take_field(std::string_view& text, char separator) {
  const std::size_t end = text.find(separator);
  const std::string_view field = text.substr(0, end);
  text.remove_prefix(end == std::string_view::npos ? text.size() : end + 1);
  return trimmed(field);
}

std::string lower_case(std::string_view text);
bool is_digits(std::string_view text);

/// The start of `text` between quotes, for a message.
std::string excerpt(std::string_view text);

/// "1 row" or "2 rows".
std::string counted(std::size_t count, std::string_view noun);

/// A number of digits alone. One that is too large gives the largest value.
std::optional<std::uint64_t> parse_digits(std::string_view text);

/// Any decimal number: "-2", "1.0", "1,0" or "1e+00".
std::optional<double> parse_decimal(std::string_view text);

/// A finite decimal number or a fraction, such as "1e-30" or "1/3", in extended precision.
std::optional<long double> parse_real(std::string_view text);

/// 1 minus a chance. Near 1, that is rounded to 18 places, so as to be true to a decimal.
long double rest_of_one(long double chance);

/// A whole number that is not negative, in any spelling. A large one gives the largest value.
std::optional<std::uint64_t> parse_whole(std::string_view text);

/// Numbers by value, then words, in which runs of digits also go by value.
bool natural_less(std::string_view a, std::string_view b);

}  // namespace polyclone
