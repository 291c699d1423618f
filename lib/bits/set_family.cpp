#include "bits/set_family.hpp"

#include "bits/tiles.hpp"
#include "core/pages.hpp"

namespace polyclone {
namespace {

/// Up to this width bits are always used: they are the faster form, and hardly larger.
constexpr std::size_t always_packed = 256;

}  // namespace

SetFamily SetFamily::singletons(std::size_t width) {
  SetFamily family(width);
  family.reserve(width, width);
  for (Index index = 0; index < width; ++index) family.add_list({&index, 1});
  return family;
}

SetFamily::Sets& SetFamily::own_sets() {
  if (sets_.use_count() != 1)
    sets_ = sets_ ? std::make_shared<Sets>(*sets_) : std::make_shared<Sets>();
  return *sets_;
}

void SetFamily::reserve(std::size_t sets, std::size_t members) {
  Sets& own = own_sets();
  own.entries.reserve(sets);
  ask_for_huge_pages(own.entries.data(), sets * sizeof(Entry));
  if (width_ <= always_packed) return own.words.reserve(sets * words_for(width_));
  own.items.reserve(members);
  ask_for_huge_pages(own.items.data(), members * sizeof(Index));
}

void SetFamily::add(const SetView& members) {
  Sets& sets = own_sets();
  const bool flipped = members.is_mostly_full();
  const SetView smaller = flipped ? ~members : members;
  const std::size_t stride = words_for(width_);
  const bool packed =
      width_ <= always_packed ? width_ > 0 : smaller.size() * sizeof(Index) > stride * sizeof(Word);
  if (packed) {
    sets.entries.push_back({sets.words.size(), static_cast<Index>(members.size()), true, false});
    sets.words.resize(sets.words.size() + stride);
    members.copy_to(Bits(sets.words).last(stride));
  } else {
    sets.entries.push_back({sets.items.size(), static_cast<Index>(smaller.size()), false, flipped});
    if (smaller.is_list()) {
      sets.items.insert(sets.items.end(), smaller.list().begin(), smaller.list().end());
    } else {
      smaller.for_each([&](Index index) { sets.items.push_back(index); });
    }
  }
}

void SetFamily::complement_all() {
  for (Entry& entry : own_sets().entries) entry.flipped = !entry.flipped;
}

std::size_t SetFamily::total_size() const {
  std::size_t total = 0;
  for (std::size_t index = 0; index < size(); ++index) total += (*this)[index].size();
  return total;
}

std::vector<Index> SetFamily::supports() const {
  std::vector<Index> support(width_);
  if (tiles_pay(*this)) {
    for_each_tile_column(*this, [&](Index column, std::size_t /*band*/, Word sets) {
      support[column] += popcount({&sets, 1});
    });
    return support;
  }
  Index mostly_full = 0;
  for (std::size_t index = 0; index < size(); ++index) {
    const SetView members = (*this)[index];
    if (members.is_mostly_full()) {
      ++mostly_full;
      (~members).for_each([&](Index absent) { --support[absent]; });
    } else {
      members.for_each([&](Index member) { ++support[member]; });
    }
  }
  for (Index& count : support) count += mostly_full;
  return support;
}

SetFamily SetFamily::transposed(const Budget& budget) const {
  SetFamily columns(size());
  if (tiles_pay(*this)) {
    budget.require(2 * BitMatrix::bytes_for(size(), width_), "the table of columns");
    BitMatrix holders(size(), width_);
    for_each_tile_column(*this, [&](Index column, std::size_t band, Word sets) {
      if (column == 0 && band % 16 == 0) budget.check();
      holders[column][band] = sets;
    });
    for (Index column = 0; column < width_; ++column) columns.add_bits(holders[column]);
    return columns;
  }
  // Sorts the ones into columns, or the zeros when those are fewer.
  const bool flipped = total_size() > size() * width_ / 2;
  const std::vector<Index> support = supports();
  std::vector<std::size_t> next(width_ + 1);
  for (std::size_t column = 0; column < width_; ++column) {
    next[column + 1] = next[column] + (flipped ? size() - support[column] : support[column]);
  }
  budget.require(2.0 * sizeof(Index) * static_cast<double>(next.back()), "the table of columns");
  std::vector<Index> holders(next.back());
  for (Index row = 0; row < size(); ++row) {
    if (row % 1024 == 0) budget.check();
    const SetView members = (*this)[row];
    (flipped ? ~members : members).for_each([&](Index column) { holders[next[column]++] = row; });
  }
  columns.reserve(width_, holders.size());
  for (std::size_t column = 0, begin = 0; column < width_; begin = next[column++]) {
    columns.add_list(std::span(holders).subspan(begin, next[column] - begin));
  }
  if (flipped) columns.complement_all();
  return columns;
}

SetFamily SetFamily::renumbered(std::span<const Index> renamed, std::size_t new_width,
                                const Budget& budget) const {
  SetFamily family(new_width);
  if (empty()) return family;
  if (tiles_pay(*this)) {
    const SetFamily columns = transposed(budget);
    std::vector<Index> sources(new_width);
    for (Index column = 0; column < width_; ++column) {
      if (renamed[column] != no_index) sources[renamed[column]] = column;
    }
    SetFamily moved(size());
    for (const Index source : sources) moved.add(columns[source]);
    return moved.transposed(budget);
  }
  family.reserve(size(), sets_->items.size());
  family.sets_->words.reserve(sets_->words.size());
  std::vector<Index> list;
  BitRow bits = empty_row(new_width);
  for (std::size_t index = 0; index < size(); ++index) {
    if (index % 1024 == 0) budget.check();
    const bool flipped = (*this)[index].is_mostly_full();
    const SetView smaller = flipped ? ~(*this)[index] : (*this)[index];
    list.clear();
    if (smaller.is_list()) {
      for (const Index member : smaller.list()) {
        if (renamed[member] != no_index) list.push_back(renamed[member]);
      }
      if (!std::is_sorted(list.begin(), list.end())) std::sort(list.begin(), list.end());
    } else {
      clear(bits);
      smaller.for_each([&](Index member) {
        if (renamed[member] != no_index) set(bits, renamed[member]);
      });
    }
    const SetView image =
        smaller.is_list() ? SetView::of_list(list, new_width) : SetView::of_bits(bits, new_width);
    family.add(flipped ? ~image : image);
  }
  return family;
}

BitMatrix SetFamily::to_matrix(const Budget& budget) const {
  budget.require(BitMatrix::bytes_for(width_, size()), "a matrix of bits");
  BitMatrix matrix(width_, size());
  for (std::size_t index = 0; index < size(); ++index) (*this)[index].copy_to(matrix[index]);
  return matrix;
}

}  // namespace polyclone
