// This needs no other source, since scripts/host_levels.cpp is built from it before all else.
#include <array>

#ifdef __x86_64__
#include <cpuid.h>
#endif

#include "simd/level.hpp"

namespace polyclone::simd {

Level level_for(const Processor& processor, Needs needs) {
  // Before Zen 3, PEXT and PDEP are microcode, which takes up to 300 cycles. Hygon's is Zen 1.
  constexpr unsigned zen_3 = 0x19;
  const bool microcoded = processor.family < zen_3 && (processor.vendor == "AuthenticAMD" ||
                                                       processor.vendor == "HygonGenuine");
  return needs == Needs::bit_gathers && microcoded ? Level::portable : processor.level;
}

Level best_level() {
#ifdef __x86_64__
  if (!__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("bmi") ||
      !__builtin_cpu_supports("bmi2") || !__builtin_cpu_supports("popcnt")) {
    return Level::portable;
  }
  const bool wide = __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512dq") &&
                    __builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512vbmi2") &&
                    __builtin_cpu_supports("avx512vpopcntdq");
  return wide ? Level::avx512 : Level::avx2;
#else
  return Level::portable;
#endif
}

Level fastest_level(Needs needs) {
#ifdef __x86_64__
  // CPUID is slow in a virtual machine, and every processor with AVX-512 gathers bits fast.
  if (best_level() == Level::avx2 && needs == Needs::bit_gathers) {
    unsigned version = 0, unused = 0;
    std::array<unsigned, 3> vendor{};
    __cpuid(0, unused, vendor[0], vendor[2], vendor[1]);
    __cpuid(1, version, unused, unused, unused);
    const unsigned base = version >> 8 & 0xf, extended = version >> 20 & 0xff;
    return level_for({Level::avx2,
                      {reinterpret_cast<const char*>(vendor.data()), sizeof vendor},
                      base == 0xf ? base + extended : base},
                     needs);
  }
#endif
  return level_for({best_level()}, needs);
}

}  // namespace polyclone::simd
