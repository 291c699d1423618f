#include "formats/read/graphs/graph_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <unordered_map>
#include <utility>

#include "bits/bits.hpp"
#include "core/words.hpp"
#include "formats/read/building/items.hpp"
#include "formats/read/building/selection.hpp"
#include "formats/text/unicode.hpp"

namespace polyclone {
namespace {

/// The vertex of each row.
std::vector<Column> vertices_of_rows(const Table& matrix) {
  std::unordered_map<std::string, Column> named;
  for (Column column = 0; matrix.has_labels() && column < matrix.width(); ++column)
    named.emplace(composed(matrix.names()[column]), column);
  std::vector<Column> vertices;
  for (std::size_t row = 0; row < matrix.size(); ++row) {
    const auto found = named.extract(composed(matrix.label(row)));
    if (!found) return all_below(matrix.size());
    vertices.push_back(found.mapped());
  }
  return vertices;
}

}  // namespace

/// The edges are bucketed by their lower end, so that a mark on the upper end finds the repeats.
Table graph_of_edges(std::vector<std::string> names, std::span<const GraphEdge> edges,
                     const Budget& budget) {
  const std::size_t width = names.size();
  budget.require(static_cast<double>(edges.size() + 3 * width) * sizeof(Column), "the graph");
  std::vector<std::size_t> next(width + 1);
  for (const auto [from, to] : edges) ++next[std::min(from, to) + 1];
  std::partial_sum(next.begin(), next.end(), next.begin());
  std::vector<Column> uppers(edges.size()), met_from(width, TableBuilder::dropped);
  for (const auto [from, to] : edges) uppers[next[std::min(from, to)]++] = std::max(from, to);
  budget.check();

  std::size_t read = 0, kept = 0;
  for (Column lower = 0; lower < width; ++lower) {
    met_from[lower] = lower;
    for (; read < next[lower]; ++read) {
      const Column upper = uppers[kept] = uppers[read];
      kept += std::exchange(met_from[upper], lower) != lower ? 1 : 0;
    }
    next[lower] = kept;
  }

  TableBuilder rows(budget);
  rows.reserve(kept + width, 2 * kept + width);
  Cell* cell = rows.extend(2 * kept + width).data();
  read = 0;
  for (Column lower = 0; lower < width; ++lower) {
    for (; read < next[lower]; ++read) {
      *cell++ = {lower, 1};
      *cell++ = {uppers[read], 1};
    }
  }
  for (Column vertex = 0; vertex < width; ++vertex) *cell++ = {vertex, 1};
  rows.end_rows(kept, 2);
  rows.end_rows(width, 1);
  return rows.finish(std::move(names));
}

Table as_graph_input(Table graph, const Reading& reading) {
  reading.input.kind = InputKind::graph;
  return narrowed(std::move(graph), reading);
}

Table graph_of_items(Items& items, std::span<GraphEdge> edges, const Reading& reading) {
  Items::Columns columns = items.settle();
  for (GraphEdge& edge : edges) edge = {columns.position[edge.from], columns.position[edge.to]};
  return as_graph_input(graph_of_edges(std::move(columns.names), edges, reading.budget), reading);
}

Table graph_of_adjacency(const Table& matrix, const Budget& budget,
                         std::vector<std::string>& notes) {
  if (matrix.size() != matrix.width()) {
    throw InputError(fmt::format("an adjacency matrix is square, and this has {} and {}",
                                 counted(matrix.size(), "row"), counted(matrix.width(), "column")),
                     "for a list of edges, write two vertices on each line and give --from edges");
  }
  const std::vector<Column> vertices = vertices_of_rows(matrix);
  std::vector<GraphEdge> edges;
  for (std::size_t row = 0; row < matrix.size(); ++row) {
    make_room(edges, matrix.row(row).size(), budget);
    for (const Cell cell : matrix.row(row)) {
      if (cell.value == Cell::star) throw InputError("an adjacency matrix cannot have a *");
      if (cell.column != vertices[row]) edges.push_back({vertices[row], cell.column});
    }
  }
  Table graph = graph_of_edges(matrix.names(), edges, budget);
  if (2 * (graph.size() - graph.width()) != edges.size())
    notes.emplace_back("the matrix is not symmetric, so an entry on either side makes an edge");
  return graph;
}

Table with_vertices(Table edges, const Budget& budget) {
  std::vector<bool> met(edges.width());
  for (std::size_t row = 0; row < edges.size(); ++row) {
    const std::span<const Cell> ends = edges.row(row);
    if (ends.size() > 2) {
      throw InputError(
          fmt::format("row {} has {} vertices, and an edge has two", row + 1, ends.size()));
    }
    for (const Cell end : ends) met[end.column] = true;
  }
  budget.check();
  for (Column vertex = 0; vertex < edges.width(); ++vertex) {
    if (!met[vertex]) edges.add_set({&vertex, 1});
  }
  return edges;
}

Formula hypergraph_of(const Table& edges, std::size_t least_size, const Budget& budget) {
  constexpr std::size_t rows_per_check = 1 << 12;
  Formula formula{.names = edges.names(), .hypergraph = true};
  for (std::size_t row = 0; row < edges.size(); ++row) {
    if (row % rows_per_check == 0) budget.check();
    const std::span<const Cell> edge = edges.row(row);
    if (edge.size() < least_size) continue;
    make_room(formula.clauses, edge.size() + 1, budget);
    for (const Cell cell : edge) {
      if (cell.value != 1) throw InputError(fmt::format("edge {} has a value above 1", row + 1));
      formula.clauses.push_back(-static_cast<int>(cell.column + 1));
    }
    formula.clauses.push_back(0);
  }
  return formula;
}

}  // namespace polyclone
