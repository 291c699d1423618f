#include "graph.hpp"

namespace polyclone::best_clique {
namespace {

/// A vertex with more conflicts hardly ever replaces one.
constexpr std::size_t few_conflicts = 32;

BitRow row_of(std::span<const Index> vertices, std::size_t width) {
  BitRow row = empty_row(width);
  for (const Index vertex : vertices) set(row, vertex);
  return row;
}

}  // namespace

std::vector<Index> reduce(const Graph& graph, Bits open, Sink& sink) {
  for (const Index vertex : ones(open)) {
    if (graph.weights[vertex] == 0) reset(open, vertex);
  }
  std::vector<Index> taken;
  BitRow pending = copy_of(open), rivals = pending;
  const auto drop = [&](Index vertex) {
    reset(open, vertex);
    unite(pending, graph.conflicts[vertex]);
    intersect(pending, open);
  };
  for (Index vertex = first(pending); vertex != no_index; vertex = first(pending)) {
    reset(pending, vertex);
    assign(rivals, graph.conflicts[vertex]);
    intersect(rivals, open);
    const std::size_t count = popcount(rivals);
    sink.poll(1 + open.size() / 4);
    if (count > few_conflicts) continue;
    sink.poll(count * (1 + open.size() / 16));
    Weight against = 0;
    for (const Index rival : ones(rivals)) against += graph.weights[rival];
    const bool outweighs = graph.weights[vertex] >= against;
    for (const Index rival : ones(rivals)) {
      // The vertex can replace a rival that has all its other conflicts.
      reset(rivals, rival);
      if (outweighs || (graph.weights[vertex] >= graph.weights[rival] &&
                        is_subset(rivals, graph.conflicts[rival]))) {
        drop(rival);
      } else {
        set(rivals, rival);
      }
    }
    if (outweighs) taken.push_back(vertex), drop(vertex);
  }
  return taken;
}

std::vector<std::vector<Index>> independent_parts(const Graph& graph, BitRow open, Sink& sink) {
  std::vector<std::vector<Index>> parts;
  BitRow reached = open;
  for (Index start = first(open); start != no_index; start = first(open)) {
    std::vector<Index>& part = parts.emplace_back(1, start);
    reset(open, start);
    for (std::size_t next = 0; next < part.size(); ++next) {
      assign(reached, graph.conflicts[part[next]]);
      intersect(reached, open);
      subtract(open, reached);
      for (const Index vertex : ones(reached)) part.push_back(vertex);
      sink.poll(1 + open.size() / 8);
    }
    std::ranges::sort(part);
  }
  std::ranges::stable_sort(parts, {}, [](const auto& part) { return part.size(); });
  return parts;
}

Graph induced(const Graph& graph, std::span<const Index> vertices, Sink& sink) {
  Graph result{BitMatrix(vertices.size(), vertices.size()), {}};
  for (const Index vertex : vertices) {
    const ConstBits from = graph.conflicts[vertex];
    const Bits to = result.conflicts[result.size()];
    for (std::size_t at = 0; at < vertices.size(); ++at)
      to[at / word_bits] |= static_cast<Word>(test(from, vertices[at])) << at % word_bits;
    result.weights.push_back(graph.weights[vertex]);
    sink.poll(1 + vertices.size() / 12);
  }
  return result;
}

std::vector<Index> core_first(const Graph& graph, std::vector<Index> part, Sink& sink) {
  const BitRow within = row_of(part, graph.size());
  // By vertex, the weight of its conflicts among those not yet placed.
  std::vector<Weight> against(graph.size());
  BitRow rivals = within;
  const auto charge = [&](Index vertex, Weight weight) {
    assign(rivals, graph.conflicts[vertex]);
    intersect(rivals, within);
    for (const Index rival : ones(rivals)) against[rival] += weight;
    sink.poll(1 + part.size() / 12);
  };
  for (const Index vertex : part) charge(vertex, graph.weights[vertex]);
  const std::vector<Weight> at_first = against;
  for (auto end = part.end(); end != part.begin(); --end) {
    const auto worst = std::ranges::max_element(part.begin(), end, {}, [&](Index vertex) {
      return std::pair(against[vertex], at_first[vertex]);
    });
    std::rotate(worst, worst + 1, end);
    charge(end[-1], -graph.weights[end[-1]]);
  }
  return part;
}

std::vector<Index> by_classes(const Graph& graph, Sink& sink) {
  std::vector<Index> order;
  BitRow left = full_row(graph.size()), open = left, shared = left;
  for (; any(left); open = left) {
    while (any(open)) {
      Index best = no_index;
      std::size_t most = 0;
      for (const Index vertex : ones(open)) {
        assign(shared, open);
        intersect(shared, graph.conflicts[vertex]);
        if (const std::size_t kept = 1 + popcount(shared); kept > most) most = kept, best = vertex;
        sink.poll(1 + open.size() / 8);
      }
      order.push_back(best);
      reset(left, best);
      intersect(open, graph.conflicts[best]);
    }
  }
  return order;
}

}  // namespace polyclone::best_clique
