// Arrays of one-word and two-word rows, and vectors of lanes. Include it after begin.hpp.
#pragma once

namespace polyclone::POLYCLONE_SIMD {

/// Some rows, with the columns that all of them hold and those that any holds.
template <class Mask>
struct Selection {
  Mask* rows;
  std::size_t size;
  Mask common, reached;
};

/// Copies the rows that hold `column` to `out`, which has room for a vector past the end.
template <class Mask>
Selection<Mask> select_rows(const Mask* rows, std::size_t size, Index column, Mask* out) {
  Selection<Mask> chosen{out, 0, ~Mask{0}, 0};
#if POLYCLONE_SIMD_LEVEL == 2
  constexpr std::size_t words = words_for(8 * sizeof(Mask));
  const __m512i probe = _mm512_set1_epi64(static_cast<long long>(bit(column)));
  const unsigned probed_lanes = words == 1 ? 0xFF : 0x55 << column / word_bits;
  __m512i common = _mm512_set1_epi64(-1), reached = _mm512_setzero_si512();
  for (std::size_t at = 0; at < size; at += 8 / words) {
    const unsigned valid = _bzhi_u32(0xFF, std::min<std::size_t>((size - at) * words, 8));
    const __m512i loaded = _mm512_maskz_loadu_epi64(valid, rows + at);
    unsigned hits = _mm512_mask_test_epi64_mask(probed_lanes, loaded, probe);
    if constexpr (words == 2) hits = (hits >> column / word_bits) * 3;
    _mm512_storeu_si512(out + chosen.size, _mm512_maskz_compress_epi64(hits, loaded));
    common = _mm512_mask_and_epi64(common, hits, common, loaded);
    reached = _mm512_mask_or_epi64(reached, hits, reached, loaded);
    chosen.size += __builtin_popcount(hits) / words;
  }
  for (std::size_t lane = 0; lane < 8; ++lane) {
    const std::size_t shift = lane % words * word_bits;
    chosen.common &= ~(Mask{static_cast<Word>(~common[lane])} << shift);
    chosen.reached |= Mask{static_cast<Word>(reached[lane])} << shift;
  }
#else
  const Mask probe = Mask{1} << column;
  for (std::size_t at = 0; at < size; ++at) {
    out[chosen.size] = rows[at];
    chosen.size += (rows[at] & probe) != 0 ? 1 : 0;
  }
  for (std::size_t at = 0; at < chosen.size; ++at) {
    chosen.common &= out[at];
    chosen.reached |= out[at];
  }
#endif
  return chosen;
}

/// The first of the columns that has all these rows, or `size`.
inline std::size_t first_including(const Word* columns, std::size_t size, Word rows) {
#if POLYCLONE_SIMD_LEVEL == 2
  for (std::size_t at = 0; at < size; at += 8) {
    const unsigned valid = _bzhi_u32(0xFF, std::min<std::size_t>(size - at, 8));
    const __m512i missing =
        ~_mm512_maskz_loadu_epi64(valid, columns + at) & static_cast<long long>(rows);
    const unsigned found = _mm512_mask_testn_epi64_mask(valid, missing, missing);
    if (found != 0) return at + lowest(found);
  }
  return size;
#else
  std::size_t at = 0;
  while (at < size && (rows & ~columns[at]) != 0) ++at;
  return at;
#endif
}

/// Copies the columns, cut down to `rows`, that keep two rows or more. Returns their number.
inline std::size_t restrict_to_rows(const Word* columns, std::size_t size, Word rows, Word* out) {
  std::size_t kept = 0;
#if POLYCLONE_SIMD_LEVEL == 2
  for (std::size_t at = 0; at < size; at += 8) {
    const unsigned valid = _bzhi_u32(0xFF, std::min<std::size_t>(size - at, 8));
    const __m512i cut =
        _mm512_maskz_loadu_epi64(valid, columns + at) & static_cast<long long>(rows);
    const unsigned shared = _mm512_test_epi64_mask(cut, cut - 1);
    _mm512_storeu_si512(out + kept, _mm512_maskz_compress_epi64(shared, cut));
    kept += __builtin_popcount(shared);
  }
#else
  for (std::size_t at = 0; at < size; ++at) {
    const Word cut = out[kept] = columns[at] & rows;
    kept += (cut & (cut - 1)) != 0 ? 1 : 0;
  }
#endif
  return kept;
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

/// One bit per lane: whether the lane is zero.
[[gnu::always_inline]] inline unsigned zero_lanes(Lanes lanes) {
#if POLYCLONE_SIMD_LEVEL == 2
  return _mm512_testn_epi32_mask(reinterpret_cast<__m512i>(lanes),
                                 reinterpret_cast<__m512i>(lanes));
#elif POLYCLONE_SIMD_LEVEL == 1
  return _mm256_movemask_ps(reinterpret_cast<__m256>(lanes == 0));
#else
  const Lanes flags = (lanes == 0) & Lanes{1, 2, 4, 8};
  return flags[0] | flags[1] | flags[2] | flags[3];
#endif
}

}  // namespace polyclone::POLYCLONE_SIMD
