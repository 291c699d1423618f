// A table of any values, and its scaling to columns of 0 and 1 (Ganter and Wille, "Formal Concept
// Analysis", 1.3).
#pragma once

#include "formats/read/building/dictionary.hpp"
#include "formats/read/sheets/frame/sheet.hpp"

namespace polyclone {

struct Attribute {
  std::string name;
  Dictionary values;
  /// By value: the rows that have it. A value with none gives no column.
  std::vector<std::size_t> uses;
  /// The value of a row that has no entry here, as in a sparse file. Otherwise it is missing.
  std::optional<Column> omitted;
  /// Whether the file has listed the values, in their order.
  bool declared = false;
};

struct Categories {
  struct Entry {
    Column attribute, value;
  };
  static constexpr Column missing = ~Column{0};

  /// Adds to the row that is open, by rising attribute.
  void add(Column attribute, std::string_view value, const Budget& budget);
  void end_row(const Lines& lines, const Budget& budget);
  std::size_t size() const { return ends.size(); }
  std::span<const Entry> row(std::size_t index) const {
    const std::size_t begin = index == 0 ? 0 : ends[index - 1];
    return std::span(entries).subspan(begin, ends[index] - begin);
  }

  std::vector<Attribute> attributes;
  std::vector<Entry> entries;
  std::vector<std::size_t> ends;
  std::vector<std::string> labels;
  /// Its labels are found when the table is scaled.
  Frame frame;
};

Categories read_categories(Sheet sheet, const Reading& reading);
Categories categories_of(const Table& table, const Reading& reading);

/// The table under `scale`, `project` and `drop`, which may name an attribute or one of its
/// columns. Without a scale, attributes stay as they are if all hold values of the domain, and
/// else those whose values were declared are scaled nominally.
Table scaled(Categories table, const Reading& reading);

}  // namespace polyclone
