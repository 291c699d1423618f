// Few columns are left of an intersection of wide rows, so it is given as a list.
#include "transposed.hpp"

// clang-format off
#include "simd/begin.hpp"
#include "simd/masks.hpp"
// clang-format on

namespace polyclone::POLYCLONE_SIMD {
namespace {

Index* list_shared(std::span<const Word* const> rows, Bits shared, Index* columns) {
  constexpr std::size_t vectors = close_by_one::intent_stretch * sizeof(Word) / sizeof(Lanes);
  for (std::size_t start = 0; start < shared.size(); start += close_by_one::intent_stretch) {
    Lanes sums[vectors];
    for (Lanes& sum : sums) sum = ~Lanes{};
    for (const Word* row : rows) {
#pragma GCC unroll 8
      for (std::size_t at = 0; at < vectors; ++at) {
        Lanes some;
        std::memcpy(&some, row + start + at * lane_count / 2, sizeof some);
        sums[at] &= some;
      }
    }
#pragma GCC unroll 8
    for (std::size_t at = 0; at < vectors; ++at)
      std::memcpy(&shared[start + at * lane_count / 2], &sums[at], sizeof(Lanes));
  }
  return list_ones(shared, columns);
}

}  // namespace
}  // namespace polyclone::POLYCLONE_SIMD

#include "simd/end.hpp"

template <>
polyclone::Index* polyclone::close_by_one::list_intent<POLYCLONE_SIMD_TAG>(
    std::span<const Word* const> rows, Bits scratch, Index* columns) {
  return POLYCLONE_SIMD::list_shared(rows, scratch, columns);
}
