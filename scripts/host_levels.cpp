// Prints the numbers of the vector levels that this processor would use, for ./run.
#include <cstdio>

#include "simd/level.hpp"

int main() {
  using namespace polyclone::simd;
  const Level gathers = fastest_level(Needs::bit_gathers), vectors = fastest_level(Needs::vectors);
  if (gathers != vectors) std::printf("%d_", static_cast<int>(gathers));
  std::printf("%d\n", static_cast<int>(vectors));
}
