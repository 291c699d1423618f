// Passes over a list of sets that take one word each. Include it after begin.hpp. Every list needs
// the room that Arena leaves at its end. All levels give the same results, in the same order.
#pragma once

namespace polyclone::POLYCLONE_SIMD {

/// What a pass learnt about the sets that it kept.
template <class Set>
struct Sifted {
  std::size_t size;
  Set in_all, in_some;
  /// Whether one of them is disjoint from the watched set.
  bool unwatched;
};

#if POLYCLONE_SIMD_LEVEL == 2

/// The lanes that hold one of the `left` remaining sets.
inline __mmask8 lanes_in_use(std::size_t left) {
  return _bzhi_u32(0xff, std::min<std::size_t>(left, 8));
}

using WordLanes = Word __attribute__((vector_size(64)));

/// Combines the eight lanes into one word.
template <auto combine>
[[gnu::always_inline]] inline Word fold(WordLanes lanes) {
  lanes = combine(lanes, __builtin_shufflevector(lanes, lanes, 4, 5, 6, 7, 0, 1, 2, 3));
  lanes = combine(lanes, __builtin_shufflevector(lanes, lanes, 2, 3, 0, 1, 6, 7, 4, 5));
  return combine(lanes, __builtin_shufflevector(lanes, lanes, 1, 0, 3, 2, 5, 4, 7, 6))[0];
}
[[gnu::always_inline]] inline WordLanes lanes_and(WordLanes a, WordLanes b) { return a & b; }
[[gnu::always_inline]] inline WordLanes lanes_or(WordLanes a, WordLanes b) { return a | b; }
[[gnu::always_inline]] inline WordLanes lanes_min(WordLanes a, WordLanes b) {
  return a < b ? a : b;
}

/// Copies to `kept` the sets that hold `member`, or those that lack it.
template <bool holding>
[[gnu::always_inline]] inline Sifted<Word> sift(std::span<const Word> sets, Index member,
                                                Word* kept, Word watched = 0) {
  const __m512i probe = _mm512_set1_epi64(bit(member)), watch = _mm512_set1_epi64(watched);
  __m512i in_all = _mm512_set1_epi64(-1), in_some = _mm512_setzero_si512();
  std::size_t size = 0;
  unsigned unwatched = 0;
  for (std::size_t at = 0; at < sets.size(); at += 8) {
    const __m512i some = _mm512_loadu_si512(sets.data() + at);
    const __mmask8 used = lanes_in_use(sets.size() - at);
    const __mmask8 keep = holding ? _mm512_mask_test_epi64_mask(used, some, probe)
                                  : _mm512_mask_testn_epi64_mask(used, some, probe);
    _mm512_storeu_si512(kept + size, _mm512_mask_compress_epi64(some, keep, some));
    size += count_ones(Word{keep});
    in_all = _mm512_mask_and_epi64(in_all, keep, in_all, some);
    in_some = _mm512_mask_or_epi64(in_some, keep, in_some, some);
    unwatched |= _mm512_mask_testn_epi64_mask(keep, some, watch);
  }
  return {size, fold<lanes_and>(WordLanes(in_all)), fold<lanes_or>(WordLanes(in_some)),
          unwatched != 0};
}

/// The first of the sets, of which there is one at least, with the fewest members in `within`;
/// or with the fewest absent from it.
template <bool absent>
inline Word fewest(std::span<const Word> sets, Word within) {
  __m512i best = _mm512_set1_epi64(-1);
  WordLanes places = {0, 1, 2, 3, 4, 5, 6, 7};
  for (std::size_t at = 0; at < sets.size(); at += 8, places += 8) {
    const auto some = WordLanes(_mm512_loadu_si512(sets.data() + at));
    const auto counts = WordLanes(_mm512_popcnt_epi64(__m512i((absent ? ~some : some) & within)));
    best = _mm512_mask_min_epu64(best, lanes_in_use(sets.size() - at), best,
                                 __m512i(counts << 32 | places));
  }
  return sets[static_cast<Index>(fold<lanes_min>(WordLanes(best)))];
}

#else

#if POLYCLONE_SIMD_LEVEL == 1

using WordLanes = Word __attribute__((vector_size(32)));

/// For each choice among four lanes, the permutation of their halves that moves it to the front.
inline constexpr auto to_front = [] {
  std::array<std::array<int, 8>, 16> table{};
  for (std::size_t choice = 0; choice < table.size(); ++choice) {
    for (int half = 0, next = 0; half < 8; ++half) {
      if ((choice >> half / 2 & 1) != 0) table[choice][next++] = half;
    }
  }
  return table;
}();

inline __m256i load_lanes(const void* from) {
  return _mm256_loadu_si256(static_cast<const __m256i*>(from));
}

template <bool holding>
[[gnu::always_inline]] inline Sifted<Word> sift(std::span<const Word> sets, Index member,
                                                Word* kept, Word watched = 0) {
  using Signed = std::int64_t __attribute__((vector_size(32)));
  WordLanes in_all = ~WordLanes{}, in_some{}, unwatched{};
  Signed left = std::ssize(sets) - Signed{0, 1, 2, 3};
  std::size_t size = 0;
  for (std::size_t at = 0; at < sets.size(); at += 4, left -= 4) {
    const auto some = WordLanes(load_lanes(sets.data() + at));
    const auto keep = WordLanes((left > 0) & (((holding ? ~some : some) & bit(member)) == 0));
    const unsigned choice = _mm256_movemask_pd(__m256d(keep));
    _mm256_storeu_si256(reinterpret_cast<__m256i*>(kept + size),
                        _mm256_permutevar8x32_epi32(__m256i(some), load_lanes(&to_front[choice])));
    size += count_ones(Word{choice});
    in_all &= some | ~keep;
    in_some |= some & keep;
    unwatched |= keep & WordLanes((some & watched) == 0);
  }
  return {size, in_all[0] & in_all[1] & in_all[2] & in_all[3],
          in_some[0] | in_some[1] | in_some[2] | in_some[3],
          _mm256_movemask_pd(__m256d(unwatched)) != 0};
}

#else

template <bool holding>
[[gnu::always_inline]] inline Sifted<Word> sift(std::span<const Word> sets, Index member,
                                                Word* kept, Word watched = 0) {
  Sifted<Word> sifted{0, ~Word{0}, 0, false};
  for (const Word set : sets) {
    const Word keep = (holding ? set : ~set) >> member & 1;
    kept[sifted.size] = set;
    sifted.size += keep;
    sifted.in_all &= set | (keep - 1);
    sifted.in_some |= set & -keep;
    sifted.unwatched |= ((set & watched) | (keep - 1)) == 0;
  }
  return sifted;
}

#endif

template <bool absent>
inline Word fewest(std::span<const Word> sets, Word within) {
  Word best = ~Word{0};
  for (std::size_t at = 0; at < sets.size(); ++at) {
    best = std::min(best, Word{count_ones((absent ? ~sets[at] : sets[at]) & within)} << 32 | at);
  }
  return sets[static_cast<Index>(best)];
}

#endif

}  // namespace polyclone::POLYCLONE_SIMD
