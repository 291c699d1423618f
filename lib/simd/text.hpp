// Between bits and text, in the instructions of the level being compiled. Include it after
// simd/begin.hpp.
#pragma once

namespace polyclone::POLYCLONE_SIMD {

inline constexpr Word each_byte = 0x0101010101010101;

/// Eight characters, the first in the lowest byte.
inline Word load_chars(const char* text) {
  Word chars = 0;
  std::memcpy(&chars, text, sizeof chars);
  return std::endian::native == std::endian::big ? __builtin_bswap64(chars) : chars;
}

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

/// Which of 64 characters lie from `low` to `high`, both in ASCII.
inline Word find_between(const char* text, char low, char high) {
#if POLYCLONE_SIMD_LEVEL == 2
  const __m512i chars = _mm512_loadu_si512(text);
  return _mm512_cmpge_epi8_mask(chars, _mm512_set1_epi8(low)) &
         _mm512_cmple_epi8_mask(chars, _mm512_set1_epi8(high));
#elif POLYCLONE_SIMD_LEVEL == 1
  Word outside = 0;
  for (unsigned start = 0; start < word_bits; start += 32) {
    const __m256i chars = _mm256_loadu_si256(reinterpret_cast<const __m256i*>(text + start));
    const __m256i beyond = _mm256_or_si256(_mm256_cmpgt_epi8(_mm256_set1_epi8(low), chars),
                                           _mm256_cmpgt_epi8(chars, _mm256_set1_epi8(high)));
    outside |= Word{static_cast<std::uint32_t>(_mm256_movemask_epi8(beyond))} << start;
  }
  return ~outside;
#else
  Word found = 0;
  for (unsigned start = 0; start < word_bits; start += 8) {
    const Word chars = load_chars(text + start), ascii = chars & (0x7f * each_byte);
    const Word inside =
        (ascii + (0x80 - low) * each_byte) & ~(ascii + (0x7f - high) * each_byte) & ~chars;
    found |= ((inside >> 7 & each_byte) * 0x0102040810204080 >> 56) << start;
  }
  return found;
#endif
}

}  // namespace polyclone::POLYCLONE_SIMD
