#include "bits/set_view.hpp"

#include <utility>

namespace polyclone {

/// Calls visit(position, word) on each word of the set until it returns false.
template <class Visit>
bool SetView::all_words(Visit visit) const {
  const std::size_t count = words_for(width_);
  const Word mask = flipped_ ? ~Word{0} : 0;
  const Index* next = items_;
  for (std::size_t at = 0; at < count; ++at) {
    Word stored = 0;
    if (words_ != nullptr) {
      stored = words_[at];
    } else {
      for (; next != items_ + stored_ && *next / word_bits == at; ++next) stored |= bit(*next);
    }
    if (!visit(at, (stored ^ mask) & low_bits(width_ - at * word_bits))) return false;
  }
  return true;
}

std::vector<Index> SetView::to_list() const {
  std::vector<Index> members;
  members.reserve(size());
  for_each([&](Index index) { members.push_back(index); });
  return members;
}

BitRow SetView::to_bits() const {
  BitRow row = empty_row(width_);
  unite_into(row);
  return row;
}

Word SetView::word_at(std::size_t at) const {
  if (at >= words_for(width_)) return 0;
  if (words_ != nullptr) return word(at);
  Word stored = 0;
  const Index* end = items_ + stored_;
  for (auto next = std::lower_bound(items_, end, at * word_bits);
       next != end && *next / word_bits == at; ++next) {
    stored |= bit(*next);
  }
  return flipped_ ? ~stored & low_bits(width_ - at * word_bits) : stored;
}

void SetView::copy_to(Bits row) const {
  if (is_bits()) return assign(row, {words_, row.size()});
  clear(row);
  if (!is_list()) return unite_stored(row);
  // Each word grows in a register and is stored after every member, so that no step branches.
  Word gathered = 0;
  std::size_t last = 0;
  for (const Index member : list()) {
    const std::size_t at = member / word_bits;
    row[at] = gathered = (gathered & -Word{std::exchange(last, at) == at}) | bit(member);
  }
}

void SetView::unite_stored(Bits row) const {
  if (is_list()) {
    // Gathers each word in a register: setting bits in memory makes each wait for the last.
    for (const Index *next = items_, *end = next + stored_; next != end;) {
      const std::size_t at = *next / word_bits;
      Word gathered = 0;
      for (; next != end && *next / word_bits == at; ++next) gathered |= bit(*next);
      row[at] |= gathered;
    }
  } else {
    all_words([&](std::size_t at, Word members) { return row[at] |= members, true; });
  }
}

void SetView::intersect_stored(Bits row) const {
  if ((~*this).is_list()) {
    for (const Index absent : list()) reset(row, absent);
  } else {
    all_words([&](std::size_t at, Word members) { return row[at] &= members, true; });
  }
}

bool SetView::intersects(ConstBits row) const {
  if (is_list()) return std::ranges::any_of(list(), [&](Index index) { return test(row, index); });
  if (words_ != nullptr && width_ != 0) {
    const Word flip = flipped_ ? ~Word{0} : 0;
    const std::size_t last = words_for(width_) - 1;
    for (std::size_t at = 0; at < last; ++at) {
      if (((words_[at] ^ flip) & row[at]) != 0) return true;
    }
    return (word(last) & row[last]) != 0;
  }
  return !all_words([&](std::size_t at, Word members) { return (row[at] & members) == 0; });
}

bool SetView::is_subset_of(ConstBits row) const {
  if (is_list()) return std::ranges::all_of(list(), [&](Index index) { return test(row, index); });
  return all_words([&](std::size_t at, Word members) { return (members & ~row[at]) == 0; });
}

bool SetView::is_subset_of(SetView other) const {
  if (size() > other.size()) return false;
  if (is_list()) return std::ranges::all_of(list(), [&](Index at) { return other.contains(at); });
  if ((~other).is_list()) return (~other).is_subset_of(~*this);
  if (other.words_ == nullptr) return is_subset_of(other.to_bits());
  return all_words([&](std::size_t at, Word members) { return (members & ~other.word(at)) == 0; });
}

}  // namespace polyclone
