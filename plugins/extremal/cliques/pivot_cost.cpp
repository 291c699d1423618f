#include "pivot_cost.hpp"

#include "degeneracy.hpp"

namespace polyclone::cliques {
namespace {

/// At a density of 0.65, the tree is five times as fast on keller4.
bool is_nearly_complete(std::size_t edges, std::size_t vertices) {
  return 8 * edges > 3 * vertices * vertices;
}

/// The missing edges of a nearly complete core fall into components, which the tree multiplies out:
/// each of a set of disjoint ones may double its leaves.
bool has_core_with_gaps(const CompatibilityGraph& graph, const Budget& budget) {
  constexpr std::size_t most_gaps = 20;
  const DegeneracyOrder order = degeneracy_order(graph, budget);
  std::size_t start = 0, edges = 0;
  for (Index rank = 0; rank < graph.size(); ++rank) {
    if (order.later[rank].size() > order.later[start].size()) start = rank, edges = 0;
    edges += order.later[rank].size();
  }
  if (!is_nearly_complete(edges, graph.size() - start)) return false;
  std::vector<Index> clique;
  std::size_t gaps = 0;
  for (const Index vertex : std::span(order.vertex_at).subspan(start)) {
    const SetView around = graph.around(vertex);
    const auto apart =
        std::ranges::find_if(clique, [&](Index other) { return !around.contains(other); });
    if (apart == clique.end()) {
      clique.push_back(vertex);
    } else {
      clique.erase(apart);
      ++gaps;
    }
  }
  return gaps > most_gaps;
}

bool tree_pays(const Job& job) {
  const CompatibilityGraph graph(std::get<ImplicationGraph>(job.target), true);
  if (graph.size() <= word_bits || !only_forbids_pairs(job)) return false;
  std::size_t ends = 0;
  for (Index vertex = 0; vertex < graph.size(); ++vertex) ends += graph.around(vertex).size() - 1;
  return !is_nearly_complete(ends / 2, graph.size()) && !has_core_with_gaps(graph, job.budget);
}

}  // namespace

bool only_forbids_pairs(const Job& job) {
  const auto& graph = std::get<ImplicationGraph>(job.target);
  for (Index variable = 0; variable < graph.width; ++variable) {
    if (graph.forced(Literal(variable, true), true).size() != 1 ||
        !graph.forced(Literal(variable, false), true).empty())
      return false;
  }
  return true;
}

Cost cost_of_pivots(const Job& job) {
  // Under weights each leaf takes a polynomial of its own, and listing may be quicker.
  return {.per_model = tree_pays(job) ? 0.5 : 2,
          .chance = job.measure.uniform() ? Cost::sure : Cost::possible};
}

}  // namespace polyclone::cliques
