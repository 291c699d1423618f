#include "local_graph.hpp"

namespace polyclone::cliques {
namespace {

/// A list of neighbours that is this many times longer than the candidates is searched, not read.
constexpr std::size_t hub_ratio = 8;
/// Matrices of fewer bytes are made without asking the budget.
constexpr double small_matrix = 1 << 16;

}  // namespace

LocalGraphBuilder::LocalGraphBuilder(const CompatibilityGraph& graph)
    : graph_(graph),
      is_candidate_(empty_row(graph.size())),
      column_(std::make_unique_for_overwrite<Index[]>(graph.size())) {}

const LocalGraph* LocalGraphBuilder::build(const Frontier& frontier, const Budget& budget) {
  local_.names = frontier.candidates;
  for (Index column = 0; column < local_.names.size(); ++column) {
    set(is_candidate_, local_.names[column]);
    column_[local_.names[column]] = column;
  }
  const bool alive = fill_rows(frontier, budget);
  for (const Index vertex : local_.names) reset(is_candidate_, vertex);
  return alive ? &local_ : nullptr;
}

bool LocalGraphBuilder::fill_rows(const Frontier& frontier, const Budget& budget) {
  const std::size_t width = local_.names.size();
  const double bytes = BitMatrix::bytes_for(width, width + frontier.excluded.size());
  const bool large = bytes > small_matrix;
  if (large) budget.require(bytes, "the matrix of compatible columns");
  BitMatrix& rows = local_.rows;
  if (words_for(width) == rows.stride()) {
    rows.resize(0);
  } else {
    rows = BitMatrix(words_for(width) * word_bits);
  }
  rows.resize(width);

  // The excluded come first: inside a large clique the first of them ends the work.
  for (const Index vertex : frontier.excluded) {
    if (large && rows.size() % 64 == 0) budget.check();
    const std::size_t degree = fill_row(vertex, rows.add_row());
    if (degree == width) return false;
    if (degree == 0) rows.resize(rows.size() - 1);
  }
  for (Index column = 0; column < width; ++column) {
    if (large && column % 64 == 0) budget.check();
    fill_row(local_.names[column], rows[column]);
    reset(rows[column], column);
  }
  return true;
}

/// Returns how many bits it set.
std::size_t LocalGraphBuilder::fill_row(Index vertex, Bits row) const {
  const SetView around = graph_.around(vertex);
  std::size_t degree = 0;
  if (around.is_list() && around.size() < hub_ratio * local_.names.size()) {
    for (const Index neighbour : around.list()) {
      if (!test(is_candidate_, neighbour)) continue;
      set(row, column_[neighbour]);
      ++degree;
    }
  } else {
    for (Index column = 0; column < local_.names.size(); ++column) {
      const Word joined = around.contains(local_.names[column]) ? 1 : 0;
      row[column / word_bits] |= joined << column % word_bits;
      degree += joined;
    }
  }
  return degree;
}

}  // namespace polyclone::cliques
