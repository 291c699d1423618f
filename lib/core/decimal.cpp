#include "polyclone/decimal.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "core/words.hpp"
#include "polyclone/error.hpp"

namespace polyclone {
namespace {

bool take_minus(std::string_view& text) {
  const bool minus = text.starts_with('-');
  if (minus || text.starts_with('+')) text.remove_prefix(1);
  return minus;
}

std::string_view take_digit_run(std::string_view& text) {
  const std::string_view digits = text.substr(0, text.find_first_not_of("0123456789"));
  text.remove_prefix(digits.size());
  return digits;
}

}  // namespace

Decimal::Decimal(std::int64_t units, unsigned places)
    : units_(units), places_(units == 0 ? 0 : places) {
  for (; places_ > 0 && units_ % 10 == 0; --places_) units_ /= 10;
  if (places_ > max_places)
    throw InputError(fmt::format("a number has over {} decimal places", max_places), "round it");
}

Decimal Decimal::parse(std::string_view text) {
  constexpr std::size_t most_digits = 18;
  constexpr std::uint64_t far = 1 << 30;
  std::string_view rest = text;
  const bool minus = take_minus(rest);
  std::string digits(take_digit_run(rest));
  std::int64_t places = 0;
  if (rest.starts_with('.')) {
    rest.remove_prefix(1);
    const std::string_view fraction = take_digit_run(rest);
    digits += fraction;
    places = std::ssize(fraction);
  }
  bool is_number = !digits.empty();
  if (rest.starts_with('e') || rest.starts_with('E')) {
    rest.remove_prefix(1);
    const bool falls = take_minus(rest);
    const std::string_view exponent = take_digit_run(rest);
    is_number &= !exponent.empty();
    const auto shift = static_cast<std::int64_t>(
        std::min<std::uint64_t>(parse_digits(exponent).value_or(far), far));
    places += falls ? shift : -shift;
  }
  if (!is_number || !rest.empty())
    throw InputError(excerpt(text) + " is not a number", "write it like 12, -0.5 or 3e-4");

  digits.erase(0, digits.find_first_not_of('0'));
  if (digits.empty()) return {};
  for (; digits.back() == '0'; --places) digits.pop_back();
  if (places > max_places || digits.size() + std::max<std::int64_t>(-places, 0) > most_digits) {
    throw InputError(
        fmt::format("{} has over {} digits or decimal places", excerpt(text), most_digits),
        "round it, or choose another unit");
  }
  digits.append(std::max<std::int64_t>(-places, 0), '0');
  const auto units = static_cast<std::int64_t>(*parse_digits(digits));
  return {minus ? -units : units, static_cast<unsigned>(std::max<std::int64_t>(places, 0))};
}

std::string Decimal::to_string() const {
  const auto plain = static_cast<std::uint64_t>(units_);
  std::string text = fmt::format("{:0{}}", units_ < 0 ? -plain : plain, places_ + 1);
  if (places_ != 0) text.insert(text.size() - places_, 1, '.');
  return units_ < 0 ? '-' + text : text;
}

double Decimal::to_double() const {
  const std::string text = to_string();
  double nearest = 0;
  std::from_chars(text.data(), text.data() + text.size(), nearest);
  return nearest;
}

}  // namespace polyclone
