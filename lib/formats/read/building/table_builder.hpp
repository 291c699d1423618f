#pragma once

#include "core/pages.hpp"
#include "formats/read/reading.hpp"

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
    prepare_pages(table_.cells_.data(), cells * sizeof(Cell));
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

  /// Adds a 1 in each of these columns, and gives the number of cells before them.
  std::size_t add_ones(std::span<const Column> columns) {
    if (ones_.size() < columns.size()) ones_.resize(columns.size(), {0, 1});
    for (std::size_t at = 0; at < columns.size(); ++at) ones_[at].column = columns[at];
    make_room(table_.cells_, columns.size(), budget_);
    table_.cells_.insert(table_.cells_.end(), ones_.data(), ones_.data() + columns.size());
    return table_.cells_.size() - columns.size();
  }

  void end_row(const Lines& lines) { end_row_at(table_.cells_.size(), lines); }
  /// Ends a row after this many cells of the whole table.
  void end_row_at(std::size_t cells, const Lines& lines) {
    if (size() == table_.ends_.capacity()) make_room(table_.ends_, 1, budget_);
    if (size() == Table::max_rows) lines.check_height(size() + 1);
    table_.ends_.push_back(cells);
  }

  /// Ends `count` rows of `length` cells each, which were added beforehand.
  void end_rows(std::size_t count, std::size_t length) {
    make_room(table_.ends_, count, budget_);
    std::size_t end = size() == 0 ? 0 : table_.ends_.back();
    while (count-- > 0) table_.ends_.push_back(end += length);
  }

  /// Names the row that was ended last. Either every row gets a label, or none. An empty one
  /// stands for the row's number.
  void label_row(std::string label) {
    make_room(table_.labels_, 1, budget_);
    table_.labels_.push_back(label.empty() ? std::to_string(size()) : std::move(label));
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
  std::vector<Cell> ones_;  // filled in the cache, then copied at once
};

}  // namespace polyclone
