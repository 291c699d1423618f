#include "formats/read/building/dictionary.hpp"

#include <utility>

namespace polyclone {

std::size_t Dictionary::place_of(std::string_view word, std::uint32_t hash) const {
  for (std::size_t at = hash;; ++at) {
    const Slot slot = slots_[at &= slots_.size() - 1];
    if (slot.number == vacant || (slot.hash == hash && words_[slot.number] == word)) return at;
  }
}

void Dictionary::grow(const Budget& budget) {
  std::vector<Slot> larger;
  const std::size_t size = std::max<std::size_t>(4, 2 * slots_.size());
  make_room(larger, size, budget);
  larger.resize(size);
  for (const Slot slot : std::exchange(slots_, std::move(larger))) {
    if (slot.number == vacant) continue;
    std::size_t at = slot.hash;
    while (slots_[at &= size - 1].number != vacant) ++at;
    slots_[at] = slot;
  }
}

Column Dictionary::add(std::string_view word, const Budget& budget) {
  if (2 * words_.size() >= slots_.size()) grow(budget);
  const auto hash = static_cast<std::uint32_t>(std::hash<std::string_view>()(word));
  Slot& slot = slots_[place_of(word, hash)];
  if (slot.number != vacant) return slot.number;
  make_room(words_, 1, budget);
  slot = {hash, static_cast<Column>(words_.size())};
  words_.emplace_back(word);
  return slot.number;
}

std::optional<Column> Dictionary::find(std::string_view word) const {
  if (slots_.empty()) return {};
  const Column number = slots_[place_of(word, std::hash<std::string_view>()(word))].number;
  return number == vacant ? std::nullopt : std::optional(number);
}

}  // namespace polyclone
