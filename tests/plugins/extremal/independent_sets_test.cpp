// The search on lists of conflicts, which `cliques` uses for large sparse graphs and for loops.
#include <doctest/doctest.h>

#include <set>

#include "stacks/coroutine.hpp"
#include "suite.hpp"

namespace polyclone::testing {
namespace {

/// Equal ends make a loop.
using Pairs = std::vector<std::array<Index, 2>>;

Target graph_of_pairs(const Pairs& pairs, std::size_t width) {
  Hypergraph graph{width, SetFamily(width), SetFamily::singletons(width)};
  for (const auto [a, b] : pairs) {
    const std::array ends{std::min(a, b), std::max(a, b)};
    graph.edges.add_list(std::span(ends).first(a == b ? 1 : 2));
  }
  return graph;
}

/// Takes each vertex in turn that has no loop and no neighbour in the row.
std::string filled_greedily(std::string row, const std::vector<std::vector<Index>>& around) {
  char* digits = row.data();
  for (Index vertex = 0; vertex < row.size(); ++vertex) {
    const auto blocks = [&](Index other) { return other == vertex || digits[other] == '1'; };
    if (digits[vertex] == '0' && std::ranges::none_of(around[vertex], blocks)) digits[vertex] = '1';
  }
  return row;
}

std::vector<std::vector<Index>> neighbours_in(const Pairs& pairs, std::size_t width) {
  std::vector<std::vector<Index>> around(width);
  for (const auto [a, b] : pairs) around[a].push_back(b), around[b].push_back(a);
  return around;
}

bool is_independent(const std::string& row, const Pairs& pairs) {
  const char* digits = row.data();
  return std::ranges::none_of(
      pairs, [&](const auto& ends) { return digits[ends[0]] == '1' && digits[ends[1]] == '1'; });
}

/// Each edge has one of `hubs`, so an answer follows from which of them it holds.
void check_graph_with_hubs(const Pairs& pairs, std::size_t width, std::span<const Index> hubs,
                           Dice& dice) {
  const auto around = neighbours_in(pairs, width);
  std::set<std::string> answers;
  for (Word subset = 0; subset < Word{1} << hubs.size(); ++subset) {
    std::string row(width, '0');
    for (const Index at : ones(subset)) row[hubs[at]] = '1';
    if (!is_independent(row, pairs)) continue;
    // A 2 keeps the other hubs out until the rest is filled.
    for (const Index hub : hubs) row[hub] = row[hub] == '1' ? '1' : '2';
    row = filled_greedily(row, around);
    std::ranges::replace(row, '2', '0');
    if (filled_greedily(row, around) == row) answers.insert(row);
  }
  const Target target = graph_of_pairs(pairs, width);
  REQUIRE(solver_named("cliques").accepts({{{Question::maximal}}, target, Budget()}));
  check_solver("cliques", target, {Question::maximal}, {answers.begin(), answers.end()}, dice);
}

TEST_CASE("independent sets with loops and repeated edges, on lists of any width") {
  Dice dice(1);
  for (Index round = 0; round < 48; ++round) {
    CAPTURE(round);
    const Index width = std::array{8, 20, 70, 150, 300, 1100}[round % 6];
    std::vector<Index> hubs = all_below(width);
    for (Index at = 1; at < width; ++at) std::swap(hubs[at], hubs[dice.below(at + 1)]);
    hubs.resize(width > 1000 ? 6 : 8);
    const auto hub = [&] { return hubs[dice.below(hubs.size())]; };
    Pairs pairs(1 + dice.below(3 * width));
    for (auto& ends : pairs) ends = {hub(), dice.below(width)};
    for (Index more = dice.below(8); more > 0; --more) pairs.push_back({hub(), hub()});
    if (const Index looped = dice.below(width); width < 1000) pairs.push_back({looped, looped});
    check_graph_with_hubs(pairs, width, hubs, dice);
  }
}

TEST_CASE("the first independent sets of large random graphs come at once") {
  Dice dice(2);
  for (const Index width : {1100, 1100, 1100, 1100, 2000, 30000}) {
    Pairs pairs(5 * width);
    for (auto& ends : pairs) ends = {dice.below(width), dice.below(width)};
    const auto around = neighbours_in(pairs, width);
    Rows rows;
    with_deep_stack(width, [&] {
      rows = first_answers("cliques", graph_of_pairs(pairs, width), {Question::maximal}, 20);
    });
    CHECK(std::set(rows.begin(), rows.end()).size() == 20);
    for (const std::string& row : rows)
      CHECK((is_independent(row, pairs) && filled_greedily(row, around) == row));
  }
}

TEST_CASE("large blocks of twins are left to the decision diagrams") {
  constexpr Index block = 300, width = 4 * block;
  Pairs pairs;
  for (Index high = 0; high < width; ++high) {
    for (Index low = high - high % block; low < high; ++low) pairs.push_back({low, high});
  }
  const Target target = graph_of_pairs(pairs, width);
  const Budget budget;
  const Job job{{{Question::maximal}}, target, budget};
  CHECK(solver_named("cliques").cost(job).per_model > solver_named("mmcs").cost(job).per_model);
  CHECK(count_with("mmcs", target, {Question::maximal}) == Word{block} * block * block * block);
}

}  // namespace
}  // namespace polyclone::testing
