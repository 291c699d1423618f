// Tests many sets against one row at a time. Include it after begin.hpp.
#pragma once

namespace polyclone::POLYCLONE_SIMD {

/// A bit for each set, by how many members it shares with a row.
struct FewHits {
  Word none = 0, at_most_one = 0;
};

/// Of up to 64 sets, those in `wanted`. Word w of set s is `planes[w * stride + s]`, and must be
/// readable for each s up to a multiple of 8.
[[gnu::always_inline]] inline FewHits few_hits(const Word* planes, std::size_t stride, Word wanted,
                                               ConstBits row) {
  FewHits hits;
#if POLYCLONE_SIMD_LEVEL == 2
  for (std::size_t set = 0, end = std::bit_width(wanted); set < end; set += 8) {
    __m512i count = _mm512_setzero_si512();
    for (std::size_t at = 0; at < row.size(); ++at) {
      const __m512i members = _mm512_loadu_si512(planes + at * stride + set);
      count += _mm512_popcnt_epi64(members & _mm512_set1_epi64(row[at]));
    }
    hits.none |= Word{_mm512_testn_epi64_mask(count, count)} << set;
    hits.at_most_one |= Word{_mm512_cmplt_epu64_mask(count, _mm512_set1_epi64(2))} << set;
  }
#elif POLYCLONE_SIMD_LEVEL == 1
  for (std::size_t set = 0, end = std::bit_width(wanted); set < end; set += 4) {
    const __m256i zero = _mm256_setzero_si256();
    __m256i none = ~zero, further = zero;
    for (std::size_t at = 0; at < row.size(); ++at) {
      const auto* members = reinterpret_cast<const __m256i*>(planes + at * stride + set);
      const __m256i shared = _mm256_loadu_si256(members) & _mm256_set1_epi64x(row[at]);
      further |= shared & ((shared - 1) | ~none);
      none &= _mm256_cmpeq_epi64(shared, zero);
    }
    const __m256i few = _mm256_cmpeq_epi64(further, zero);
    hits.none |= static_cast<Word>(_mm256_movemask_pd(_mm256_castsi256_pd(none))) << set;
    hits.at_most_one |= static_cast<Word>(_mm256_movemask_pd(_mm256_castsi256_pd(few))) << set;
  }
#else
  for (const Index set : ones(wanted)) {
    Word none = 1, further = 0;
    for (std::size_t at = 0; at < row.size(); ++at) {
      const Word shared = planes[at * stride + set] & row[at];
      further |= shared & ((shared - 1) | (none - 1));
      none &= static_cast<Word>(shared == 0);
    }
    hits.none |= none << set;
    hits.at_most_one |= static_cast<Word>(further == 0) << set;
  }
#endif
  return {hits.none & wanted, hits.at_most_one & wanted};
}

}  // namespace polyclone::POLYCLONE_SIMD
