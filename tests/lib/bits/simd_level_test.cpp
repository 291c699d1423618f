#include <doctest/doctest.h>

#include "polyclone/error.hpp"
#include "simd/level.hpp"

namespace polyclone::simd {
namespace {

TEST_CASE("kernels that gather bits stay portable where PEXT is microcode") {
  // Excavator, Zen 1 and 2, and Hygon's Dhyana.
  for (const Processor slow :
       {Processor{Level::avx2, "AuthenticAMD", 0x15}, Processor{Level::avx2, "AuthenticAMD", 0x17},
        Processor{Level::avx2, "HygonGenuine", 0x18}}) {
    CHECK(level_for(slow, Needs::bit_gathers) == Level::portable);
    CHECK(level_for(slow, Needs::vectors) == Level::avx2);
  }
  // Haswell, Zen 3 and Zen 5.
  for (const Processor fast :
       {Processor{Level::avx2, "GenuineIntel", 6}, Processor{Level::avx2, "AuthenticAMD", 0x19},
        Processor{Level::avx512, "AuthenticAMD", 0x1a}}) {
    CHECK(level_for(fast, Needs::bit_gathers) == fast.level);
    CHECK(level_for(fast, Needs::vectors) == fast.level);
  }
}

TEST_CASE("a command with some levels takes the nearest, and none that the processor lacks") {
  CHECK(nearest_built(Level::portable, Level::avx2, every_level) == Level::portable);
  CHECK(nearest_built(Level::portable, Level::avx2, 0b010) == Level::avx2);
  CHECK(nearest_built(Level::avx512, Level::avx512, 0b011) == Level::avx2);
  CHECK(nearest_built(Level::portable, Level::portable, 0b011) == Level::portable);
  CHECK_THROWS_AS(nearest_built(Level::avx2, Level::avx2, 0b100), InputError);
  CHECK_THROWS_AS(nearest_built(Level::portable, Level::portable, 0b010), InputError);
}

TEST_CASE("a level that is asked for holds for every kernel") {
  for (const Level chosen : {Level::portable, best_level()}) {
    use_level(chosen);
    const auto taken = []<Level at> { return at; };
    CHECK(dispatch(taken) == chosen);
    CHECK(dispatch<Needs::bit_gathers>(taken) == chosen);
  }
}

}  // namespace
}  // namespace polyclone::simd
