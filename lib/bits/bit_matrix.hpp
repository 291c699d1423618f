#pragma once

#include "bits/bits.hpp"

namespace polyclone {

/// Rows of one width, side by side in memory.
class BitMatrix {
 public:
  BitMatrix() : BitMatrix(0) {}
  explicit BitMatrix(std::size_t width, std::size_t rows = 0)
      : width_(width), stride_(words_for(width)), size_(rows), words_(rows * stride_) {}

  static double bytes_for(std::size_t width, std::size_t rows) {
    return static_cast<double>(words_for(width) * sizeof(Word)) * static_cast<double>(rows);
  }

  std::size_t width() const { return width_; }
  std::size_t stride() const { return stride_; }
  std::size_t size() const { return size_; }
  const Word* data() const { return words_.data(); }

  Bits operator[](std::size_t row) { return {words_.data() + row * stride_, stride_}; }
  ConstBits operator[](std::size_t row) const { return {words_.data() + row * stride_, stride_}; }

  /// New rows are empty. Growing may move all rows.
  void resize(std::size_t rows) {
    size_ = rows;
    words_.resize(rows * stride_);
  }
  /// Drops the columns from `width` on, which must be empty.
  void narrow(std::size_t width) {
    const std::size_t stride = words_for(width);
    for (std::size_t row = 1; row < size_ && stride != stride_; ++row)
      std::copy_n(words_.data() + row * stride_, stride, words_.data() + row * stride);
    width_ = width;
    stride_ = stride;
    resize(size_);
  }
  Bits add_row() {
    resize(size_ + 1);
    return (*this)[size_ - 1];
  }

 private:
  std::size_t width_, stride_, size_;
  std::vector<Word> words_;
};

}  // namespace polyclone
