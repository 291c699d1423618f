#include <doctest/doctest.h>

#include "polyclone/error.hpp"
#include "solver/counter.hpp"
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

/// Every clique that agrees with `fixed`, sorted.
Rows all_cliques(const Graph& graph, const Assignment& fixed) {
  std::vector<std::vector<Index>> cliques(1);
  for (Index vertex = 0; vertex < graph.size(); ++vertex) {
    for (std::size_t at = cliques.size(); at-- > 0 && !test(fixed.zeros, vertex);) {
      if (!std::ranges::includes(graph[vertex], cliques[at])) continue;
      cliques.push_back(cliques[at]);
      cliques.back().push_back(vertex);
    }
  }
  Rows rows;
  for (const std::vector<Index>& clique : cliques) {
    if (!std::ranges::includes(clique, indices_of(fixed.ones))) continue;
    std::string& row = rows.emplace_back(graph.size(), '0');
    for (const Index vertex : clique) row[vertex] = '1';
  }
  std::ranges::sort(rows);
  return rows;
}

Tally tally_of_rows(const Rows& rows, const Breakdown& wanted, std::size_t width) {
  Tally tally = Tally::none(wanted, width);
  const char digit = wanted.value ? '1' : '0';
  for (const std::string& row : rows) {
    Weight size = 0;
    for (Index at = 0; at < width; ++at) size += row[at] == digit ? wanted.measure[at] : 0;
    if (!wanted.sizes.contains(size)) continue;
    ++tally.by_size[size];
    for (Index at = 0; at < tally.by_variable.size(); ++at) {
      if (row[at] == digit) ++tally.by_variable[at];
    }
  }
  return tally;
}

/// The counter on the pivot tree, with a sink that keeps what it selects.
struct Pivots final : Consumer {
  explicit Pivots(const Graph& graph)
      : target(formula_of(graph, true)),
        counter(solver_named("pivots").counter({{{Question::count}}, target, budget})),
        sink(*this, budget, {.width = graph.size()}) {}

  void take(const Block& block) override {
    for (std::size_t at = 0; at < block.size; ++at) {
      std::string& row = selected.emplace_back(block.width, '0');
      block.set(at).for_each([&](Index vertex) { row[vertex] = '1'; });
    }
  }

  Target target;
  Budget budget;
  std::shared_ptr<Counter> counter;
  Sink sink;
  Rows selected;
};

void check_tally(Pivots& pivots, const Assignment& fixed, const Rows& cliques, Dice& dice) {
  const std::size_t width = width_of(pivots.target);
  const Index heaviest = dice.chance(60) ? 1 : 4, lightest = 1 + dice.below(heaviest);
  std::vector<Weight> weights(dice.chance(10) ? 0 : width);
  for (Weight& weight : weights) weight = lightest + dice.below(heaviest - lightest + 1);
  const Measure measure(weights);
  const Weight least = dice.below(5 * std::size_t{heaviest}) % (measure.total() + 1);
  const Interval sizes = Interval{least, least + dice.below(8)} & measure.range();
  const bool value = dice.chance(50);
  const Breakdown wanted{value, measure, value ? sizes : sizes.taken_from(measure.total()),
                         measure.uniform() && dice.chance(50)};
  const Tally expected = tally_of_rows(cliques, wanted, width);
  const Tally found = pivots.counter->tally(fixed, wanted, pivots.sink).value_or(Tally());
  CHECK((found.by_size == expected.by_size));
  CHECK((found.by_variable == expected.by_variable));
}

void check_selection(Pivots& pivots, const Assignment& fixed, const Rows& cliques) {
  std::vector<Big> ranks;
  for (std::size_t rank = cliques.size(); rank-- > 0;) ranks.emplace_back(rank);
  if (!ranks.empty()) ranks.emplace_back(cliques.size() - 1);
  pivots.counter->select(fixed, ranks, pivots.sink);
  pivots.sink.flush();
  Rows selected = std::exchange(pivots.selected, {});
  if (!selected.empty()) {
    CHECK(selected.back() == selected.front());
    selected.pop_back();
  }
  std::ranges::sort(selected);
  CHECK((selected == cliques));
  ranks = {cliques.size()};
  CHECK_THROWS_AS(pivots.counter->select(fixed, ranks, pivots.sink), InputError);
}

TEST_CASE("all cliques are counted, tallied and selected on the pivot tree") {
  Dice dice(5);
  for (Index round = 0; round < 120; ++round) {
    CAPTURE(round);
    const Index size = round % 4 == 0 ? 60 + dice.below(20) : 1 + round % 13;
    const Index percent = dice.below(size < 60 ? 101 : 35);
    const Graph graph = graph_where(size, [&](Index, Index) { return dice.chance(percent); });
    Assignment fixed(size);
    for (Index left = dice.below(4); left > 0; --left) {
      const Index vertex = dice.below(size);
      if (!fixed.fixes(vertex)) fixed.add({vertex, dice.chance(50)});
    }
    const Rows cliques = all_cliques(graph, fixed);
    Pivots pivots(graph);
    at_each_simd_level([&] {
      CHECK((pivots.counter->count(fixed, pivots.sink) == cliques.size()));
      for (Index again = 0; again < 3; ++again) check_tally(pivots, fixed, cliques, dice);
      check_selection(pivots, fixed, cliques);
    });
  }
}

TEST_CASE("a clique takes at most one vertex from each side of a complete multipartite graph") {
  // Three sides of 50, which give nodes of several words, and 70 sides of one vertex.
  const Graph graph = graph_where(220, [](Index a, Index b) { return b >= 150 || a % 3 != b % 3; });
  std::vector<Big> expected(221);
  expected[0] = 1;
  for (Index side = 0; side < 73; ++side) {
    for (Index size = 73; size > 0; --size)
      expected[size] += expected[size - 1] * (side < 3 ? 50 : 1);
  }
  Pivots pivots(graph);
  const Assignment open(220);
  CHECK((pivots.counter->count(open, pivots.sink) == Big(51 * 51 * 51) << 70));
  const std::vector<Weight> weights(220, 1);
  for (const Interval sizes :
       {Interval{0, 220}, Interval{2, 2}, Interval{3, 3}, Interval{72, 80}}) {
    const Tally found =
        pivots.counter->tally(open, {true, Measure(weights), sizes}, pivots.sink).value_or(Tally());
    for (Weight size = sizes.least; size <= sizes.most; ++size)
      CHECK((found.by_size.at(size) == expected[size]));
  }
}

TEST_CASE("a dense core with many gaps is left to the counter of components") {
  const auto is_cheaper = [](auto joined) {
    const Target target = formula_of(graph_where(200, joined), true);
    const Budget budget;
    const Job job{{{Question::count}}, target, budget};
    return solver_named("pivots").cost(job).per_model <
           solver_named("components").cost(job).per_model;
  };
  CHECK(is_cheaper([](Index a, Index b) { return b < 100 || a + 1 == b; }));
  CHECK(!is_cheaper([](Index a, Index b) { return b < 80 && a / 2 != b / 2; }));
  CHECK(!is_cheaper([](Index a, Index b) { return a + 1 != b; }));
}

}  // namespace
}  // namespace polyclone::testing
