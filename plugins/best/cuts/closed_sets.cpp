// Picard's network: the source feeds each gain, each loss drains to the sink, and no implication
// can be cut. The source's side of a minimum cut is the heaviest closed set.
#include "closed_sets.hpp"

#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/push_relabel_max_flow.hpp>
#include <boost/property_map/function_property_map.hpp>

namespace polyclone::cuts {
namespace {

using Graph = boost::compressed_sparse_row_graph<boost::directedS>;
using Edge = Graph::edge_descriptor;

/// Each edge has a reverse one with no capacity.
struct FlowNetwork {
  /// `give(add)` is called twice, and calls `add(from, to, capacity)` for each edge.
  template <class Give>
  FlowNetwork(std::size_t vertices, Give give, const Budget& budget) {
    std::vector<std::size_t> next(vertices + 1);
    give([&](Index from, Index to, Weight /*capacity*/) { ++next[from + 1], ++next[to + 1]; });
    std::partial_sum(next.begin(), next.end(), next.begin());
    constexpr double bytes_per_edge = 48;
    budget.require(bytes_per_edge * static_cast<double>(next.back()), "the flow network");
    std::vector<std::pair<Index, Index>> ends(next.back());
    capacities.resize(ends.size());
    residuals.resize(ends.size());
    reverses.resize(ends.size());
    give([&](Index from, Index to, Weight capacity) {
      const std::size_t forth = next[from]++, back = next[to]++;
      ends[forth] = {from, to};
      ends[back] = {to, from};
      capacities[forth] = capacity;
      reverses[forth] = Edge(to, back);
      reverses[back] = Edge(from, forth);
    });
    graph = Graph(boost::edges_are_sorted, ends.begin(), ends.end(), vertices, ends.size());
  }

  void saturate(Index source, Index drain, Sink& sink) {
    const auto by_edge = [&](auto& values) {
      return boost::make_iterator_property_map(values.begin(), get(boost::edge_index, graph));
    };
    // The algorithm takes no visitor, but reads a residual at every step.
    const auto residual = [&](Edge edge) -> Weight& {
      sink.poll(3);
      return residuals[edge.idx];
    };
    boost::push_relabel_max_flow(graph, source, drain, by_edge(capacities),
                                 boost::make_function_property_map<Edge>(residual),
                                 by_edge(reverses), get(boost::vertex_index, graph));
  }

  BitRow reached_from(Index source, Sink& sink) const {
    BitRow reached = empty_row(num_vertices(graph));
    set(reached, source);
    for (std::vector<Index> stack{source}; !stack.empty();) {
      const Graph::vertex_descriptor from = stack.back();
      stack.pop_back();
      for (auto [edge, end] = out_edges(from, graph); edge != end; ++edge) {
        const Index to = target(*edge, graph);
        sink.poll();
        if (residuals[edge->idx] == 0 || test(reached, to)) continue;
        set(reached, to);
        stack.push_back(to);
      }
    }
    return reached;
  }

  Graph graph;
  std::vector<Weight> capacities, residuals;
  std::vector<Edge> reverses;
};

}  // namespace

FlatLists<Index> sparse_arcs(std::size_t width, const std::function<SetView(Index)>& implied,
                             Sink& sink) {
  std::vector<Index> sizes(width);
  for (Index variable = 0; variable < width; ++variable) sizes[variable] = implied(variable).size();
  FlatLists<Index> arcs;
  for (Index from = 0; from < width; ++from) {
    // One arc to the successor that implies most stands for all that this implies.
    Index widest = no_index;
    implied(from).for_each([&](Index to) {
      if (sizes[to] < sizes[from] && (widest == no_index || sizes[to] > sizes[widest])) widest = to;
    });
    const SetView covered = widest == no_index ? SetView::of_list({}, width) : implied(widest);
    implied(from).for_each([&](Index to) {
      if (to == widest || (to != from && !covered.contains(to))) arcs.add(to);
    });
    arcs.close();
    sink.poll(2 + sizes[from] / 2);
  }
  return arcs;
}

BitRow heaviest_closed_set(const FlatLists<Index>& arcs, ConstBits open,
                           std::span<const Weight> gains, Sink& sink) {
  const std::vector<Index> variables = indices_of(open);
  const Index source = variables.size(), drain = source + 1;
  std::vector<Index> places(arcs.size());
  for (Index place = 0; place < source; ++place) places[variables[place]] = place;
  sink.poll(200 + arcs.size() / 32);
  const auto give_edges = [&](auto add) {
    for (Index place = 0; place < source; ++place) {
      const Index from = variables[place];
      if (gains[from] > 0) add(source, place, gains[from]);
      if (gains[from] < 0) add(place, drain, -gains[from]);
      for (const Index to : arcs[from]) {
        if (test(open, to)) add(place, places[to], Interval::endless);
      }
      sink.poll(4 + 3 * arcs[from].size());
    }
  };
  FlowNetwork network(drain + 1, give_edges, sink.budget());
  network.saturate(source, drain, sink);
  const BitRow reached = network.reached_from(source, sink);
  BitRow closed = empty_row(arcs.size());
  for (const Index place : ones(reached)) {
    if (place < source) set(closed, variables[place]);
  }
  return closed;
}

}  // namespace polyclone::cuts
