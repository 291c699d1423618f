#include "pairs.hpp"

namespace polyclone::cliques {
namespace {

/// Up to here the matrix is small, however few the edges are.
constexpr std::size_t small_graph = 1024;

/// Visits the ends of each edge. Those of a loop are the same.
template <class Visit>
void for_each_edge(const Hypergraph& graph, Visit visit) {
  for (std::size_t edge = 0; edge < graph.edges.size(); ++edge) {
    Index low = no_index, high = no_index;
    graph.edges[edge].for_each([&](Index end) { low = std::min(low, high = end); });
    visit(low, high);
  }
}

Word scrambled(Index vertex) {
  const Word spread = (vertex + Word{1}) * 0x9E3779B97F4A7C15;
  return (spread ^ spread >> 32) * spread;
}

}  // namespace

bool is_graph(const Hypergraph& hypergraph) {
  for (std::size_t edge = 0; edge < hypergraph.edges.size(); ++edge) {
    if (hypergraph.edges[edge].size() > 2) return false;
  }
  return hypergraph.degree == 0;
}

bool suits_matrix(const Hypergraph& graph) {
  const std::size_t entries = graph.edges.total_size();
  return entries == 2 * graph.edges.size() &&
         (graph.width <= small_graph || matrix_pays(graph.width, graph.width, entries));
}

bool suits_diagram(const Hypergraph& graph) {
  // The limits of `mmcs`: a diagram has a node for each vertex, and must save 96 entries with each.
  constexpr std::size_t widest = 4096, edges_per_vertex = 32;
  if (graph.width <= small_graph || graph.width > widest) return false;
  std::vector<Word> around(graph.width), prints;
  for_each_edge(graph, [&](Index low, Index high) {
    around[low] += scrambled(high);
    around[high] += scrambled(low);
  });
  for (Index vertex = 0; vertex < graph.width; ++vertex) {
    // Twins may be joined to each other or not.
    if (around[vertex] != 0)
      prints.insert(prints.end(), {around[vertex], around[vertex] + scrambled(vertex)});
  }
  const std::size_t vertices = prints.size() / 2;
  std::ranges::sort(prints);
  const std::size_t twins = std::ranges::unique(prints).size();
  return graph.edges.size() >= edges_per_vertex * vertices && 2 * twins > vertices;
}

ConflictGraph conflicts_of(const Hypergraph& graph, const Budget& budget) {
  // With the counters of one search.
  budget.require(
      8.0 * static_cast<double>(graph.edges.size()) + 48.0 * static_cast<double>(graph.width),
      "the lists of conflicts");
  BitRow loops = empty_row(graph.width);
  auto conflicts = FlatLists<Index>::grouped(graph.width, [&](auto add) {
    budget.check();
    for_each_edge(graph, [&](Index low, Index high) {
      if (low == high) return set(loops, low);
      add(low, high);
      add(high, low);
    });
  });
  return {std::move(conflicts), std::move(loops)};
}

ImplicationGraph as_implications(const Hypergraph& hypergraph, const Budget& budget) {
  const std::size_t width = hypergraph.width;
  BitMatrix joined(width, width);
  for (std::size_t edge = 0; edge < hypergraph.edges.size(); ++edge) {
    if (edge % 4096 == 0) budget.check();
    const SetView ends = hypergraph.edges[edge];
    ends.for_each([&](Index end) { ends.unite_into(joined[end]); });
  }
  ImplicationGraph graph{width, SetFamily(width), SetFamily(width)};
  for (Index vertex = 0; vertex < width; ++vertex) {
    reset(joined[vertex], vertex);
    graph.forced_ones.add_list({});
    graph.forced_zeros.add_list({&vertex, 1});
    graph.forced_ones.add_list({&vertex, 1});
    graph.forced_zeros.add_bits(joined[vertex]);
  }
  return graph;
}

}  // namespace polyclone::cliques
