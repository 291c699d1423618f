#include "formats/read/building/dictionary.hpp"

#include <utility>

#include "formats/text/unicode.hpp"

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
  if (!uncomposed_.empty() || !is_ascii(word)) {
    std::string normal = composed(word);
    if (const auto known = find_composed(normal)) return *known;
    if (normal != word) uncomposed_.emplace(std::move(normal), words_.size());
  }
  make_room(words_, 1, budget);
  slot = {hash, static_cast<Column>(words_.size())};
  words_.emplace_back(word);
  return slot.number;
}

std::optional<Column> Dictionary::find(std::string_view word) const {
  const auto number = find_exactly(word);
  return number || (uncomposed_.empty() && is_ascii(word)) ? number : find_composed(composed(word));
}

std::optional<Column> Dictionary::find_composed(const std::string& normal) const {
  const auto other = uncomposed_.find(normal);
  return other != uncomposed_.end() ? other->second : find_exactly(normal);
}

std::optional<Column> Dictionary::find_exactly(std::string_view word) const {
  if (slots_.empty()) return {};
  const Column number = slots_[place_of(word, std::hash<std::string_view>()(word))].number;
  return number == vacant ? std::nullopt : std::optional(number);
}

}  // namespace polyclone
