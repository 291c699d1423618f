// The rows of a node of lists on its surveyed columns, in each form that the search goes on with.
#pragma once

#include "kernels.hpp"
#include "lists.hpp"

namespace polyclone::close_by_one {

/// Gathers the rows of a node, each with its open columns first.
class Projection {
 public:
  /// The rows to come lie in `storage`.
  Projection(Index* storage, std::size_t rows, std::size_t columns, bool merging, Arena& arena)
      : storage_(storage),
        rows_(arena.take<ListRow>(rows)),
        opens_(arena.take<Index>(rows)),
        slot_bits_(std::bit_width(rows)) {
    if (!merging) return;
    slots_ = arena.take<Index>(bit(slot_bits_));
    std::fill_n(slots_, bit(slot_bits_), no_index);
    marks_ = arena.take<Index>(columns);
    std::fill_n(marks_, columns, 0);
  }

  /// False if the row was merged into one with the same open columns, which keeps the excluded
  /// columns that both have.
  bool add(ListRow row, Index opens) {
    if (slots_ != nullptr) {
      Word hash = 0;
      for (const Index column : row.list().first(opens))
        hash = (hash + column + 1) * 0x9E3779B97F4A7C15;
      Index& slot = slots_[hash >> (word_bits - slot_bits_)];
      if (slot != no_index && std::ranges::equal(open(slot), row.list().first(opens))) {
        merge(rows_[slot], row, opens);
        return false;
      }
      slot = size_;
    }
    rows_[size_] = row;
    opens_[size_++] = opens;
    return true;
  }

  std::span<const ListRow> rows() const { return {rows_, size_}; }
  std::span<const Index> open(Index row) const { return {rows_[row].columns, opens_[row]}; }

 private:
  void merge(ListRow& kept, ListRow row, Index opens) {
    kept.weight += row.weight;
    if (kept.size == opens) return;
    ++mark_;
    for (const Index column : row.list().subspan(opens)) marks_[column] = mark_;
    Index* const columns = storage_ + (kept.columns - storage_);
    Index size = opens;
    for (const Index column : kept.list().subspan(opens)) {
      columns[size] = column;
      size += marks_[column] == mark_ ? 1 : 0;
    }
    kept.size = size;
  }

  Index* storage_;
  ListRow* rows_;
  Index* opens_;
  Index size_ = 0, mark_ = 0;
  unsigned slot_bits_;
  Index* slots_ = nullptr;
  Index* marks_ = nullptr;
};

/// The variable of each open column.
const Index* names_of(const Child& node, const Survey& columns, Arena& arena);

/// Leaves out the rows that no child would have, or that are too short to hold an answer.
Projection project(const Child& node, const Survey& columns, const Index* names,
                   const Selection& selection);

/// Keeps each row, with its columns in any order. There are no stars.
const ListRow* relabel(const Child& node, const Survey& columns, Arena& arena);
Crossed cross(const Lists& lists, std::size_t rows, const Selection& selection);

Packed pack(const Child& node, const Survey& columns, const Selection& selection);

}  // namespace polyclone::close_by_one
