#include "algebra/vector_operation.hpp"

namespace polyclone {

VectorOperation::VectorOperation(const Operation& operation, std::size_t width)
    : lookup_{operation.domain(), operation.arity(), stride_for(width), operation.table(), {}},
      kernel_(simd::dispatch([]<simd::Level level>() { return &sweep_at_level<level>; })) {
  if (lookup_.table.size() <= lookup_.short_table.size()) {
    std::ranges::copy(lookup_.table, lookup_.short_table.begin());
  }
}

}  // namespace polyclone
