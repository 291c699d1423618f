// The vertices stay sorted by their remaining degree. One that loses a neighbour moves to the front
// of its bucket, and the bucket's border moves past it.
#include "degeneracy.hpp"

#include <numeric>

namespace polyclone::cliques {

std::vector<Index> degeneracy_ranks(const CompatibilityGraph& graph, const Budget& budget) {
  const std::size_t size = graph.size();
  std::vector<Index> degree(size), bucket_start(size + 1), order(size), rank(size);
  for (Index vertex = 0; vertex < size; ++vertex) {
    degree[vertex] = graph.around(vertex).size() - 1;
    ++bucket_start[degree[vertex]];
  }
  std::partial_sum(bucket_start.begin(), bucket_start.end(), bucket_start.begin());
  for (Index vertex = size; vertex-- > 0;) {
    rank[vertex] = --bucket_start[degree[vertex]];
    order[rank[vertex]] = vertex;
  }

  for (Index place = 0; place < size; ++place) {
    if (place % 256 == 0) budget.check();
    const Index removed = order[place];
    graph.around(removed).for_each([&](Index neighbour) {
      if (rank[neighbour] <= place) return;
      Index& start = bucket_start[degree[neighbour]--];
      start = std::max(start, place + 1);
      const Index front = order[start++];
      std::swap(order[rank[front]], order[rank[neighbour]]);
      std::swap(rank[front], rank[neighbour]);
    });
  }
  return rank;
}

DegeneracyOrder degeneracy_order(const CompatibilityGraph& graph, const Budget& budget) {
  DegeneracyOrder order{degeneracy_ranks(graph, budget)};
  const std::size_t size = graph.size();
  order.vertex_at.resize(size);
  // Not `FlatLists::grouped`, which would branch on a rank that is hard to guess.
  std::vector<std::size_t> starts(size + 1);
  for (Index vertex = 0; vertex < size; ++vertex) {
    const Index rank = order.rank[vertex];
    order.vertex_at[rank] = vertex;
    graph.around(vertex).for_each(
        [&](Index neighbour) { starts[rank] += order.rank[neighbour] > rank ? 1 : 0; });
  }
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  std::vector<Index> neighbours(starts.back()), earlier(size + 1);
  for (Index rank = size; rank-- > 0;) {
    if (rank % 256 == 0) budget.check();
    std::size_t found = 0;
    graph.around(order.vertex_at[rank]).for_each([&](Index neighbour) {
      earlier[found] = order.rank[neighbour];
      found += order.rank[neighbour] < rank ? 1 : 0;
    });
    for (const Index other : std::span(earlier).first(found)) neighbours[--starts[other]] = rank;
  }
  order.later = {std::move(neighbours), std::move(starts)};
  return order;
}

}  // namespace polyclone::cliques
