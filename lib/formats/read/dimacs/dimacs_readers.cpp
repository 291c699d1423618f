// Reads the three DIMACS formats: a CNF as a formula, and a DNF or a graph as rows.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstdlib>

#include "bits/bits.hpp"
#include "core/words.hpp"
#include "formats/read/building/items.hpp"
#include "formats/read/building/selection.hpp"
#include "formats/read/building/table_builder.hpp"
#include "formats/read/dimacs/dimacs.hpp"
#include "formats/read/readers.hpp"
#include "formats/read/weights/vertex_weights.hpp"

namespace polyclone {
namespace {

constexpr std::array<std::string_view, 1> dnf_kinds{"dnf"};
/// After DIMACS's own come those of the PACE challenges, whose edges have no letter before them.
constexpr std::array<std::string_view, 11> graph_kinds{"edge", "edges", "col", "sp", "tw", "td",
                                                       "tdp",  "tww",   "cep", "ds", "vc"};

Fit declares(const Clues& clues, std::span<const std::string_view> kinds) {
  return when(std::ranges::count(kinds, declared_kind(clues)) != 0, Fit::announced);
}

/// The column of each variable, or `dropped`.
std::vector<Column> positions(const DimacsFile& file, const DimacsFile::Columns& columns,
                              const Budget& budget) {
  std::vector<Column> position;
  make_room(position, file.variables(), budget);
  position.resize(file.variables(), TableBuilder::dropped);
  Column next = 0;
  for (const Column variable : columns.variables) position[variable] = next++;
  return position;
}

/// Calls `visit` with the cells that each term fixes, rising, unless it contradicts itself.
template <class Visit>
void for_each_cube(std::span<int> terms, std::span<const Column> position, Lines& pace,
                   Visit visit) {
  std::vector<Cell> fixed;
  while (!terms.empty()) {
    const std::span<int> term(terms.begin(), std::ranges::find(terms, 0));
    terms = terms.subspan(term.size() + 1);
    pace.spend(term.size() + 1);
    std::ranges::sort(term, {}, [](int literal) { return std::abs(literal); });
    if (std::ranges::adjacent_find(term, [](int a, int b) { return a == -b; }) != term.end())
      continue;
    fixed.clear();
    for (const int literal : term) {
      const Cell cell{position[std::abs(literal) - 1], literal > 0};
      if (cell.column == TableBuilder::dropped) continue;
      if (fixed.empty() || fixed.back() != cell) fixed.push_back(cell);
    }
    std::ranges::sort(fixed, {}, &Cell::column);
    visit(fixed);
  }
}

void add_edge(Column from, Column to, TableBuilder& rows, const Lines& lines) {
  rows.add(std::min(from, to));
  if (from != to) rows.add(std::max(from, to));
  rows.end_row(lines);
}

void read_edge(DimacsFile& file, TableBuilder& rows, VertexWeights& weights) {
  const Lines& lines = file.lines();
  std::string_view rest = lines.line();
  const std::string kind = is_digit(rest[0]) ? "e" : lower_case(take_word(rest));
  if (kind == "n") return weights.add_node_line(rest, file.variables(), lines);
  // Geometry does not change which vertices are joined.
  if (kind == "d" || kind == "v" || kind == "x") return;
  const std::string_view from = take_word(rest), to = take_word(rest), weight = take_word(rest);
  if ((kind != "e" && kind != "a") || to.empty() || !rest.empty() ||
      !(weight.empty() || parse_decimal(weight))) {
    lines.fail(fmt::format("{} is not an edge", excerpt(lines.line())),
               "write e and two vertices, and start a comment with c");
  }
  const int first = file.literal(from), second = file.literal(to);
  if (first <= 0 || second <= 0)
    lines.fail(fmt::format("there is no vertex {}", std::min(first, second)), "number them from 1");
  add_edge(first - 1, second - 1, rows, lines);
}

/// Takes a stretch of plain edges through the kernel for numbers, once their letters are blanked.
class EdgeScanner {
 public:
  bool read(std::string_view stretch, DimacsFile& file, TableBuilder& rows) {
    if (stretch.size() > (1 << 16)) return false;
    blanked_.assign(stretch);
    char* const out = blanked_.data();
    const char* const in = stretch.data();
    if (out[0] == 'e') out[0] = ' ';
    // Without a branch, so that it is vectorised.
    for (std::size_t at = 1, size = stretch.size(); at < size; ++at)
      out[at] = (unsigned{in[at] == 'e'} & unsigned{in[at - 1] == '\n'}) != 0 ? ' ' : in[at];
    const bool plain = simd::dispatch([&]<simd::Level level> {
      return scan_number_lines<level>(blanked_, file.variables() + 1, scanned_);
    });
    if (!plain || std::ranges::count(scanned_.numbers, 0) != 0) return false;
    for (std::size_t line = 0; line < scanned_.ends.size(); ++line) {
      if (scanned_.ends[line] != 2 * line + 2) return false;
    }
    for (std::size_t at = 0; at < scanned_.numbers.size(); at += 2)
      add_edge(scanned_.numbers[at] - 1, scanned_.numbers[at + 1] - 1, rows, file.lines());
    file.lines().skip(stretch.size(), scanned_.ends.size());
    return true;
  }

 private:
  std::string blanked_;
  NumberLines scanned_;
};

}  // namespace

Fit fits_cnf(const Clues& clues) {
  return declares(clues, std::array<std::string_view, 3>{"cnf", "xcnf", "wcnf"});
}
Fit fits_dnf(const Clues& clues) {
  return declares(clues, std::array<std::string_view, 2>{"dnf", "cdnf"});
}
Fit fits_graph(const Clues& clues) { return declares(clues, graph_kinds); }

Formula read_cnf(const Reading& reading) {
  DimacsFile file(reading, cnf_kinds);
  Formula formula = read_lists(file, "clause", reading.budget);
  DimacsFile::Columns columns = file.columns();
  reading.input.odds = file.odds(columns.variables);
  show_only(formula, columns.variables, file.variables(), reading.budget);
  formula.names = std::move(columns.names);
  return formula;
}

Table read_dnf(const Reading& reading) {
  DimacsFile file(reading, dnf_kinds);
  Formula terms = read_lists(file, "term", reading.budget);
  if (!terms.equations.empty()) throw InputError("a DNF cannot have x lines");
  DimacsFile::Columns columns = file.columns();
  const std::vector<Column> position = positions(file, columns, reading.budget);
  const std::size_t width = columns.names.size();

  std::size_t height = 0, cells = 0;
  for_each_cube(terms.clauses, position, file.lines(), [&](std::span<const Cell> fixed) {
    ++height;
    cells += width - std::ranges::count(fixed, 0, &Cell::value);
  });
  reading.budget.require(static_cast<double>(cells) * sizeof(Cell),
                         "a star for each variable that a term leaves free");
  TableBuilder rows(reading.budget);
  rows.reserve(height, cells);
  for_each_cube(terms.clauses, position, file.lines(), [&](std::span<const Cell> fixed) {
    Column next = 0;
    for (const auto [column, value] : fixed) {
      while (next < column) rows.add(next++, Cell::star);
      if (value != 0) rows.add(column);
      ++next;
    }
    while (next < width) rows.add(next++, Cell::star);
    rows.end_row(file.lines());
    file.lines().spend(width);
  });
  return rows.finish(std::move(columns.names));
}

Table read_graph(const Reading& reading) {
  DimacsFile file(reading, graph_kinds);
  Lines& lines = file.lines();
  lines.check_width(file.variables());
  TableBuilder rows(reading.budget);
  const std::size_t expected = std::min(file.promised(), reading.text.size() / 4);
  rows.reserve(expected + file.variables(), 2 * expected + file.variables());
  VertexWeights weights(reading);
  for (EdgeScanner scanner; !lines.ahead().empty();) {
    const std::string_view stretch = next_stretch(lines);
    if (scanner.read(stretch, file, rows)) continue;
    const std::size_t after = lines.ahead().size() - stretch.size();
    bool more = true;
    while (lines.ahead().size() > after && (more = file.next())) read_edge(file, rows, weights);
    if (!more) break;
  }
  // Some published graphs count each edge from both of its ends.
  if (2 * rows.size() == file.promised() && rows.size() > 0) {
    reading.notes.emplace_back("the file has half the edges that its p line promises");
  } else {
    file.check_count(rows.size(), "edge");
  }
  for (Column vertex = 0; vertex < file.variables(); ++vertex) {
    rows.add(vertex);
    rows.end_row(lines);
  }
  DimacsFile::Columns columns = file.columns();
  if (columns.variables != all_below(file.variables()))
    rows.renumber(positions(file, columns, reading.budget));
  weights.give(columns.variables);
  reading.input.kind = InputKind::graph;
  return rows.finish(std::move(columns.names));
}

}  // namespace polyclone
