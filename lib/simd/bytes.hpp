// Arithmetic and table lookups on 32 bytes at once. Only for the levels above the portable one.
#pragma once

namespace polyclone::POLYCLONE_SIMD {

using Bytes = __m256i;

/// `size` is 16 or 32.
template <std::size_t size>
inline Bytes load_bytes(const std::uint8_t* from) {
  if constexpr (size == 32) return _mm256_loadu_si256(reinterpret_cast<const __m256i*>(from));
  return _mm256_broadcastsi128_si256(_mm_loadu_si128(reinterpret_cast<const __m128i*>(from)));
}

template <std::size_t size>
inline void store_bytes(std::uint8_t* to, Bytes bytes) {
  if constexpr (size == 32) return _mm256_storeu_si256(reinterpret_cast<__m256i*>(to), bytes);
  _mm_storeu_si128(reinterpret_cast<__m128i*>(to), _mm256_castsi256_si128(bytes));
}

inline Bytes zero_bytes() { return _mm256_setzero_si256(); }

/// `base + factor * bytes`, which must fit in each byte.
inline Bytes add_scaled_bytes(Bytes base, unsigned factor, Bytes bytes) {
  return _mm256_add_epi8(base,
                         _mm256_mullo_epi16(bytes, _mm256_set1_epi16(static_cast<short>(factor))));
}

/// `table[index]` for each byte, with one shuffle per 16 entries. The table is read in whole
/// slices of 16.
inline Bytes look_up_bytes(const std::uint8_t* table, std::size_t entries, Bytes indices) {
  Bytes found = zero_bytes();
  for (std::size_t slice = 0; slice < entries; slice += 16) {
    // An index outside the slice gets its top bit set, for which the shuffle gives 0.
    const Bytes inside = _mm256_adds_epu8(indices, _mm256_set1_epi8(0x70));
    found = _mm256_or_si256(found, _mm256_shuffle_epi8(load_bytes<16>(table + slice), inside));
    indices = _mm256_sub_epi8(indices, _mm256_set1_epi8(16));
  }
  return found;
}

}  // namespace polyclone::POLYCLONE_SIMD
