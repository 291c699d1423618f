#pragma once

#include "boolean/queries/support.hpp"

namespace polyclone {

/// The supports of itemsets, from a cache of bounded size or else from the rows. Itemsets are
/// rising lists. One thread uses it.
class KnownSupports {
 public:
  KnownSupports(const RowIndex& index, std::size_t width, std::size_t most_bytes)
      : index_(index), width_(width), most_words_(most_bytes / sizeof(Index) / 2), slots_(1024) {}

  /// The hash of an itemset is the sum of those of its columns.
  static Word hash_of(Index column) {
    const Word mixed = (column + Word{1}) * 0x9e3779b97f4a7c15;
    return (mixed ^ mixed >> 32) * 0xd6e8feb86659fd93;
  }

  void remember(std::span<const Index> itemset, Word hash, Index support);
  /// Of the itemset without the column at one place. `hash` is that of the whole.
  Index without(std::span<const Index> itemset, Word hash, std::size_t place);

 private:
  struct Slot {
    /// The high half of the hash, and where the entry starts, from 1.
    Index check = 0, entry = 0;
  };

  void make_room();
  void index_entry(Slot slot);

  const RowIndex& index_;
  std::size_t width_, most_words_, size_ = 0;
  std::vector<Slot> slots_;
  /// Each is its support, its size and its columns.
  std::vector<Index> entries_{0}, smaller_;
  RowIndex::Room room_;
};

}  // namespace polyclone
