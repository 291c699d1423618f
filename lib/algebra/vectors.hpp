// Vectors as the algebraic solvers keep them: one byte per column, filled up to a multiple of 16
// bytes with copies of the last column. An operation on columns keeps the copies right, so vectors
// are computed, hashed and compared in whole registers.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

namespace polyclone {

using Value = std::uint8_t;

inline constexpr std::size_t vector_grain = 16;

constexpr std::size_t stride_for(std::size_t width) {
  return (width + vector_grain - 1) / vector_grain * vector_grain;
}

/// Writes `stride_for(values.size())` bytes.
inline void pad_into(std::span<const Value> values, Value* out) {
  if (values.empty()) return;
  std::fill(std::copy(values.begin(), values.end(), out), out + stride_for(values.size()),
            values.back());
}

/// Vectors of one width, side by side in memory.
class VectorList {
 public:
  explicit VectorList(std::size_t width = 0, std::size_t size = 0)
      : stride_(stride_for(width)), size_(size), bytes_(size * stride_) {}

  std::size_t size() const { return size_; }
  Value* operator[](std::size_t index) { return bytes_.data() + index * stride_; }
  const Value* operator[](std::size_t index) const { return bytes_.data() + index * stride_; }

  /// Appends the zero vector. All vectors may move.
  Value* add() {
    bytes_.resize(++size_ * stride_);
    return (*this)[size_ - 1];
  }
  void add(std::span<const Value> values) { pad_into(values, add()); }

 private:
  std::size_t stride_, size_;
  std::vector<Value> bytes_;
};

}  // namespace polyclone
