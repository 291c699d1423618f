#include "local_graph.hpp"

namespace polyclone::cliques {
namespace {

/// Matrices of fewer bytes are made without asking the budget.
constexpr double small_matrix = 1 << 16;

}  // namespace

LocalGraphBuilder::LocalGraphBuilder(const CompatibilityGraph& graph,
                                     const std::optional<DegeneracyOrder>& order)
    : graph_(graph),
      order_(order),
      has_row_(empty_row(graph.size())),
      row_of_(std::make_unique_for_overwrite<Index[]>(graph.size())) {}

const LocalGraph* LocalGraphBuilder::build(const Frontier& frontier, const Budget& budget) {
  local_.names = frontier.candidates;
  if (!bit_of_.empty() && frontier.candidates.size() <= word_bits) {
    for (Index column = 0; column < local_.names.size(); ++column)
      bit_of_[order_->rank[local_.names[column]]] = bit(column);
    const bool alive = fill_words(frontier);
    for (const Index vertex : local_.names) bit_of_[order_->rank[vertex]] = 0;
    return alive ? &local_ : nullptr;
  }
  vertices_ = frontier.candidates;
  vertices_.insert(vertices_.end(), frontier.excluded.begin(), frontier.excluded.end());
  for (Index row = 0; row < vertices_.size(); ++row) {
    set(has_row_, vertices_[row]);
    row_of_[vertices_[row]] = row;
  }
  const bool alive = fill_rows(budget);
  for (const Index vertex : vertices_) reset(has_row_, vertex);
  return alive ? &local_ : nullptr;
}

/// Most nodes of a sparse graph have a word of candidates. A row is then the union of the bits of
/// some neighbours, with no test of any.
bool LocalGraphBuilder::fill_words(const Frontier& frontier) {
  const std::size_t width = local_.names.size();
  BitMatrix& rows = local_.rows;
  if (width == 0 && !frontier.excluded.empty()) return false;
  if (rows.stride() != words_for(width)) rows = BitMatrix(words_for(width) * word_bits);
  rows.resize(width + frontier.excluded.size());
  if (width == 0) return true;
  Word* const words = rows[0].data();

  Index first_rank = no_index;
  for (const Index vertex : local_.names) first_rank = std::min(first_rank, order_->rank[vertex]);
  // Each list is three steps away in memory, and this way all are fetched at once.
  for (const Index vertex : frontier.excluded)
    __builtin_prefetch(order_->later[order_->rank[vertex]].data());
  std::size_t size = width;
  for (const Index vertex : frontier.excluded) {
    const Word joined = words[size] = word_of(vertex, first_rank);
    if (joined == low_bits(width)) return false;
    size += joined != 0 ? 1 : 0;
  }
  rows.resize(size);

  std::fill_n(words, width, 0);
  for (Index column = 0; column < width; ++column) {
    const Word later = word_of(local_.names[column], no_index);
    words[column] |= later;
    for (const Index other : ones(later)) words[other] |= bit(column);
  }
  return true;
}

/// The candidates that a vertex is joined to: those after it, or all if it is past `first_rank`.
Word LocalGraphBuilder::word_of(Index vertex, Index first_rank) const {
  Word joined = 0;
  if (const Index rank = order_->rank[vertex]; rank < first_rank) {
    const Word* const bits = bit_of_.data();
    for (const Index place : order_->later[rank]) joined |= bits[place];
    return joined;
  }
  const SetView around = graph_.around(vertex);
  for (const Index other : local_.names)
    joined |= around.contains(other) ? bit_of_[order_->rank[other]] : 0;
  return joined;
}

bool LocalGraphBuilder::fill_rows(const Budget& budget) {
  const std::size_t width = local_.names.size();
  const double bytes = BitMatrix::bytes_for(width, vertices_.size());
  const bool large = bytes > small_matrix;
  if (large) budget.require(bytes, "the matrix of compatible columns");
  BitMatrix& rows = local_.rows;
  if (words_for(width) != rows.stride()) rows = BitMatrix(words_for(width) * word_bits);
  rows.resize(0);
  rows.resize(vertices_.size());

  // The excluded come first: inside a large clique the first of them ends the work.
  for (Index row = vertices_.size(); row-- > 0;) {
    if (large && row % 64 == 0) budget.check();
    if (fill_row(row) == width) return false;
  }
  return true;
}

/// Returns how many bits it set in this row.
std::size_t LocalGraphBuilder::fill_row(Index row) {
  std::size_t degree = 0;
  if (order_) {
    for (const Index later : order_->later[order_->rank[vertices_[row]]])
      degree += follow_edge(row, order_->vertex_at[later]) ? 1 : 0;
    return degree;
  }
  const SetView around = graph_.around(vertices_[row]);
  const bool few =
      around.size() < (around.is_list() ? 4 * local_.names.size() : local_.names.size() / 4);
  if (!few) return test_each_candidate(row, around);
  around.for_each([&](Index neighbour) { degree += follow_edge(row, neighbour) ? 1 : 0; });
  return degree;
}

std::size_t LocalGraphBuilder::test_each_candidate(Index row, SetView around) {
  const Bits neighbours = local_.rows[row];
  std::size_t degree = 0;
  for (Index column = 0; column < local_.names.size(); ++column) {
    const Word joined = around.contains(local_.names[column]) && column != row ? 1 : 0;
    neighbours[column / word_bits] |= joined << column % word_bits;
    degree += joined;
  }
  return degree;
}

/// Enters the edge at both of its ends. True if that set a bit in this row.
inline bool LocalGraphBuilder::follow_edge(Index row, Index neighbour) {
  if (!test(has_row_, neighbour) || row_of_[neighbour] == row) return false;
  const std::size_t width = local_.names.size(), other = row_of_[neighbour];
  if (other < width) set(local_.rows[row], other);
  if (row < width) set(local_.rows[other], row);
  return other < width;
}

}  // namespace polyclone::cliques
