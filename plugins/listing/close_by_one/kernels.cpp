#include "kernels.hpp"

namespace polyclone::close_by_one {

void search_packed(const Packed& node, Harvest& harvest) {
  simd::dispatch<simd::Needs::bit_gathers>(
      [&]<simd::Level level>() { list_packed<level>(node, harvest); });
}

void search_shallow(const Shallow& node, Harvest& harvest) {
  simd::dispatch<simd::Needs::bit_gathers>(
      [&]<simd::Level level>() { list_shallow<level>(node, harvest); });
}

ChildSearch small_child_search() {
  return simd::dispatch<simd::Needs::bit_gathers>(
      []<simd::Level level>() -> ChildSearch { return list_small_child<level>; });
}

}  // namespace polyclone::close_by_one
