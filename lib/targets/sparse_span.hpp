// Gaussian elimination that keeps sparse rows sparse, as in the decoders of fountain codes. A row
// with one column that no earlier row had takes it as its pivot, at no cost. When there is no such
// row, a few columns are set aside to make one. Only those need a dense matrix.
#pragma once

#include "targets/boolean.hpp"

namespace polyclone {

class SparseSpan {
 public:
  /// The columns from `first_aside` on are set aside from the start.
  SparseSpan(const SetFamily& vectors, const Budget& budget, Index first_aside = no_index);

  /// Which of the vectors are a basis.
  const std::vector<Index>& independent() const { return independent_; }

  /// The span, moved by `offset`.
  AffineSystem coset(BitRow offset, const Budget& budget) &&;

  /// The vectors that are orthogonal to the span. Each row's pivot is its last 1, and the pivots
  /// rise, so the basis depends on the span alone.
  AffineSystem orthogonal(const Budget& budget) &&;

 private:
  void peel(const SetFamily& vectors, Index first_aside, const Budget& budget);
  void absorb_core(const Budget& budget);
  void lower_pivots(const Budget& budget);
  void project(SetView vector, Bits image) const;

  std::size_t width_;
  std::vector<Index> independent_;
  /// The columns that were taken as pivots at no cost, and those set aside.
  std::vector<Index> peeled_, aside_;
  BitRow is_peeled_;
  /// By column, its place in one of those two lists.
  std::vector<Index> place_;
  /// By peeled column: the columns set aside whose sum with it lies in the span.
  BitMatrix images_;
  /// The part of the span that lies within the columns set aside.
  AffineSystem core_;
};

}  // namespace polyclone
