// A set of candidates in a few words, with the operators and list passes of a single word, so that
// one search serves both. Include this after simd/lists.hpp.
#pragma once

namespace polyclone::POLYCLONE_SIMD {

struct LongMask {
  std::array<Word, mmcs::most_words> words;
};

inline LongMask operator&(LongMask a, const LongMask& b) {
  intersect(a.words, b.words);
  return a;
}
inline LongMask operator~(LongMask mask) {
  for (Word& word : mask.words) word = ~word;
  return mask;
}

inline Bits bits_of(LongMask& mask) { return mask.words; }
inline Bits bits_of(Word& mask) { return {&mask, 1}; }

template <bool holding>
Sifted<LongMask> sift(std::span<const LongMask> sets, Index member, LongMask* kept,
                      const LongMask& watched = {}) {
  Sifted<LongMask> sifted{0, ~LongMask{}, {}, false};
  for (const LongMask& set : sets) {
    kept[sifted.size] = set;
    sifted.size += test(set.words, member) == holding ? 1 : 0;
  }
  for (const LongMask& set : std::span(kept, sifted.size)) {
    intersect(sifted.in_all.words, set.words);
    unite(sifted.in_some.words, set.words);
    sifted.unwatched |= !intersects(set.words, watched.words);
  }
  return sifted;
}

template <bool absent>
LongMask fewest(std::span<const LongMask> sets, const LongMask& within) {
  static_assert(!absent);
  Word best = ~Word{0};
  for (std::size_t at = 0; at < sets.size(); ++at) {
    best = std::min(best, Word{count_shared(sets[at].words, within.words)} << 32 | at);
  }
  return sets[static_cast<Index>(best)];
}

}  // namespace polyclone::POLYCLONE_SIMD
