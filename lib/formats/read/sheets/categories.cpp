#include "formats/read/sheets/categories.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "formats/read/building/selection.hpp"
#include "formats/read/sheets/layout.hpp"

namespace polyclone {
namespace {

void add_record(const Record& record, const Lines& lines, Categories& table, const Budget& budget) {
  for (Column column = 0; column < table.attributes.size(); ++column) {
    const std::string value = column < record.size() ? item_name(record[column]) : "";
    if (!is_missing(value)) table.add(column, value, budget);
  }
  table.end_row(lines, budget);
}

CategorySigns signs_of(const Categories& table) {
  CategorySigns signs{.rows = table.size()};
  for (const auto [column, value] : table.row(0)) {
    const Attribute& attribute = table.attributes[column];
    signs.first_row.push_back({column, attribute.values.words()[value], attribute.uses[value] > 1});
  }
  return signs;
}

void drop_first_row(Categories& table) {
  const std::size_t length = table.ends[0];
  for (const auto [column, value] : table.row(0)) --table.attributes[column].uses[value];
  table.entries.erase(table.entries.begin(),
                      table.entries.begin() + static_cast<std::ptrdiff_t>(length));
  table.ends.erase(table.ends.begin());
  for (std::size_t& end : table.ends) end -= length;
}

}  // namespace

void Categories::add(Column attribute, std::string_view value, const Budget& budget) {
  Attribute& target = attributes[attribute];
  const Column number = target.values.add(value, budget);
  target.uses.resize(target.values.size());
  ++target.uses[number];
  make_room(entries, 1, budget);
  entries.push_back({attribute, number});
}

void Categories::end_row(const Lines& lines, const Budget& budget) {
  lines.check_height(size() + 1);
  make_room(ends, 1, budget);
  ends.push_back(entries.size());
}

Categories read_categories(Sheet sheet, const Reading& reading) {
  Categories table;
  const Record& head = sheet.head();
  if (head.empty()) return table;
  sheet.restore_corner();
  Records records = sheet.below_head();
  make_room(table.attributes, head.size(), reading.budget);
  table.attributes.resize(head.size());
  add_record(head, records.lines(), table, reading.budget);
  while (records.next_filled()) {
    const Record& record = records.record();
    if (extent(record) > head.size() || record.size() < extent(head)) {
      records.lines().fail(
          fmt::format("this row has {}, but the table has {}", counted(record.size(), "cell"),
                      counted(head.size(), "column")),
          "give each row one cell per column, and put a cell that has the separator in quotes");
    }
    add_record(record, records.lines(), table, reading.budget);
  }
  sheet.find_header(signs_of(table));
  sheet.tell_header();
  table.frame = sheet.frame();
  const bool header = table.frame.has_header();
  if (header) drop_first_row(table);

  // Spare separators make columns with no name and no cell.
  while (table.attributes.back().values.size() == 0 && table.attributes.size() > extent(head))
    table.attributes.pop_back();
  std::vector<std::string> names(table.attributes.size());
  for (Column column = 0; header && column < names.size(); ++column)
    names[column] = head[column].name();
  if (header && names.size() > 1 && names[0].empty()) names[0] = "unnamed";
  make_distinct(names, reading);
  for (Column column = 0; column < names.size(); ++column)
    table.attributes[column].name = std::move(names[column]);
  return table;
}

Categories categories_of(const Table& table, const Reading& reading) {
  Categories all;
  Lines pace(reading);
  make_room(all.attributes, table.width(), reading.budget);
  for (const std::string& name : table.names()) all.attributes.push_back({name});
  for (std::size_t row = 0; row < table.size(); ++row) {
    std::span<const Cell> cells = table.row(row);
    for (Column column = 0; column < table.width(); ++column) {
      const bool filled = !cells.empty() && cells[0].column == column;
      const unsigned value = filled ? cells[0].value : 0;
      if (value == Cell::star) throw InputError("a * cannot be scaled");
      all.add(column, std::to_string(value), reading.budget);
      if (filled) cells = cells.subspan(1);
    }
    pace.spend(8 * table.width());
    all.end_row(pace, reading.budget);
    if (table.has_labels()) all.labels.push_back(table.label(row));
  }
  return all;
}

}  // namespace polyclone
