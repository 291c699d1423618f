// Whether the first row of a sheet names its columns.
#include <algorithm>

#include "formats/read/sheets/frame/signs.hpp"

namespace polyclone {
namespace {

/// Whether the cells number the columns from 0 or from 1.
bool counts_up(const std::vector<std::string_view>& cells) {
  const std::uint64_t first = parse_digits(cells[0]) == 1U ? 1 : 0;
  for (std::size_t at = 0; at < cells.size(); ++at) {
    if (parse_digits(cells[at]) != first + at) return false;
  }
  return true;
}

bool has_distinct_cells(const Record& head) {
  std::vector<std::string_view> cells;
  for (const Field& field : head) cells.push_back(field.text);
  return are_distinct(std::move(cells));
}

}  // namespace

Frame::Header judge_header(const Record& head, const ValueSigns& signs) {
  if (signs.shown > 0) return {true, "it ends with what --show adds"};
  const std::vector<ColumnProfile>& body = signs.profiles;
  const unsigned domain = signs.domain;
  Kinds kinds = 0;
  bool bare_values = false, has_body = false;
  for (const ColumnProfile& column : body) {
    has_body |= column.filled > 0;
    if (column.is_text()) continue;
    kinds |= column.kinds;
    bare_values |= column.bare_values;
  }
  if (kinds == 0) kinds = ~only(CellValue::Kind::letter);

  // Only cells above values tell: a name and a label look alike.
  std::size_t start = 0;
  const auto is_bare_value = [&](const Field& field) {
    return !field.quoted && field.cell().kind == CellValue::Kind::number &&
           field.cell().fits(domain);
  };
  if (!has_body && is_bare_value(head[extent(head) - 1])) {
    while (head[start].is_text()) ++start;
  }
  std::vector<std::string_view> cells;
  std::size_t words = 0, unlike_rows = 0;
  for (std::size_t column = start; column < head.size(); ++column) {
    const Field& field = head[column];
    if (body[column].is_text() || field.empty()) continue;
    const CellValue cell = field.cell();
    cells.push_back(field.text);
    words += cell.kind == CellValue::Kind::text;
    unlike_rows += !cell.fits(domain) || (kinds & only(cell.kind)) == 0 ||
                   (field.quoted && (bare_values || !has_body));
  }
  const bool nameless = std::ranges::none_of(
      head, [](const Field& field) { return field.quoted || field.is_text(); });
  if (cells.empty()) {
    if (!std::ranges::all_of(body, &ColumnProfile::is_text)) return {false, "it names no values"};
    return {true, "every column holds text", nameless};
  }
  if (unlike_rows == 0) {
    if (head[0].empty() && body[0].is_text()) return {{}, "it holds values, but has no label"};
    if (cells.size() > 2 && counts_up(cells)) return {{}, "it holds values, but they count up"};
    return {false, "it is like the rows below"};
  }
  if (2 * words > cells.size() || (unlike_rows == cells.size() && words > 0))
    return {true, "it has words above values"};
  if (counts_up(cells)) return {true, "it numbers the columns", nameless};
  if (are_distinct(cells) && 2 * unlike_rows > cells.size())
    return {true, "it is unlike the rows below", nameless};
  return {{}, "only some of its cells are unlike those below"};
}

/// Numbers name columns only by counting them, as a data frame's do.
Frame::Header judge_header(const Record& /*head*/, const CategorySigns& signs) {
  const std::vector<CategorySigns::Value>& row = signs.first_row;
  std::size_t recurring = 0, numbers = 0, counting = 0;
  for (const auto& [column, word, recurs] : row) {
    recurring += recurs;
    numbers += parse_decimal(word).has_value();
    const auto first = parse_digits(row[0].word);
    counting += first && *first <= 1 && parse_digits(word) == *first + column - row[0].column;
  }
  if (recurring > 0) return {false, "its values recur", 2 * (recurring + numbers) < row.size()};
  if (2 * numbers < row.size() || counting == row.size() ||
      (numbers < row.size() && row.size() > 2))
    return {true, "none of its values recurs", numbers > 0 || signs.rows < 4};
  return {false, "it holds numbers"};
}

/// Any word may be an item, so no header is beyond doubt.
Frame::Header judge_header(const Record& /*head*/, const BasketSigns& signs) {
  if (signs.list_heading || (signs.packing && signs.packing->headed))
    return {true, "it heads a column of lists", true};
  if (signs.series) return {true, "it numbers the columns", true};
  if (signs.heads_ids) return {true, "it heads a column of ids", true};
  return {false, "its cells may be items", signs.stands_out};
}

Frame::Header judge_header(const Record& /*head*/, const EdgeSigns& signs) {
  if (signs.counts_columns && !signs.spaced)
    return {!signs.numbered, "it may number the columns", true};
  if (!signs.new_ends) return {false, "its cells may be vertices"};
  if (signs.numbered) return {true, "it has words above numbers"};
  if (signs.spaced) return {false, "words between spaces are vertices"};
  if (signs.most_recur()) return {true, "its words do not recur, though most vertices do", true};
  return {{}, "its words do not recur, but neither do most vertices"};
}

Frame::Header judge_header(const Record& head, const SquareSigns& signs) {
  if (signs.words_above) return {true, "it has words above weights"};
  if (judge_labels(head, signs) && (signs.mirrored || signs.width > head.size()))
    return {true, "it goes with the labels"};
  if (signs.rows == signs.width + 1 && signs.width > 2 && has_distinct_cells(head))
    return {true, "the rows below it make a square"};
  return {false, "it holds weights"};
}

}  // namespace polyclone
