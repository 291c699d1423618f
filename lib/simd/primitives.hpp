// Operations on single words, in the instructions of the level being compiled.
// Headers in this folder are the only place for intrinsics.
#pragma once

namespace polyclone::POLYCLONE_SIMD {

inline unsigned count_ones(Word word) { return __builtin_popcountll(word); }

/// The bits of `word` under `mask`, moved together at the low end.
inline Word gather_bits(Word word, Word mask) {
#if POLYCLONE_SIMD_LEVEL > 0
  return _pext_u64(word, mask);
#else
  Word gathered = 0;
  for (const Index at : ones(word & mask)) gathered |= bit(count_ones(mask & (bit(at) - 1)));
  return gathered;
#endif
}

/// The low bits of `word`, spread over the places of `mask`.
inline Word scatter_bits(Word word, Word mask) {
#if POLYCLONE_SIMD_LEVEL > 0
  return _pdep_u64(word, mask);
#else
  Word scattered = 0;
  for (; word != 0; word >>= 1, mask &= mask - 1) scattered |= mask & -mask & -(word & 1);
  return scattered;
#endif
}

}  // namespace polyclone::POLYCLONE_SIMD
