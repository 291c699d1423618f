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

/// Numbers name columns only by counting them, as a data frame's do.
bool first_row_is_header(const Categories& table, const Reading& reading) {
  std::size_t recurring = 0, numbers = 0, counting = 0;
  const std::span<const Categories::Entry> head = table.row(0);
  for (const auto [column, value] : head) {
    const Attribute& attribute = table.attributes[column];
    const std::string& word = attribute.values.words()[value];
    recurring += attribute.uses[value] > 1;
    numbers += parse_decimal(word).has_value();
    const auto first = parse_digits(table.attributes[head[0].attribute].values.words()[0]);
    counting += first && *first <= 1 && parse_digits(word) == *first + column - head[0].attribute;
  }
  const bool header = recurring == 0 && (2 * numbers < head.size() || counting == head.size() ||
                                         (numbers < head.size() && head.size() > 2));
  if (header && (numbers > 0 || table.size() < 4))
    reading.notes.emplace_back("the first row was read as names; --no-header reads it as values");
  if (!header && 2 * (recurring + numbers) < head.size())
    reading.notes.emplace_back("the first row was read as values; --header reads it as names");
  return header;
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

Categories read_categories(const Reading& reading, std::optional<bool> header) {
  Categories table;
  Records records = open_sheet(reading, true);
  if (!records.next_filled()) return table;
  Record head = records.record();
  // R leaves out the cell above the row names.
  if (Records next = records; next.next_filled() && extent(next.record()) == head.size() + 1 &&
                              std::ranges::all_of(head, &Field::quoted)) {
    head.insert(head.begin(), Field());
  }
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
  if (!header) header = first_row_is_header(table, reading);
  if (*header) drop_first_row(table);

  // Spare separators make columns with no name and no cell.
  while (table.attributes.back().values.size() == 0 && table.attributes.size() > extent(head))
    table.attributes.pop_back();
  std::vector<std::string> names(table.attributes.size());
  for (Column column = 0; *header && column < names.size(); ++column)
    names[column] = head[column].name();
  if (*header && names.size() > 1 && names[0].empty()) names[0] = "unnamed";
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
