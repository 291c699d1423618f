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

#include <string_view>

namespace polyclone::simd {

enum class Level { portable, avx2, avx512 };

/// What a kernel's inner loops lean on.
enum class Needs {
  vectors,
  /// `gather_bits` and `scatter_bits` too, which are one instruction above the portable level.
  bit_gathers,
};

struct Processor {
  /// The highest level that it has.
  Level level = Level::portable;
  /// As CPUID gives them.
  std::string_view vendor;
  unsigned family = 0;
};

/// The level at which such a kernel runs fastest there.
Level level_for(const Processor& processor, Needs needs);

/// The highest level that this processor has.
Level best_level();

/// The level at which such a kernel runs fastest on this processor.
Level fastest_level(Needs needs);

/// Bit L stands for level L. Only the command of a plain `./run` lacks some (cmake/Host.cmake).
using Levels = unsigned;
constexpr Levels every_level = 0b111;

/// `fastest` if that is built, and else the highest built level up to `best`. Throws InputError if
/// there is none.
Level nearest_built(Level fastest, Level best, Levels built);

/// The level in use: the fastest, unless the environment variable POLYCLONE_SIMD names one. Throws
/// InputError if that is not built.
Level level(Needs needs = Needs::vectors);
void use_level(Level chosen);

/// Calls `call.operator()<L>()` with the level in use.
template <Needs needs = Needs::vectors, class Call>
auto dispatch(Call call) {
#ifdef __x86_64__
  if (level(needs) == Level::avx512) return call.template operator()<Level::avx512>();
  if (level(needs) == Level::avx2) return call.template operator()<Level::avx2>();
#endif
  return call.template operator()<Level::portable>();
}

}  // namespace polyclone::simd
