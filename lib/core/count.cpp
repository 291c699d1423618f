#include "polyclone/count.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <ostream>
#include <utility>

#include "bits/bits.hpp"
#include "core/big.hpp"
#include "polyclone/error.hpp"

namespace polyclone {
namespace {

/// Boost prints a number in quadratic time. This turns its halves into decimal and joins them
/// there. A decimal number is held in a `Big`, with 15 digits in each 128 bits, so that one product
/// of those gives all sums of products of digits (Kronecker's substitution).
class DecimalPrinter {
 public:
  static constexpr std::size_t short_bits = 1 << 12;

  std::string text_of(const Big& value) {
    const std::vector<Word> slots = words_of(decimal(value));
    std::string text = fmt::format("{}", slots.back());
    // fmt::format_to would compile all of fmt's formatter into this file.
    for (std::size_t at = slots.size() - 1; at >= 2; at -= 2)
      text += fmt::format("{:015}", slots[at - 2]);
    return text;
  }

 private:
  static constexpr Word base = 1'000'000'000'000'000;

  static std::vector<Word> words_of(const Big& number) {
    std::vector<Word> words;
    export_bits(number, std::back_inserter(words), word_bits, false);
    return words;
  }
  static Big number_of(const std::vector<Word>& words) {
    Big number;
    import_bits(number, words.data(), words.data() + words.size(), word_bits, false);
    return number;
  }

  static Big carried(const Big& number) {
    std::vector<Word> words = words_of(number);
    words.resize(words.size() / 2 * 2 + 6);
    DoubleWord carry = 0;
    for (std::size_t at = 0; at < words.size(); at += 2, carry /= base) {
      carry += DoubleWord{std::exchange(words[at + 1], 0)} << word_bits | words[at];
      words[at] = static_cast<Word>(carry % base);
    }
    return number_of(words);
  }

  Big decimal(Big value) {
    if (value >> short_bits == 0) {
      std::vector<Word> words;
      for (Big digits; words.empty() || value != 0;) {
        divide_qr(Big(value), Big(base), value, digits);
        words.insert(words.end(), {static_cast<Word>(digits), 0});
      }
      return number_of(words);
    }
    const std::size_t level = std::bit_width(msb(value) / short_bits) - 1;
    if (powers_.empty()) powers_.push_back(carried(decimal(Big(1) << (short_bits - 1)) * 2));
    while (powers_.size() <= level) powers_.push_back(carried(powers_.back() * powers_.back()));
    const Big high = value >> (short_bits << level);
    const Big low = decimal(value - (high << (short_bits << level)));
    return carried(decimal(high) * powers_[level] + low);
  }

  /// Of two, with the exponents `short_bits`, twice that, and so on.
  std::vector<Big> powers_;
};

}  // namespace

Count::Count(std::uint64_t value) : digits_(std::to_string(value)) {}

Count Count::parse(std::string_view digits) {
  if (digits.empty() || digits.find_first_not_of("0123456789") != std::string_view::npos) {
    throw InputError(fmt::format("'{}' is not a count", digits), "give decimal digits only");
  }
  Count count;
  count.digits_ = digits.substr(std::min(digits.find_first_not_of('0'), digits.size() - 1));
  return count;
}

std::optional<std::uint64_t> Count::to_uint64() const {
  return *this <= UINT64_MAX ? std::optional<std::uint64_t>(std::stoull(digits_)) : std::nullopt;
}

double Count::to_double() const { return std::strtod(digits_.c_str(), nullptr); }

Count& Count::operator+=(const Count& other) {
  return *this = to_count(to_big(*this) + to_big(other));
}

std::strong_ordering Count::operator<=>(const Count& other) const {
  if (digits_.size() != other.digits_.size()) return digits_.size() <=> other.digits_.size();
  return digits_ <=> other.digits_;
}

std::ostream& operator<<(std::ostream& out, const Count& count) { return out << count.to_string(); }

Count to_count(const Big& value) {
  if (value <= UINT64_MAX) return static_cast<std::uint64_t>(value);  // str() would ask the locale
  const bool is_long = msb(value) > 8 * DecimalPrinter::short_bits;
  return Count::parse(is_long ? DecimalPrinter().text_of(value) : value.str());
}

Big to_big(const Count& count) { return Big(count.to_string()); }

}  // namespace polyclone
