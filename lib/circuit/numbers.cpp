#include "circuit/numbers.hpp"

namespace polyclone::nnf {
namespace {

std::size_t length_of(const Big& number) { return number.backend().size(); }

}  // namespace

BitRow words_of(const Big& number) {
  BitRow words;
  if constexpr (limbs_per_word == 1) {
    words.assign(number.backend().limbs(), number.backend().limbs() + length_of(number));
  } else {
    export_bits(number, std::back_inserter(words), word_bits, false);
  }
  return words;
}

Big number_of(ConstBits words) {
  Big number;
  import_bits(number, words.data(), words.data() + words.size(), word_bits, false);
  return number;
}

double roughly(const Big& number) {
  constexpr std::size_t longest = 15;  // a double ends at 2^1024
  if (length_of(number) > longest) return std::numeric_limits<double>::max();
  return length_of(number) == 1 ? static_cast<double>(static_cast<Word>(number))
                                : static_cast<double>(number);
}

Big long_product(const Big& a, const Big& b, Effort& effort) {
  constexpr std::size_t longest_at_once = 1 << 11;
  if (std::min(length_of(a), length_of(b)) <= longest_at_once) {
    effort.spend(2 + length_of(a) * length_of(b) / 16);
    return a * b;
  }
  // Karatsuba's step, taken here so that limits are seen in time.
  const std::size_t shift = std::max(length_of(a), length_of(b)) / 2 * word_bits;
  const Big a_high = a >> shift, b_high = b >> shift;
  const Big a_low = a - (a_high << shift), b_low = b - (b_high << shift);
  const Big high = long_product(a_high, b_high, effort), low = long_product(a_low, b_low, effort);
  const Big middle = long_product(a_high + a_low, b_high + b_low, effort) - high - low;
  return (((high << shift) + middle) << shift) + low;
}

/// By halves, so that many small factors do not each pass over a long number.
Big product(std::span<const Big> factors, Effort& effort) {
  if (factors.size() <= 1) return factors.empty() ? 1 : factors.front();
  const Big low = product(factors.first(factors.size() / 2), effort);
  const Big high = product(factors.subspan(factors.size() / 2), effort);
  return long_product(low, high, effort);
}

/// Boost takes time by the square of the dividend's length, so a long one is divided in halves.
Big take_digit(Big& number, const Big& radix, Effort& effort) {
  if (length_of(radix) == 1 || length_of(number) <= 2 * length_of(radix) + 8) {
    effort.spend(4 + length_of(number) * length_of(radix) / 2);
    Big digit;
    divide_qr(Big(number), radix, number, digit);
    return digit;
  }
  const std::size_t shift = (length_of(number) - length_of(radix)) / 2 * word_bits;
  Big high = number >> shift;
  number -= high << shift;
  number += take_digit(high, radix, effort) << shift;
  Big digit = take_digit(number, radix, effort);
  number += high << shift;
  return digit;
}

bool subtract_if_fits(BitRow& number, ConstBits part) {
  while (!part.empty() && part.back() == 0) part = part.first(part.size() - 1);
  while (!number.empty() && number.back() == 0) number.pop_back();
  if (number.size() != part.size() ? number.size() < part.size()
                                   : std::lexicographical_compare(number.rbegin(), number.rend(),
                                                                  part.rbegin(), part.rend()))
    return false;
  Word borrow = 0;
  for (std::size_t at = 0; at < number.size(); ++at) {
    const DoubleWord difference =
        DoubleWord{number[at]} - (at < part.size() ? part[at] : 0) - borrow;
    number[at] = static_cast<Word>(difference);
    borrow = static_cast<Word>(difference >> word_bits) & 1;
  }
  return true;
}

}  // namespace polyclone::nnf
