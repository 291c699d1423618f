#include "bits/found_rows.hpp"

#include <functional>
#include <string_view>

namespace polyclone {

bool FoundRows::insert(ConstBits row) {
  const std::size_t slot = slot_of(row);
  if (slots_[slot] != empty) return false;
  slots_[slot] = size();
  assign(rows_.add_row(), row);
  if (2 * size() > slots_.size()) grow();
  return true;
}

void FoundRows::clear() {
  rows_.resize(0);
  slots_.assign(first_slots, empty);
}

std::size_t FoundRows::slot_of(ConstBits row) const {
  const std::string_view bytes(reinterpret_cast<const char*>(row.data()), row.size_bytes());
  const std::size_t mask = slots_.size() - 1;
  std::size_t slot = std::hash<std::string_view>()(bytes) & mask;
  while (slots_[slot] != empty && !std::ranges::equal(rows_[slots_[slot]], row)) {
    slot = (slot + 1) & mask;
  }
  return slot;
}

void FoundRows::grow() {
  const std::size_t slots = 2 * slots_.size();
  if (slots > slots_.capacity()) {
    budget_.require(BitMatrix::bytes_for(rows_.width() + word_bits, slots), "the answers so far");
  }
  slots_.assign(slots, empty);
  for (std::size_t index = 0; index < size(); ++index) slots_[slot_of(rows_[index])] = index;
}

}  // namespace polyclone
