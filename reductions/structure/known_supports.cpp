#include "structure/known_supports.hpp"

#include <utility>

namespace polyclone {

void KnownSupports::index_entry(Slot slot) {
  std::size_t at = Word{slot.check} * slots_.size() >> 32;
  while (slots_[at].entry != 0) at = (at + 1) & (slots_.size() - 1);
  slots_[at] = slot;
}

/// A full cache starts again. The search has moved on to other columns by then.
void KnownSupports::make_room() {
  if (entries_.size() > most_words_) {
    entries_.resize(1);
    std::ranges::fill(slots_, Slot());
    size_ = 0;
  }
  if (2 * ++size_ <= slots_.size()) return;
  for (const Slot slot : std::exchange(slots_, std::vector<Slot>(2 * slots_.size()))) {
    if (slot.entry != 0) index_entry(slot);
  }
}

void KnownSupports::remember(std::span<const Index> itemset, Word hash, Index support) {
  make_room();
  index_entry({static_cast<Index>(hash >> 32), static_cast<Index>(entries_.size())});
  entries_.insert(entries_.end(), {support, static_cast<Index>(itemset.size())});
  entries_.insert(entries_.end(), itemset.begin(), itemset.end());
}

Index KnownSupports::without(std::span<const Index> itemset, Word hash, std::size_t place) {
  hash -= hash_of(itemset[place]);
  const auto check = static_cast<Index>(hash >> 32);
  const std::size_t size = itemset.size() - 1;
  for (std::size_t at = Word{check} * slots_.size() >> 32; slots_[at].entry != 0;
       at = (at + 1) & (slots_.size() - 1)) {
    const Index* entry = &entries_[slots_[at].entry];
    if (slots_[at].check != check || entry[1] != size) continue;
    Index differences = 0;
    for (std::size_t column = 0; column < size; ++column)
      differences |= entry[2 + column] ^ itemset[column + (column >= place ? 1 : 0)];
    if (differences == 0) return entry[0];
  }
  smaller_.assign(itemset.begin(), itemset.end());
  smaller_.erase(smaller_.begin() + place);
  const Index support = index_.holders(SetView::of_list(smaller_, width_), room_).size();
  remember(smaller_, hash, support);
  return support;
}

}  // namespace polyclone
