// Arithmetic on counts and ranks, which may have as many bits as the formula has variables.
#pragma once

#include "circuit/effort.hpp"
#include "core/big.hpp"

namespace polyclone::nnf {

inline constexpr std::size_t limbs_per_word =
    sizeof(Word) / sizeof(boost::multiprecision::limb_type);

/// The low word comes first.
BitRow words_of(const Big& number);
Big number_of(ConstBits words);
double roughly(const Big& number);

/// It reports its work as it goes, however long the numbers are.
Big long_product(const Big& a, const Big& b, Effort& effort);
Big product(std::span<const Big> factors, Effort& effort);

/// Divides `number` by `radix`, and returns the remainder.
Big take_digit(Big& number, const Big& radix, Effort& effort);

// The same on bare words. What does not fit into `sum` is dropped.

inline void add_words(Bits sum, ConstBits term) {
  DoubleWord carry = 0;
  std::size_t at = 0;
  for (const std::size_t end = std::min(sum.size(), term.size()); at < end;
       ++at, carry >>= word_bits) {
    sum[at] = static_cast<Word>(carry += DoubleWord{sum[at]} + term[at]);
  }
  for (; at < sum.size(); ++at) {
    sum[at] = static_cast<Word>(carry += sum[at]);
    carry >>= word_bits;
    if (carry == 0) break;
  }
}

inline void add_product(Bits sum, ConstBits a, ConstBits b) {
  for (std::size_t low = 0; low < std::min(a.size(), sum.size()); ++low) {
    DoubleWord carry = 0;
    std::size_t at = low;
    for (const std::size_t end = std::min(low + b.size(), sum.size()); at < end;
         ++at, carry >>= word_bits) {
      sum[at] = static_cast<Word>(carry += DoubleWord{a[low]} * b[at - low] + sum[at]);
    }
    const Word rest = static_cast<Word>(carry);
    add_words(sum.subspan(at), {&rest, 1});
  }
}

/// Subtracts `part` unless it is the larger, and says whether it did.
bool subtract_if_fits(BitRow& number, ConstBits part);

}  // namespace polyclone::nnf
