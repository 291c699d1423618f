#pragma once

#include <memory>

#include "bits/bit_matrix.hpp"
#include "bits/set_view.hpp"
#include "core/budget.hpp"

namespace polyclone {

/// A sequence of subsets of 0..width-1, each in its smallest form. Rows, terms, edges and
/// neighbourhoods are all kept so, which lets sparse input and its complement stay small.
/// Copies share their sets until one of them is changed.
class SetFamily {
 public:
  SetFamily() = default;
  explicit SetFamily(std::size_t width) : width_(width) {}
  /// Set i holds i alone. As an order, nothing implies anything else.
  static SetFamily singletons(std::size_t width);

  std::size_t width() const { return width_; }
  std::size_t size() const { return sets_ ? sets_->entries.size() : 0; }
  bool empty() const { return size() == 0; }

  /// Valid until the next `add`.
  SetView operator[](std::size_t index) const {
    const Entry& entry = sets_->entries[index];
    if (entry.packed)
      return {nullptr, &sets_->words[entry.offset], entry.stored, width_, entry.flipped};
    return {sets_->items.data() + entry.offset, nullptr, entry.stored, width_, entry.flipped};
  }

  /// Makes room for so many sets in all, and so many members of short lists.
  void reserve(std::size_t sets, std::size_t members = 0);

  /// `members` must not belong to this family.
  void add(const SetView& members);
  void add_list(std::span<const Index> rising) { add(SetView::of_list(rising, width_)); }
  void add_bits(ConstBits bits) { add(SetView::of_bits(bits, width_)); }

  /// Replaces each set by its complement.
  void complement_all();

  /// The sum of the sets' sizes.
  std::size_t total_size() const;

  /// For each index, how many sets hold it.
  std::vector<Index> supports() const;

  /// For each index, the sets that hold it.
  SetFamily transposed(const Budget& budget) const;

  /// The sets with index i renamed to `renamed[i]`, or left out where that is `no_index`.
  /// Each index below `new_width` must be named exactly once.
  SetFamily renumbered(std::span<const Index> renamed, std::size_t new_width,
                       const Budget& budget) const;

  BitMatrix to_matrix(const Budget& budget) const;

 private:
  struct Entry {
    std::size_t offset;
    Index stored;
    bool packed, flipped;
  };

  struct Sets {
    std::vector<Entry> entries;
    std::vector<Index> items;
    std::vector<Word> words;
  };

  Sets& own_sets();

  std::size_t width_ = 0;
  std::shared_ptr<Sets> sets_;
};

}  // namespace polyclone
