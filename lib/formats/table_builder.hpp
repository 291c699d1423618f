#pragma once

#include "formats/reading.hpp"

namespace polyclone {

/// Writes cells straight into a table's memory, within the budget, and before its columns are
/// known. The reader answers for each row having rising columns and no zeros by the end.
class TableBuilder {
 public:
  static constexpr Column dropped = ~Column{0};

  explicit TableBuilder(const Budget& budget) : budget_(budget) {}
  TableBuilder(Table table, const Budget& budget) : table_(std::move(table)), budget_(budget) {}

  void reserve(std::size_t rows, std::size_t cells) {
    make_room(table_.ends_, rows, budget_);
    make_room(table_.cells_, cells, budget_);
  }

  void add(Column column, std::uint16_t value = 1) {
    if (table_.cells_.size() == table_.cells_.capacity()) make_room(table_.cells_, 1, budget_);
    Cell& cell = table_.cells_.emplace_back();
    cell.column = column;
    cell.value = value;
  }

  /// Adds `count` cells, which the caller fills.
  std::span<Cell> extend(std::size_t count) {
    make_room(table_.cells_, count, budget_);
    table_.cells_.resize(table_.cells_.size() + count);
    return std::span(table_.cells_).last(count);
  }

  void end_row(const Lines& lines) {
    lines.check_height(size() + 1);
    make_room(table_.ends_, 1, budget_);
    table_.ends_.push_back(table_.cells_.size());
  }

  std::size_t size() const { return table_.size(); }

  /// Moves column c to position[c], which may be `dropped`, then sorts each row and drops repeats.
  void renumber(std::span<const Column> position);

  Table finish(std::vector<std::string> names) {
    table_.names_ = std::move(names);
    return std::move(table_);
  }

 private:
  Table table_;
  const Budget& budget_;
};

}  // namespace polyclone
