// Sets in one word or two. For kernels, after simd/begin.hpp.
#pragma once

namespace polyclone::POLYCLONE_SIMD {

template <class Set, class Visit>
[[gnu::always_inline]] inline void for_each_member(Set set, Visit visit) {
  for (const Index at : ones(low_word(set))) visit(at);
  for (const Index at : ones(high_word(set))) visit(static_cast<Index>(word_bits + at));
}

/// The low bits of `bits`, spread over the members of `set`.
template <class Set>
Set spread(Set bits, Set set) {
  const Word low = scatter_bits(low_word(bits), low_word(set));
  const Word high =
      scatter_bits(low_word(DoubleWord{bits} >> count_ones(low_word(set))), high_word(set));
  return static_cast<Set>(DoubleWord{high} << word_bits | low);
}

inline double roughly(DoubleWord number) {
  return static_cast<double>(high_word(number)) * 0x1p64 + static_cast<double>(low_word(number));
}

}  // namespace polyclone::POLYCLONE_SIMD
