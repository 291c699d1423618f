// Vector instructions are chosen at run time. A file named *_kernel.cpp is compiled once per
// level, and reads:
//
//     #include ...                  // every other header comes first
//     #include "simd/begin.hpp"
//     namespace polyclone::POLYCLONE_SIMD { ...code that may use simd/primitives.hpp... }
//     #include "simd/end.hpp"
//     template <> Result polyclone::entry<POLYCLONE_SIMD_TAG>(...) { ... }
//
// Only what stands between the two includes gets the new instructions, so the linker can never
// pick a fast copy of a shared inline function for a machine that lacks them.
#pragma once

namespace polyclone::simd {

enum class Level { portable, avx2, avx512 };

/// The highest level that this processor has.
Level best_level();

/// The level in use: the best one, unless the environment variable POLYCLONE_SIMD names a lower.
Level level();
void use_level(Level chosen);

/// Calls `call.operator()<L>()` with the level in use.
template <class Call>
auto dispatch(Call call) {
#ifdef __x86_64__
  if (level() == Level::avx512) return call.template operator()<Level::avx512>();
  if (level() == Level::avx2) return call.template operator()<Level::avx2>();
#endif
  return call.template operator()<Level::portable>();
}

}  // namespace polyclone::simd
