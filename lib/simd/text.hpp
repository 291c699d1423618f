// Bits as text, in the instructions of the level being compiled. Include it after simd/begin.hpp.
#pragma once

namespace polyclone::POLYCLONE_SIMD {

/// Writes the 64 bits of a word as the characters 0 and 1, the lowest first.
inline void write_digits(Word word, char* out) {
#if POLYCLONE_SIMD_LEVEL == 2
  _mm512_storeu_si512(out,
                      _mm512_mask_blend_epi8(word, _mm512_set1_epi8('0'), _mm512_set1_epi8('1')));
#elif POLYCLONE_SIMD_LEVEL == 1
  const __m256i own_byte =
      _mm256_setr_epi64x(0, 0x0101010101010101, 0x0202020202020202, 0x0303030303030303);
  const __m256i own_bit = _mm256_set1_epi64x(static_cast<long long>(0x8040201008040201));
  for (unsigned start = 0; start < word_bits; start += 32) {
    const __m256i bytes =
        _mm256_shuffle_epi8(_mm256_set1_epi32(static_cast<int>(word >> start)), own_byte);
    const __m256i minus_ones = _mm256_cmpeq_epi8(_mm256_and_si256(bytes, own_bit), own_bit);
    _mm256_storeu_si256(reinterpret_cast<__m256i*>(out + start),
                        _mm256_sub_epi8(_mm256_set1_epi8('0'), minus_ones));
  }
#else
  static constexpr auto digits_of_byte = [] {
    std::array<std::array<char, 8>, 256> digits{};
    for (unsigned at = 0; at < 256 * 8; ++at) digits[at / 8][at % 8] = "01"[at / 8 >> at % 8 & 1];
    return digits;
  }();
  for (unsigned start = 0; start < word_bits; start += 8) {
    std::memcpy(out + start, digits_of_byte[word >> start & 0xff].data(), 8);
  }
#endif
}

}  // namespace polyclone::POLYCLONE_SIMD
