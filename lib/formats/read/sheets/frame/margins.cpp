// Which lines among the rows of a table are no rows: units below the header, and totals at the end.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "formats/read/sheets/frame/signs.hpp"
#include "formats/read/sheets/layout.hpp"

namespace polyclone {
namespace {

/// Whether the second row has a value in none of the columns in which all later rows have one.
bool has_units(const std::vector<Record>& records) {
  if (records.size() < 4) return false;
  const Record &head = records[0], &units = records[1];
  std::vector<std::string_view> names;
  for (std::size_t column = 0; column < head.size(); ++column) {
    bool values = true, gaps = false, filled = false;
    for (const Record& row : std::span(records).subspan(2)) {
      if (row.size() != head.size() || units.size() != head.size()) return false;
      values &= !row[column].is_text();
      gaps |= row[column].empty();
      filled |= row[column].cell().value == 0 && !row[column].empty();
    }
    const Field& unit = units[column];
    const auto repeats = [&](const Record& row) { return row[column].text == unit.text; };
    if (!values && !unit.empty() && std::ranges::any_of(std::span(records).subspan(2), repeats))
      return false;
    if (!values) continue;
    // Where zeros are left empty, an empty cell is a value.
    if (unit.empty() ? gaps && !filled : !unit.is_text() || is_missing(unit.text)) return false;
    if (head[column].is_text()) names.push_back(head[column].text);
  }
  return names.size() > 1 && are_distinct(names);
}

bool is_named_total(std::string_view line) {
  constexpr std::array<std::string_view, 9> names{"total", "totals", "sum",   "summe", "gesamt",
                                                  "all",   "count",  "grand", "totaal"};
  return std::ranges::count(names, words_in(line.substr(0, 16))[0]) != 0;
}

/// Whether each number in the last row is the sum of its column, and one is no 0 or 1.
bool ends_with_sums(Records records, unsigned domain) {
  std::vector<double> sums;
  Record last;
  const auto amount = [](const Field& field) {
    return field.is_text() ? 0 : parse_decimal(field.text).value_or(field.cell().value);
  };
  records.next_filled();
  while (records.next_filled()) {
    sums.resize(std::max(sums.size(), records.record().size()));
    for (std::size_t column = 0; column < last.size(); ++column)
      sums[column] += amount(last[column]);
    last = records.record();
  }
  std::size_t matches = 0;
  bool beyond = false;
  for (std::size_t column = 1; column < last.size(); ++column) {
    const auto number = parse_decimal(last[column].text);
    if (number && std::abs(*number - sums[column]) > 1e-6) return false;
    matches += number.has_value();
    beyond |= number >= domain;
  }
  // "all" or "Total Recall" with the values of a row may well be one.
  const std::vector<std::string> words = words_in(last[0].text);
  const bool is_bare = words.size() < 2 || words[1].empty() || words[1] == "total";
  return matches > 0 && (beyond || (words[0] != "all" && is_bare));
}

}  // namespace

void leave_out_margins(Records& records, const Reading& reading) {
  if (reading.options.header == false) return;
  if (has_units(sample(records))) {
    Records at_units = records;
    at_units.next_filled();
    at_units.next_filled();
    records.leave_out(at_units.lines().whole());
    reading.notes.push_back(fmt::format("skipped {} below the header, which holds no values",
                                        excerpt(at_units.lines().line())));
  }
  std::string_view last = reading.text.substr(0, reading.text.find_last_not_of(" \t\n,;") + 1);
  last.remove_prefix(last.rfind('\n') + 1);
  if (!is_named_total(last) || !ends_with_sums(records, reading.options.domain)) return;
  records.leave_out(last);
  reading.notes.push_back(fmt::format("skipped {}, which sums the rows above it", excerpt(last)));
}

}  // namespace polyclone
