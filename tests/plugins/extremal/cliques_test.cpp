#include <doctest/doctest.h>

#include "suite.hpp"

namespace polyclone::testing {
namespace {

/// Rising lists of neighbours.
using Graph = std::vector<std::vector<Index>>;

template <class Joined>
Graph graph_where(Index size, Joined joined) {
  Graph graph(size);
  for (Index a = 0; a < size; ++a) {
    for (Index b = a + 1; b < size; ++b) {
      if (joined(a, b)) graph[a].push_back(b), graph[b].push_back(a);
    }
  }
  return graph;
}

/// The 2-CNF that forbids `value` on two vertices that are not joined.
Target formula_of(const Graph& graph, bool value) {
  const std::size_t width = graph.size();
  SetFamily same(width), opposite(width);
  for (Index code = 0; code < 2 * width; ++code) {
    const Literal literal = Literal::from_code(code);
    const Index self = literal.variable();
    if (literal.value() == value) {
      std::vector<Index> around = graph[self];
      around.insert(std::ranges::lower_bound(around, self), self);
      same.add_list({&self, 1});
      opposite.add(~SetView::of_list(around, width));
    } else {
      same.add_list({});
      opposite.add_list({&self, 1});
    }
  }
  return value ? ImplicationGraph{width, same, opposite} : ImplicationGraph{width, opposite, same};
}

/// Visits every clique, and keeps those without a common neighbour.
void grow(const Graph& graph, std::string& clique, const std::vector<Index>& common, Index from,
          Rows& maximal) {
  if (common.empty()) maximal.push_back(clique);
  for (const Index vertex : common) {
    if (vertex < from) continue;
    std::vector<Index> rest;
    std::set_intersection(common.begin(), common.end(), graph[vertex].begin(), graph[vertex].end(),
                          std::back_inserter(rest));
    clique[vertex] = '1';
    grow(graph, clique, rest, vertex, maximal);
    clique[vertex] = '0';
  }
}

Rows maximal_cliques(const Graph& graph) {
  Rows maximal;
  std::string clique(graph.size(), '0');
  grow(graph, clique, all_below(graph.size()), 0, maximal);
  return maximal;
}

void check_graph(const Graph& graph, const Rows& cliques, Dice& dice) {
  const bool value = dice.chance(50);
  const Target target = formula_of(graph, value);
  for (const char* solver : {"cliques", "tsukiyama"}) {
    check_solver(solver, target, {value ? Question::maximal : Question::minimal},
                 value ? cliques : complements_of(cliques), dice);
  }
}

TEST_CASE("maximal cliques of small graphs of any density") {
  Dice dice(1);
  for (Index round = 0; round < 88; ++round) {
    CAPTURE(round);
    const Index size = round % 22, percent = dice.below(size < 12 ? 101 : 80);
    const Graph graph = graph_where(size, [&](Index, Index) { return dice.chance(percent); });
    check_graph(graph, maximal_cliques(graph), dice);
  }
}

TEST_CASE("maximal cliques around the word borders, with hubs") {
  Dice dice(2);
  for (const Index size : {64, 65, 128, 129, 200, 530}) {
    CAPTURE(size);
    const Index hub = dice.below(size), degree = size < 100 ? 14 : size < 200 ? 6 : 2;
    const Graph graph = graph_where(size, [&](Index a, Index b) {
      return a == hub || b == hub ? dice.chance(90) : dice.below(size) < degree;
    });
    check_graph(graph, maximal_cliques(graph), dice);
  }
}

TEST_CASE("maximal cliques of wide graphs: narrowed below a hub, or peeled") {
  Dice dice(4);
  for (const auto& [size, percent] :
       {std::pair(400U, 25U), std::pair(1100U, 14U), std::pair(2500U, 3U)}) {
    CAPTURE(size);
    const Graph graph = graph_where(size, [&, share = percent, all = size](Index a, Index b) {
      return a % 97 == 0 || b % 97 == 0 ? dice.chance(share) : dice.below(all) < 3;
    });
    const Target target = formula_of(graph, true);
    check_solver("cliques", target, {Question::maximal}, maximal_cliques(graph), dice);
  }
}

TEST_CASE("large cliques: each vertex of a small graph becomes a clique of twins") {
  Dice dice(3);
  for (const Index twins : {5, 9, 20, 40}) {
    const Index size = 12;
    const Graph small = graph_where(size, [&](Index, Index) { return dice.chance(75); });
    const Graph large = graph_where(size * twins, [&](Index a, Index b) {
      return a % size == b % size || std::ranges::binary_search(small[a % size], b % size);
    });
    Rows cliques;
    for (const std::string& clique : maximal_cliques(small)) {
      std::string& row = cliques.emplace_back();
      for (Index twin = 0; twin < twins; ++twin) row += clique;
    }
    check_graph(large, cliques, dice);
  }
}

TEST_CASE("the Moon-Moser graph has 3^(n/3) maximal cliques") {
  const Graph graph = graph_where(39, [](Index a, Index b) { return a / 3 != b / 3; });
  CHECK(count_with("cliques", formula_of(graph, true), {Question::maximal}) == 1594323);
}

TEST_CASE("a wheel of 10^5 spokes has as many triangles") {
  const Index spokes = 100000;
  Graph wheel(spokes + 1);
  for (Index rim = 0; rim < spokes; ++rim) {
    const Index before = (rim + spokes - 1) % spokes, after = (rim + 1) % spokes;
    wheel[rim] = {std::min(before, after), std::max(before, after), spokes};
    wheel[spokes].push_back(rim);
  }
  const Target target = formula_of(wheel, true);
  const auto search = search_of("cliques", target, {Question::maximal});
  Assignment fixed(spokes + 1);
  CHECK(count_of(*search, target, fixed) == spokes);
  fixed.add({spokes, true});
  fixed.add({7, false});
  CHECK(count_of(*search, target, fixed) == spokes - 2);
}

}  // namespace
}  // namespace polyclone::testing
