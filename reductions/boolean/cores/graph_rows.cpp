#include "boolean/cores/graph_rows.hpp"

#include <numeric>

namespace polyclone {
namespace {

/// Where the list of each vertex starts, with room for the vertex itself, and where the last ends.
std::optional<std::vector<std::size_t>> neighbourhood_starts(const Table& table) {
  std::vector<std::size_t> starts(table.width() + 1);
  BitRow lacks_a_row = full_row(table.width());
  for (std::size_t row = 0; row < table.size(); ++row) {
    const std::span<const Cell> ends = table.row(row);
    if (ends.size() > 2) return std::nullopt;
    for (const Cell end : ends) {
      if (end.value != 1) return std::nullopt;
      if (ends.size() == 1) reset(lacks_a_row, end.column);
      starts[end.column + 1] += ends.size() - 1;
    }
  }
  if (any(lacks_a_row)) return std::nullopt;
  std::partial_sum(starts.begin(), starts.end(), starts.begin(),
                   [](std::size_t start, std::size_t degree) { return start + degree + 1; });
  return starts;
}

}  // namespace

std::optional<Compiled> compile_graph(const Table& table, const Rules& rules, const Clone& clone,
                                      const Budget& budget) {
  const std::size_t width = table.width();
  if (clone.degree() != 2 || clone.dual() || width < 2 || !rules.up.empty() ||
      !rules.down.empty() || !rules.subsets.empty() || !rules.supersets.empty())
    return std::nullopt;
  auto starts = neighbourhood_starts(table);
  if (!starts) return std::nullopt;

  std::vector<std::size_t>& next = *starts;
  budget.require(3.0 * sizeof(Index) * static_cast<double>(next.back()), "the graph");
  std::vector<Index> neighbours(next.back());
  for (std::size_t row = 0; row < table.size(); ++row) {
    if (row % 65536 == 0) budget.check();
    const std::span<const Cell> ends = table.row(row);
    if (ends.size() != 2) continue;
    neighbours[next[ends[0].column]++] = ends[1].column;
    neighbours[next[ends[1].column]++] = ends[0].column;
  }

  ImplicationGraph graph{width, SetFamily(width), SetFamily(width)};
  graph.forced_zeros.reserve(2 * width, width + neighbours.size());
  graph.forced_ones.reserve(2 * width, width);
  auto begin = neighbours.begin();
  for (Index vertex = 0; vertex < width; ++vertex) {
    if (vertex % 256 == 0) budget.check();
    const auto last = neighbours.begin() + static_cast<std::ptrdiff_t>(next[vertex]);
    if (!std::is_sorted(begin, last)) std::sort(begin, last);
    *last = vertex;
    std::rotate(std::upper_bound(begin, last, vertex), last, last + 1);
    graph.forced_zeros.add_list({&vertex, 1});
    graph.forced_ones.add_list({});
    graph.forced_zeros.add(~SetView::of_list({begin, std::unique(begin, last + 1)}, width));
    graph.forced_ones.add_list({&vertex, 1});
    begin = last + 1;
  }
  return Compiled{std::move(graph), Lift::identity(width)};
}

}  // namespace polyclone
