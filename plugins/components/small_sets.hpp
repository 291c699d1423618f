// Sets in one word or two. For kernels, after simd/begin.hpp.
#pragma once

namespace polyclone::POLYCLONE_SIMD::small_sets {

using components::Wide;

inline Word low_word(Wide set) { return static_cast<Word>(set); }
inline Word high_word(Wide set) { return static_cast<Word>(set >> word_bits); }

inline unsigned size_of(Word set) { return count_ones(set); }
inline unsigned size_of(Wide set) { return count_ones(low_word(set)) + count_ones(high_word(set)); }

inline Index first_of(Word set) { return lowest(set); }
inline Index first_of(Wide set) {
  return low_word(set) != 0 ? lowest(low_word(set)) : word_bits + lowest(high_word(set));
}

template <class Set, class Visit>
[[gnu::always_inline]] inline void for_each_member(Set set, Visit visit) {
  for (const Index at : ones(low_word(set))) visit(at);
  for (const Index at : ones(high_word(set))) visit(static_cast<Index>(word_bits + at));
}

/// The low bits of `bits`, spread over the members of `set`.
template <class Set>
Set spread(Set bits, Set set) {
  const Word low = scatter_bits(low_word(bits), low_word(set));
  const Word high = scatter_bits(low_word(Wide{bits} >> size_of(low_word(set))), high_word(set));
  return static_cast<Set>(Wide{high} << word_bits | low);
}

inline double roughly(Wide number) {
  return static_cast<double>(high_word(number)) * 0x1p64 + static_cast<double>(low_word(number));
}

}  // namespace polyclone::POLYCLONE_SIMD::small_sets
