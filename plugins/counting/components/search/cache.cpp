#include "cache.hpp"

#include <array>
#include <memory>

#include "core/pages.hpp"

namespace polyclone::components {
namespace {

constexpr std::size_t first_slots = 64;
/// So the index takes a quarter of the memory.
constexpr std::size_t words_per_slot = 3;
constexpr std::size_t bytes_per_slot = (words_per_slot + 1) * sizeof(Word);
/// Below this size, asking the system about memory would cost more than the count.
constexpr std::size_t trifling_bytes = 1 << 20;

template <class T>
std::vector<T> with_capacity(std::size_t capacity) {
  std::vector<T> items;
  items.reserve(capacity);
  ask_for_huge_pages(items.data(), capacity * sizeof(T));
  return items;
}

}  // namespace

void Cache::store(ConstBits key, ConstBits value, std::uint64_t work, const Budget& budget) {
  const std::size_t words = 1 + key.size() + value.size();
  while (!has_room(words) && grow(budget)) {
  }
  if (words > words_.capacity() / 2) return;
  while (!has_room(words)) drop_cheaper_half();

  const std::size_t at = words_.size();
  const auto worth = static_cast<Word>(std::bit_width(work / words >> 1));
  words_.push_back(std::bit_cast<Word>(Header{key.size(), value.size(), worth}));
  words_.insert(words_.end(), key.begin(), key.end());
  words_.insert(words_.end(), value.begin(), value.end());
  index_entry(at);
}

bool Cache::has_room(std::size_t words) const {
  return words_.size() + words <= words_.capacity() && 4 * entries_ < 3 * slots_.size();
}

bool Cache::grow(const Budget& budget) {
  const std::size_t slots = std::max(first_slots, 2 * slots_.size());
  const std::size_t bytes = slots * bytes_per_slot;
  if (bytes > most_bytes_) return false;
  if (bytes > trifling_bytes && bytes > budget.spare_bytes()) return false;
  std::vector<Word> words = with_capacity<Word>(slots * words_per_slot);
  std::vector<Slot> index = with_capacity<Slot>(slots);
  slots_ = std::move(index);
  words.assign(words_.begin(), words_.end());
  words_ = std::move(words);
  rebuild_index(slots);
  return true;
}

void Cache::drop_cheaper_half() {
  std::array<std::size_t, word_bits> words_by_worth{};
  for (std::size_t at = 0; at < words_.size();) {
    const auto header = std::bit_cast<Header>(words_[at]);
    words_by_worth[header.worth] += header.entry_words();
    at += header.entry_words();
  }
  // All below the median worth goes, and the oldest of that worth.
  std::size_t median = 0, excess = (words_.size() + 1) / 2;
  while (words_by_worth[median] < excess) excess -= words_by_worth[median++];

  std::size_t kept = 0;
  for (std::size_t at = 0; at < words_.size();) {
    const auto header = std::bit_cast<Header>(words_[at]);
    const std::size_t end = at + header.entry_words();
    if (header.worth > median || (header.worth == median && excess == 0)) {
      while (at < end) words_[kept++] = words_[at++];
    } else if (header.worth == median) {
      excess -= std::min(excess, header.entry_words());
    }
    at = end;
  }
  words_.resize(kept);
  rebuild_index(slots_.size());
}

void Cache::index_entry(std::size_t at) {
  const Word hash = hash_of({&words_[at + 1], std::bit_cast<Header>(words_[at]).key_words});
  std::size_t slot = home(hash);
  while (slots_[slot].key_at != 0) slot = next(slot);
  slots_[slot] = {static_cast<Index>(hash), static_cast<Index>(at + 1)};
  ++entries_;
}

void Cache::rebuild_index(std::size_t slots) {
  slots_.assign(slots, {});
  entries_ = 0;
  for (std::size_t at = 0; at < words_.size();) {
    index_entry(at);
    at += std::bit_cast<Header>(words_[at]).entry_words();
  }
}

}  // namespace polyclone::components
