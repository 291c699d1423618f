#include "branching.hpp"

namespace polyclone::cliques {
namespace {

std::size_t degree_within(ConstBits neighbours, ConstBits candidates) {
  std::size_t degree = 0;
  for (std::size_t at = 0; at < candidates.size(); ++at) {
    degree += std::popcount(neighbours[at] & candidates[at]);
  }
  return degree;
}

/// Those that are joined to all other candidates lie in every answer, so they cut nothing.
BitRow undecided_candidates(const LocalGraph& graph) {
  const std::size_t width = graph.names.size();
  BitRow candidates = full_row(width);
  for (Index column = 0; column < width; ++column) {
    if (popcount(graph.rows[column]) + 1 == width) reset(candidates, column);
  }
  return candidates;
}

}  // namespace

double expected_cliques(std::size_t vertices, double density) {
  double total = 1, of_size = 1, joins_all = 1;
  for (std::size_t size = 0; size < vertices && of_size >= 1 && total < Split::heaviest; ++size) {
    of_size *= joins_all * static_cast<double>(vertices - size) / static_cast<double>(size + 1);
    joins_all *= density;
    total += of_size;
  }
  return total;
}

Split split_at_pivot(const LocalGraph& graph, bool value) {
  BitRow candidates = undecided_candidates(graph);
  const std::size_t size = popcount(candidates);
  if (size < worth_cutting) return {};

  Index pivot = first(candidates);
  std::size_t pivot_degree = 0, degrees = 0;
  for (const Index column : ones(candidates)) {
    const std::size_t degree = degree_within(graph.rows[column], candidates);
    degrees += degree;
    if (degree > pivot_degree) pivot = column, pivot_degree = degree;
  }
  const double density = static_cast<double>(degrees) / static_cast<double>(size * (size - 1));

  Split split;
  BitRow branches = candidates;
  subtract(branches, graph.rows[pivot]);
  for (const Index column : ones(branches)) {
    reset(candidates, column);
    split.pivots.emplace_back(graph.names[column], value);
    split.weights.push_back(
        expected_cliques(degree_within(graph.rows[column], candidates), density));
  }
  split.weights.push_back(0);  // The pivot extends each clique that avoids all branches.
  return split;
}

}  // namespace polyclone::cliques
