#pragma once

#include <array>

#include "algebra/vectors.hpp"
#include "polyclone/rules.hpp"
#include "simd/level.hpp"

namespace polyclone {

/// An operation, ready to be applied to whole vectors of one width. It must outlive this.
class VectorOperation {
 public:
  /// One argument runs through `count` vectors that lie side by side, and the others stay.
  struct Sweep {
    const Value* const* arguments;
    unsigned moving;
    std::size_t count;
  };

  /// What the kernel reads.
  struct Lookup {
    unsigned domain, arity;
    std::size_t stride;
    std::span<const Value> table;
    /// A copy of a table that is short enough for byte shuffles.
    std::array<Value, 256> short_table;
  };

  VectorOperation(const Operation& operation, std::size_t width);

  unsigned arity() const { return lookup_.arity; }

  /// Writes the results side by side. A single result may replace one of its arguments.
  void sweep(const Sweep& sweep, Value* out) const { kernel_(lookup_, sweep, out); }

  /// For a binary operation: `left` times each of `count` vectors from `right` on.
  void multiply(const Value* left, const Value* right, Value* out, std::size_t count = 1) const {
    const std::array arguments{left, right};
    sweep({arguments.data(), 1, count}, out);
  }

 private:
  Lookup lookup_;
  void (*kernel_)(const Lookup&, const Sweep&, Value*);
};

template <simd::Level>
void sweep_at_level(const VectorOperation::Lookup& lookup, const VectorOperation::Sweep& sweep,
                    Value* out);

}  // namespace polyclone
