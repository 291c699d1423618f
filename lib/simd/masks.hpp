// Arrays of one-word rows, and vectors of lanes. Include it after begin.hpp, and bits/arena.hpp
// before that. Every array needs the room that Arena leaves at its end.
#pragma once

#include "simd/lists.hpp"

namespace polyclone::POLYCLONE_SIMD {

/// Copies the words whose key has the bit `probe`, and returns their number. `out` may be `words`.
inline std::size_t select_words(const Word* words, const Word* keys, std::size_t size, Word probe,
                                Word* out) {
  std::size_t kept = 0;
#if POLYCLONE_SIMD_LEVEL == 2
  for (std::size_t at = 0; at < size; at += 8) {
    const __mmask8 hits = _mm512_mask_test_epi64_mask(
        lanes_in_use(size - at), _mm512_loadu_si512(keys + at), _mm512_set1_epi64(probe));
    const __m512i some = _mm512_loadu_si512(words + at);
    _mm512_storeu_si512(out + kept, _mm512_mask_compress_epi64(some, hits, some));
    kept += count_ones(Word{hits});
  }
#elif POLYCLONE_SIMD_LEVEL == 1
  const __m256i to_sign = _mm256_set1_epi64x(std::countl_zero(probe));
  const auto select_four = [&](std::size_t at, unsigned valid) {
    const unsigned hits =
        valid & _mm256_movemask_pd(__m256d(_mm256_sllv_epi64(load_lanes(keys + at), to_sign)));
    _mm256_storeu_si256(
        reinterpret_cast<__m256i*>(out + kept),
        _mm256_permutevar8x32_epi32(load_lanes(words + at), load_lanes(&to_front[hits])));
    kept += count_ones(Word{hits});
  };
  for (std::size_t at = 0; at + 4 <= size; at += 4) select_four(at, 15);
  select_four(size / 4 * 4, low_bits(size % 4));
#else
  for (std::size_t at = 0; at < size; ++at) {
    const bool hit = (keys[at] & probe) != 0;
    out[kept] = words[at];
    kept += hit ? 1 : 0;
  }
#endif
  return kept;
}

/// Bit i says that `residue` leaves nothing of word i, for up to 64 words. It gets words or
/// vectors.
template <class Residue>
[[gnu::always_inline]] inline Word vanishing(const Word* words, std::size_t size, Residue residue) {
  Word found = 0;
#if POLYCLONE_SIMD_LEVEL == 2
  for (std::size_t at = 0; at < size; at += 8) {
    const auto left = __m512i(residue(WordLanes(_mm512_loadu_si512(words + at))));
    found |= Word{_mm512_testn_epi64_mask(left, left)} << at;
  }
#elif POLYCLONE_SIMD_LEVEL == 1
  const auto four = [&](std::size_t from) -> Word {
    return _mm256_movemask_pd(__m256d(residue(WordLanes(load_lanes(words + from))) == 0));
  };
  for (std::size_t at = 0; at < size; at += 8) found |= (four(at) | four(at + 4) << 4) << at;
#else
  for (std::size_t at = 0; at < size; ++at) found |= Word{residue(words[at]) == 0} << at;
#endif
  return found & low_bits(size);
}

/// Which of the first 64 columns have all these rows.
inline Word including(const Word* columns, std::size_t size, Word rows) {
  return vanishing(
      columns, std::min(size, word_bits), [rows](auto column) __attribute__((always_inline)) {
        return ~column & rows;
      });
}

/// Which of the first 64 columns have one of these rows, or two if `twice`.
inline Word meeting(const Word* columns, std::size_t size, Word rows, bool twice) {
  size = std::min(size, word_bits);
  const Word step = twice ? 1 : 0;
  return low_bits(size) ^ vanishing(
                              columns, size, [=](auto column) __attribute__((always_inline)) {
                                return column & rows & ((column & rows) - step);
                              });
}

/// Writes the places of a word's ones, from `first` on, and returns their end. It writes four at a
/// time whether the word has them or not, so that a sparse word takes no branch.
inline Index* list_ones(Word word, Index first, Index* out) {
  Index* const end = out + count_ones(word);
  do {
    for (unsigned step = 0; step < 4; ++step, word &= word - 1) {
      Index place = first + lowest(word);
      asm("" : "+r"(place));  // gathering the four in a vector would be slower
      *out++ = place;
    }
  } while (word != 0);
  return end;
}

/// The same for a sparse row.
inline Index* list_ones(ConstBits row, Index* out) {
  for (std::size_t start = 0; start < row.size(); start += word_bits) {
    for (const Index at : ones(meeting(&row[start], row.size() - start, ~Word{0}, false)))
      out = list_ones(row[start + at], (start + at) * word_bits, out);
  }
  return out;
}

/// For each of 64 columns, how many of up to 255 words hold it. The words are `step` apart.
inline void count_columns(const Word* words, std::size_t count, std::size_t step,
                          std::uint8_t* counts) {
#if POLYCLONE_SIMD_LEVEL == 2
  __m512i sums = _mm512_setzero_si512();
  for (std::size_t at = 0; at < count; ++at) {
    Word word = 0;
    std::memcpy(&word, words + at * step, sizeof word);
    sums = _mm512_sub_epi8(sums, _mm512_movm_epi8(word));
  }
  _mm512_storeu_si512(counts, sums);
#elif POLYCLONE_SIMD_LEVEL == 1
  // Each byte of a word is copied to eight lanes, which test a bit each.
  constexpr long long all_bytes = 0x0101010101010101;
  const __m256i probes = _mm256_set1_epi64x(static_cast<long long>(0x8040201008040201));
  const __m256i bytes = _mm256_setr_epi64x(0, all_bytes, 2 * all_bytes, 3 * all_bytes);
  __m256i sums[2] = {};
  for (std::size_t at = 0; at < count; ++at) {
    for (unsigned half = 0; half < 2; ++half) {
      const __m256i spread = _mm256_shuffle_epi8(
          _mm256_set1_epi32(static_cast<int>(words[at * step] >> 32 * half)), bytes);
      sums[half] = _mm256_sub_epi8(sums[half], _mm256_cmpeq_epi8(spread & probes, probes));
    }
  }
  std::memcpy(counts, sums, sizeof sums);
#else
  // Sum i counts bit i of each byte.
  std::array<Word, 8> sums{};
  for (std::size_t at = 0; at < count; ++at) {
    Word word = 0;
    std::memcpy(&word, words + at * step, sizeof word);
    for (unsigned shift = 0; shift < 8; ++shift) sums[shift] += word >> shift & 0x0101010101010101;
  }
  for (unsigned column = 0; column < word_bits; ++column)
    counts[column] = sums[column % 8] >> column / 8 * 8;
#endif
}

/// One register of 32-bit lanes.
inline constexpr unsigned lane_bits = 2 + POLYCLONE_SIMD_LEVEL, lane_count = 1 << lane_bits;
using Lanes [[gnu::vector_size(4 * lane_count)]] = std::uint32_t;

/// 0, 1 and so on.
[[gnu::always_inline]] inline Lanes lane_numbers() {
  Lanes numbers{};
  for (unsigned lane = 0; lane < lane_count; ++lane) numbers[lane] = lane;
  return numbers;
}

/// One bit per lane: whether the two are equal there.
[[gnu::always_inline]] inline unsigned equal_lanes(Lanes one, Lanes other) {
#if POLYCLONE_SIMD_LEVEL == 2
  return _mm512_cmpeq_epi32_mask(__m512i(one), __m512i(other));
#elif POLYCLONE_SIMD_LEVEL == 1
  return _mm256_movemask_ps(__m256(one == other));
#else
  const Lanes flags = (one == other) & Lanes{1, 2, 4, 8};
  return flags[0] | flags[1] | flags[2] | flags[3];
#endif
}

[[gnu::always_inline]] inline unsigned lanes_at_least(Lanes lanes, std::uint32_t least) {
  const Lanes bound = Lanes{} + least;
  return equal_lanes(lanes < bound ? lanes : bound, bound);
}

/// For the 32 columns from `shift` on, writes the weight of the rows that hold each. Returns those
/// that have `least` or more.
inline std::uint32_t weigh_columns(std::span<const Word> rows, unsigned shift, const Word* weights,
                                   std::uint32_t least, std::uint32_t* supports) {
  constexpr unsigned vectors = 32 / lane_count;
  const Lanes probes = (Lanes{} + 1) << lane_numbers();
  Lanes sums[vectors] = {};
  for (const Word row : rows) {
    const Lanes bits = Lanes{} + static_cast<std::uint32_t>(row >> shift);
    const Lanes weight = Lanes{} + static_cast<std::uint32_t>(*weights++);
#pragma GCC unroll 8
    for (unsigned at = 0; at < vectors; ++at)
      sums[at] += ~Lanes((bits & probes << at * lane_count) == 0) & weight;
  }
  std::memcpy(supports, sums, sizeof sums);
  std::uint32_t enough = 0;
  for (unsigned at = 0; at < vectors; ++at)
    enough |= lanes_at_least(sums[at], least) << at * lane_count;
  return enough;
}

/// The positions of the keys from the largest down, with ties in their order.
inline const Index* falling_order(std::span<const Index> keys, Arena& arena) {
  constexpr std::size_t most_ranked = 128, position_bits = 7;
  const std::size_t size = keys.size();
  Index* order = arena.take<Index>(size);
  Index all_bits = 0;
  for (const Index key : keys) all_bits |= key;
  if (size > most_ranked || std::countl_zero(all_bits) <= int{position_bits}) {
    Word* sorted = arena.take<Word>(size);
    for (std::size_t at = 0; at < size; ++at) sorted[at] = Word{~keys[at]} << 32 | at;
    std::sort(sorted, sorted + size);
    std::copy_n(sorted, size, order);
    return order;
  }
  // Sorting by ranks has no branch to mispredict.
  std::array<std::int32_t, most_ranked + 16> distinct;
  for (std::size_t at = 0; at < size; ++at)
    distinct[at] = keys[at] << position_bits | (most_ranked - 1 - at);
  std::fill_n(&distinct[size], 16, 0);
  const std::size_t padded = (size + 15) / 16 * 16;
  for (std::size_t at = 0; at < size; ++at) {
    Index rank = 0;
    for (std::size_t other = 0; other < padded; ++other)
      rank += distinct[other] > distinct[at] ? 1 : 0;
    order[rank] = at;
  }
  return order;
}

}  // namespace polyclone::POLYCLONE_SIMD
