// Reads a square as a graph. Any weight but 0 is an edge, and the shape tells whether the vertices
// are named above the square, beside it, or both.
#include <fmt/format.h>

#include <algorithm>

#include "core/words.hpp"
#include "formats/read/building/items.hpp"
#include "formats/read/building/selection.hpp"
#include "formats/read/graphs/graph_table.hpp"
#include "formats/read/matrices/printed_matrix.hpp"
#include "formats/read/readers.hpp"
#include "formats/read/sheets/layout.hpp"

namespace polyclone {
namespace {

struct Square {
  std::size_t rows = 0, width = 0;
  bool header = false, labels = false;

  std::size_t side() const { return width - (labels ? 1 : 0); }
  bool is_square() const { return rows - (header ? 1 : 0) == side(); }
};

/// Nothing is counted past what a square of the first lines' width could have.
Square shape_of(Sheet& sheet) {
  const Record& head = sheet.head();
  if (head.empty()) return {};
  SquareSigns signs{1, head.size(), count_text(head) > (head[0].is_text() ? 1 : 0)};
  bool spare = head.back().empty();
  Records records = sheet.below_head();
  while (signs.rows <= head.size() + 2 && records.next()) {
    const Record& record = records.record();
    if (record.size() == 1 && record[0].empty()) continue;
    if (extent(record) == 0 && signs.rows >= head.size()) continue;
    signs.width = record.size();
    spare &= record.back().empty();
    const std::size_t above = signs.rows++ - (record.size() > head.size() ? 1 : 0);
    signs.mirrored &= above < head.size() && head[above].text == record[0].text;
    signs.words_beside |= record[0].is_text();
  }
  sheet.find_header(signs);
  sheet.find_labels(signs);
  Square shape{signs.rows, signs.width, sheet.frame().has_header(), !sheet.frame().labels.empty()};
  if (spare && !shape.is_square()) --shape.width;
  return shape;
}

/// Whether a sheet that is no clean square still has the look of a matrix, and not of edges: its
/// cells are mostly 0 and 1, or its header names its rows.
bool resembles_matrix(const Reading& reading) {
  const std::vector<Record> records = sample(Sheet(reading, Body::square).from_head());
  if (records.size() < 3 || records[1].size() < (records[1][0].is_text() ? 3 : 4)) return false;
  const Record& head = records[0];
  std::size_t cells = 0, bits = 0, second_bits = 0, named = 0;
  for (const Record& record : std::span(records).subspan(1)) {
    named += std::ranges::count(head.begin() + 1, head.end(), record[0].text, &Field::text) != 0;
    for (std::size_t at = 1; at < record.size(); ++at, ++cells) {
      bits += record[at].cell().fits(2);
      second_bits += at == 1 && record[at].cell().fits(2);
    }
  }
  const std::size_t rows = records.size() - 1;
  const bool has_corner = head[0].empty() || head[0].is_text();
  return (4 * bits >= 3 * cells && 4 * second_bits >= 3 * rows) ||
         (has_corner && head.size() > 2 && rows < head.size() + 2 && 2 * named > rows &&
          records[1][1].cell().kind == CellValue::Kind::number && !is_digits(records[1][0].text));
}

bool is_plain_matrix(const Reading& reading) {
  Lines lines(reading);
  return !lines.next_content(matrix_comments) || PrintedRows::open(reading) ||
         size_lines_of(reading) > 0 || is_digits(lines.line());
}

Table labelled_square(const Reading& reading) {
  Sheet sheet(reading, Body::square);
  const Square shape = shape_of(sheet);
  std::vector<std::string> names;
  if (shape.header) {
    const Record& head = sheet.head();
    for (std::size_t at = extent(head) - std::min(extent(head), shape.side()); at < extent(head);
         ++at)
      names.push_back(item_name(head[at]));
  }
  TableBuilder rows(reading.budget);
  for (Records records = sheet.rows(); records.next();) {
    const Record& record = records.record();
    if (extent(record) == 0 &&
        (record.size() < shape.width || shape.labels || rows.size() >= shape.side()))
      continue;
    if (record.size() < shape.width || extent(record) > shape.width) {
      records.lines().fail(fmt::format("this row has {}, and others have {}",
                                       counted(record.size(), "cell"), shape.width),
                           "give each row of an adjacency matrix one cell per vertex");
    }
    for (Column column = 0; column < shape.side(); ++column) {
      const Field& field = record[column + (shape.labels ? 1 : 0)];
      if (field.is_text() || field.cell().value == Cell::star)
        records.lines().fail(fmt::format("{} is not a weight", excerpt(field.text)),
                             "write 0 where there is no edge");
      if (field.cell().value != 0) rows.add(column);
    }
    rows.end_row(records.lines());
    if (!shape.labels) continue;
    rows.label_row(item_name(record[0]));
    if (!shape.header) names.push_back(item_name(record[0]));
  }
  names.resize(shape.side());
  make_distinct(names, reading);
  return rows.finish(std::move(names));
}

}  // namespace

/// A few edges with weights make a square too, so a small one needs names, or 0 on its diagonal.
Fit fits_adjacency(const Clues& clues) {
  const Reading& reading = clues.reading;
  if (reading.options.kind != InputKind::graph || clues.lines.empty() ||
      !reading.options.id.empty())
    return Fit::no;
  const Survey& seen = clues.seen;
  const bool wide =
      first_words(clues.line(0), 3).size() > 2 || (seen.several == 0 && clues.line(0).size() > 2);
  if (announces_printed_matrix(clues) || size_lines_of(reading, true) > 0 ||
      (seen.all_rows() && (wide || seen.bracketed > 0 || seen.several == 0))) {
    return Fit::plain;
  }
  const auto is_square = [](const Reading& trial) {
    Sheet sheet(trial, Body::square);
    const Square shape = shape_of(sheet);
    if (!shape.is_square()) return false;
    const Table square = labelled_square(trial);
    for (Column vertex = 0;
         shape.side() < 5 && !(shape.header && shape.labels) && vertex < square.size(); ++vertex) {
      if (std::ranges::count(square.row(vertex), vertex, &Cell::column) != 0) return false;
    }
    return shape.side() > 2 || shape.header;
  };
  const bool two_by_two = seen.all_rows() && seen.lines == 2;
  return when(two_by_two || succeeds(reading, is_square) || succeeds(reading, resembles_matrix),
              Fit::plain);
}

Table read_adjacency(const Reading& reading) {
  if (fits_mtx({reading, ""}) != Fit::no) return read_mtx(reading);
  const ReadOptions whole{.domain = 10,
                          .header = reading.options.header,
                          .kind = InputKind::graph,
                          .labels = reading.options.labels};
  const Reading square{reading.text, whole, reading.budget, reading.notes, reading.input};
  const Table matrix = is_plain_matrix(square) ? read_matrix(square) : labelled_square(square);
  return as_graph_input(graph_of_adjacency(matrix, reading.budget, reading.notes), reading);
}

}  // namespace polyclone
