#pragma once

#include "bits/bits.hpp"

namespace polyclone {

/// A subset of 0..width-1, stored as a rising list or as bits, and possibly as its complement.
/// So a set that is nearly empty or nearly full takes little room, and complementing is free.
class SetView {
 public:
  static SetView of_list(std::span<const Index> rising, std::size_t width) {
    return {rising.data(), nullptr, rising.size(), width, false};
  }
  static SetView all(std::size_t width) { return ~of_list({}, width); }
  static SetView of_bits(ConstBits bits, std::size_t width) {
    return {nullptr, bits.data(), popcount(bits), width, false};
  }

  std::size_t width() const { return width_; }
  std::size_t size() const { return flipped_ ? width_ - stored_ : stored_; }
  bool empty() const { return size() == 0; }
  bool full() const { return size() == width_; }
  bool is_mostly_full() const { return size() > width_ / 2; }
  SetView operator~() const { return {items_, words_, stored_, width_, !flipped_}; }

  /// Whether `list()` gives the members.
  bool is_list() const { return words_ == nullptr && !flipped_; }
  std::span<const Index> list() const { return {items_, stored_}; }

  bool contains(Index index) const {
    const bool stored = words_ != nullptr ? (words_[index / word_bits] & bit(index)) != 0
                                          : std::binary_search(items_, items_ + stored_, index);
    return stored != flipped_;
  }

  /// The lowest member that `accept` takes, or `no_index`. Only when it is inlined can a kernel
  /// inline its own `accept`, which uses more instructions than this function may.
  template <class Accept>
  [[gnu::always_inline]] Index find(Accept&& accept) const {
    if (words_ != nullptr) {
      for (std::size_t at = 0; at < words_for(width_); ++at) {
        for (const Index offset : ones(word(at))) {
          if (const Index index = at * word_bits + offset; accept(index)) return index;
        }
      }
    } else if (!flipped_) {
      for (const Index index : list()) {
        if (accept(index)) return index;
      }
    } else {
      for (Index index = 0, absent = 0; index < width_; ++index) {
        if (absent < stored_ && items_[absent] == index) {
          ++absent;
        } else if (accept(index)) {
          return index;
        }
      }
    }
    return no_index;
  }

  /// Visits the members, rising.
  template <class Visit>
  [[gnu::always_inline]] void for_each(Visit&& visit) const {
    find([&](Index index) __attribute__((always_inline)) { return visit(index), false; });
  }

  std::vector<Index> to_list() const;
  BitRow to_bits() const;
  /// The members from 64 * at to 64 * at + 63.
  Word word_at(std::size_t at) const;

  // Each of these takes a row of the same width.
  void copy_to(Bits row) const;
  void unite_into(Bits row) const {
    if (!is_bits()) return unite_stored(row);
    unite(row, {words_, row.size()});
  }
  void intersect_into(Bits row) const {
    if (!is_bits()) return intersect_stored(row);
    intersect(row, {words_, row.size()});
  }
  void subtract_from(Bits row) const { (~*this).intersect_into(row); }
  bool intersects(ConstBits row) const;
  bool includes(ConstBits row) const { return !(~*this).intersects(row); }
  bool is_subset_of(ConstBits row) const;

  bool is_subset_of(SetView other) const;

 private:
  friend class SetFamily;

  SetView(const Index* items, const Word* words, std::size_t stored, std::size_t width,
          bool flipped)
      : items_(items), words_(words), stored_(stored), width_(width), flipped_(flipped) {}

  /// A word of a set that is stored as bits.
  Word word(std::size_t at) const {
    return flipped_ ? ~words_[at] & low_bits(width_ - at * word_bits) : words_[at];
  }

  bool is_bits() const { return words_ != nullptr && !flipped_; }
  void unite_stored(Bits row) const;
  void intersect_stored(Bits row) const;

  template <class Visit>
  bool all_words(Visit visit) const;

  const Index* items_;
  const Word* words_;
  Index stored_, width_;
  bool flipped_;
};

}  // namespace polyclone
