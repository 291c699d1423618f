#pragma once

#include <compare>

#include "solver/block.hpp"

namespace polyclone {

/// The columns that are not 0 in a row of any layout. The view may lie in `room`.
SetView nonzero(const Block& block, std::size_t row, BitRow& room);

/// Copies of rows, with their supports if they have some. It takes the layout of its first row.
class BlockStore {
 public:
  std::size_t size() const { return shape_.size; }
  std::size_t bytes() const {
    return words_.size() * sizeof(Word) +
           (items_.size() + starts_.size() + supports_.size()) * sizeof(Index);
  }

  /// `block` must not be a view of this store.
  void add(const Block& block, std::size_t row);
  void add(const Block& block, std::size_t row, Index support);
  /// Keeps the first rows.
  void truncate(std::size_t rows);

  /// Valid until the next change.
  Block view() const;

  /// Column by column.
  std::strong_ordering compare(std::size_t a, std::size_t b) const;
  /// A row with a smaller one compares as smaller.
  Word prefix(std::size_t row) const;

 private:
  void add_columns(const Block& block, std::size_t row);
  std::size_t stride() const;

  Block shape_;
  std::vector<Word> words_;
  std::vector<Index> items_, starts_{0}, supports_;
};

}  // namespace polyclone
