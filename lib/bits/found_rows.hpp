#pragma once

#include "bits/bit_matrix.hpp"
#include "core/budget.hpp"

namespace polyclone {

/// The distinct rows that a search has met, in that order. So it is both the search's memory and
/// its queue.
class FoundRows {
 public:
  FoundRows(std::size_t width, const Budget& budget) : rows_(width), budget_(budget) {}

  std::size_t size() const { return rows_.size(); }
  /// Valid until the next `insert`.
  ConstBits operator[](std::size_t index) const { return rows_[index]; }

  bool contains(ConstBits row) const { return slots_[slot_of(row)] != empty; }
  /// Whether the row is new.
  bool insert(ConstBits row);
  void clear();

 private:
  static constexpr std::size_t empty = ~std::size_t{0}, first_slots = 16;

  std::size_t slot_of(ConstBits row) const;
  void grow();

  BitMatrix rows_;
  /// A hash table of row numbers, at most half full.
  std::vector<std::size_t> slots_ = std::vector<std::size_t>(first_slots, empty);
  const Budget& budget_;
};

}  // namespace polyclone
