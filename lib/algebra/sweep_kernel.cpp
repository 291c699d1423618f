// Applies a table to vectors. For each stretch of columns, the arguments that stay give a place in
// the table once, and each vector of the moving argument adds its own share to that place.
#include "algebra/vector_operation.hpp"
#include "simd/begin.hpp"
#if POLYCLONE_SIMD_LEVEL > 0
#include "simd/bytes.hpp"
#endif

namespace polyclone::POLYCLONE_SIMD {
namespace {

using Lookup = VectorOperation::Lookup;
using Sweep = VectorOperation::Sweep;

void sweep_by_loads(const Lookup& lookup, Sweep sweep, std::size_t column, Value* out) {
  std::array<Index, vector_grain> places{};
  Index weight = 1, moving_weight = 0;
  for (unsigned argument = lookup.arity; argument-- > 0; weight *= lookup.domain) {
    if (argument == sweep.moving) {
      moving_weight = weight;
      continue;
    }
    const Value* values = sweep.arguments[argument] + column;
    for (std::size_t at = 0; at < vector_grain; ++at) places[at] += weight * values[at];
  }
  const Value* table = lookup.table.data();
  const Value* moving = sweep.arguments[sweep.moving];
  const std::size_t stride = lookup.stride;
  for (std::size_t start = column; start < sweep.count * stride; start += stride) {
    for (std::size_t at = 0; at < vector_grain; ++at) {
      out[start + at] = table[places[at] + moving_weight * moving[start + at]];
    }
  }
}

#if POLYCLONE_SIMD_LEVEL > 0
template <std::size_t size>
void sweep_by_shuffles(const Lookup& lookup, Sweep sweep, std::size_t column, Value* out) {
  Bytes places = zero_bytes();
  unsigned weight = 1, moving_weight = 0;
  for (unsigned argument = lookup.arity; argument-- > 0; weight *= lookup.domain) {
    if (argument == sweep.moving) {
      moving_weight = weight;
      continue;
    }
    places = add_scaled_bytes(places, weight, load_bytes<size>(sweep.arguments[argument] + column));
  }
  const Value* moving = sweep.arguments[sweep.moving];
  const std::size_t stride = lookup.stride, entries = lookup.table.size();
  for (std::size_t start = column; start < sweep.count * stride; start += stride) {
    const Bytes indices = add_scaled_bytes(places, moving_weight, load_bytes<size>(moving + start));
    store_bytes<size>(out + start, look_up_bytes(lookup.short_table.data(), entries, indices));
  }
}
#endif

void sweep_columns(const Lookup& lookup, Sweep sweep, Value* out) {
  std::size_t column = 0;
#if POLYCLONE_SIMD_LEVEL > 0
  if (lookup.table.size() <= lookup.short_table.size()) {
    for (; column + 32 <= lookup.stride; column += 32) {
      sweep_by_shuffles<32>(lookup, sweep, column, out);
    }
    if (column < lookup.stride) sweep_by_shuffles<16>(lookup, sweep, column, out);
    return;
  }
#endif
  for (; column < lookup.stride; column += vector_grain) sweep_by_loads(lookup, sweep, column, out);
}

}  // namespace
}  // namespace polyclone::POLYCLONE_SIMD
#include "simd/end.hpp"

template <>
void polyclone::sweep_at_level<POLYCLONE_SIMD_TAG>(const VectorOperation::Lookup& lookup,
                                                   const VectorOperation::Sweep& sweep,
                                                   Value* out) {
  POLYCLONE_SIMD::sweep_columns(lookup, sweep, out);
}
