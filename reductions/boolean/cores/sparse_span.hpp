// Gaussian elimination that keeps sparse rows sparse, as in the decoders of fountain codes. A row
// with one column that no earlier row had takes it as its pivot, at no cost. When there is no such
// row, a few columns are set aside to make one. Only those need a dense matrix.
#pragma once

#include "targets/boolean.hpp"

namespace polyclone {

class SparseSpan {
 public:
  SparseSpan(const SetFamily& vectors, const Budget& budget);

  /// Which of the vectors are a basis.
  const std::vector<Index>& independent() const { return independent_; }

  /// The span, moved by `offset`.
  AffineSystem coset(BitRow offset, const Budget& budget) &&;

 private:
  void peel(const SetFamily& vectors, const Budget& budget);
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
