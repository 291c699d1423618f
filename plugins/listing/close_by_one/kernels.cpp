#include "kernels.hpp"

namespace polyclone::close_by_one {

void search_packed(const Packed& node, Selection& selection) {
  simd::dispatch<simd::Needs::bit_gathers>(
      [&]<simd::Level level>() { list_packed<level>(node, selection); });
}

void search_shallow(const Shallow& node, Selection& selection) {
  simd::dispatch<simd::Needs::bit_gathers>(
      [&]<simd::Level level>() { list_shallow<level>(node, selection); });
}

ChildSearch small_child_search() {
  return simd::dispatch<simd::Needs::bit_gathers>(
      []<simd::Level level>() -> ChildSearch { return list_small_child<level>; });
}

}  // namespace polyclone::close_by_one
