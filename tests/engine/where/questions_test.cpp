// Each question under side constraints, against a filter on the closure.
#include <doctest/doctest.h>

#include <map>
#include <set>

#include "definitions.hpp"

namespace polyclone::testing {
namespace {

std::size_t size_of(const std::string& digits) { return std::ranges::count(digits, '1'); }

void check_searches(const Closure& closure, Options options, const Rows& expected) {
  REQUIRE(listed(closure, options) == expected);
  REQUIRE(closure.count(options) == expected.size());
  std::vector<std::uint64_t> by_size, by_column(closure.names().size());
  for (const std::string& result : expected) {
    by_size.resize(std::max(by_size.size(), size_of(result) + 1));
    ++by_size[size_of(result)];
    for (std::size_t at = 0; at < result.size(); ++at) by_column[at] += result[at] - '0';
  }
  REQUIRE(closure.count_by_size(options) == std::vector<Count>(by_size.begin(), by_size.end()));
  REQUIRE(closure.count_by_column(options) ==
          std::vector<Count>(by_column.begin(), by_column.end()));
  if (!expected.empty()) {
    for (const std::string& drawn : in_order(closure.sample(20, 1, options)))
      REQUIRE(std::ranges::binary_search(expected, drawn));
  }
  options.order = Order::lex;
  REQUIRE(in_order(closure.enumerate(options)) == expected);
  std::multiset<std::size_t, std::greater<>> sizes;
  for (const std::string& result : expected) sizes.insert(size_of(result));
  options.order = Order::largest;
  options.limit = 3;
  for (const std::string& best : in_order(closure.enumerate(options))) {
    REQUIRE(std::ranges::binary_search(expected, best));
    REQUIRE(size_of(best) == sizes.extract(sizes.begin()).value());
  }
  REQUIRE(sizes.size() == expected.size() - std::min<std::size_t>(expected.size(), 3));
}

void check_weights(const Closure& closure, const Rows& expected, std::mt19937& random) {
  std::vector<int> weights(closure.names().size()), totals;
  Options options{.limit = 4, .show = {.weight = true}};
  const int lowest = random() % 2 == 0 ? 1 : -9;
  for (int& weight : weights) options.weights.emplace_back(weight = lowest + int(random() % 30));
  for (const std::string& result : expected) {
    int& total = totals.emplace_back();
    for (std::size_t at = 0; at < result.size(); ++at) total += weights[at] * (result[at] - '0');
  }
  std::ranges::sort(totals);
  for (const Order order : {Order::lightest, Order::heaviest}) {
    options.order = order;
    std::vector<int> best;
    for (const Row row : closure.enumerate(options)) best.push_back(int(row.weight().units()));
    REQUIRE(
        std::ranges::equal(best, std::span(totals).first(std::min<std::size_t>(4, totals.size()))));
    std::ranges::reverse(totals);
  }
}

void check_shards(const Closure& closure, const Rows& expected) {
  Rows all;
  for (unsigned index = 1; index <= 3; ++index) {
    const Rows part = listed(closure, {.shard = {index, 3}});
    REQUIRE(closure.count({.shard = {index, 3}}) == part.size());
    all.insert(all.end(), part.begin(), part.end());
  }
  std::ranges::sort(all);
  REQUIRE(all == expected);
}

/// One step of a walk: all that follows holds, and each reason is a clause of the results.
void check_propagator(Propagator& propagator, Rows left, const Rows& all, std::mt19937& random) {
  const auto is_valid = [&](std::span<const int> clause) {
    return std::ranges::all_of(all, [&](const std::string& result) {
      return std::ranges::any_of(clause, [&](int each) { return literal_holds(each, result); });
    });
  };
  for (int variable = 1; variable <= propagator.variables() && !propagator.failed(); ++variable) {
    const std::span<const int> inferred = propagator.take_inferred();
    for (const int literal : std::vector(inferred.begin(), inferred.end())) {
      for (const std::string& result : left) REQUIRE(literal_holds(literal, result));
      REQUIRE(is_valid(propagator.reason(literal)));
    }
    if (propagator.truth(variable) != 0) continue;
    const int literal = random() % 2 == 0 ? variable : -variable;
    std::erase_if(left, [&](const std::string& result) { return !literal_holds(literal, result); });
    propagator.assign(literal);
  }
  REQUIRE(propagator.failed() == left.empty());
  if (propagator.failed()) REQUIRE(is_valid(propagator.conflict()));
}

}  // namespace

TEST_CASE("side constraints hold in every question, under every clone") {
  std::mt19937 random(1);
  std::size_t cut = 0;
  for (Instance instance : small_instances()) {
    if (instance.width == 0) continue;
    INFO(instance.description());
    const std::size_t members = instance.members.size();
    constrain(instance, random, true);
    const Rows& expected = instance.members;
    cut += !expected.empty() && expected.size() < members ? 1 : 0;
    const Closure closure = instance.closure();
    const std::vector<Cell> cells = random_cells(random, instance.width);
    const Rows left = agreeing(expected, cells);
    check_searches(closure, {.threads = 1 + static_cast<unsigned>(random() % 8 == 0)}, expected);
    check_searches(closure, {.assume = cells}, left);
    check_shards(closure, expected);
    REQUIRE(closure.verify().finding == Verdict::Finding::agrees);
    for (const std::string& row : all_rows(instance.width))
      REQUIRE(closure.contains(vector_of(row)) == std::ranges::binary_search(expected, row));
    if (instance.rules.select != Select::all) continue;

    std::vector<Cell> forced;
    for (Column column = 0; !left.empty() && column < instance.width; ++column) {
      const Cell cell{column, left[0][column] == '1'};
      if (agreeing(left, {cell}) == left) forced.push_back(cell);
    }
    REQUIRE(closure.propagate(cells) == (left.empty() ? std::nullopt : std::optional(forced)));
    Propagator propagator(closure);
    for (int walk = 0; walk < 3; ++walk) {
      propagator.push();
      check_propagator(propagator, expected, expected, random);
      propagator.backtrack(0);
    }
  }
  CHECK(cut > small_instances().size() / 8);
}

TEST_CASE("many constraints on a large closure give what a filter does, with each solver") {
  std::mt19937 random(2);
  std::set<std::string> routes;
  const std::array clones{"E2", "V2", "L2", "D2", "M2", "S10", "S10^2", "S12^3"};
  for (int round = 0; round < 2 * rounds(12); ++round) {
    CAPTURE(round);
    constexpr std::size_t width = 18;
    Rules rules{.clone = clones[round % clones.size()]};
    const bool closes_slowly = round % clones.size() < 2;
    const Table rows = table_of(random_rows(random, closes_slowly ? 60 : 13, width,
                                            rules.clone == "V2" ? 0.2
                                            : closes_slowly     ? 0.75
                                                                : 0.35));
    if (round % 5 == 4) rules.select = Select::maximal;
    if (round % 7 == 0 && rules.select == Select::all) rules.min_support = 2;
    Rows expected = listed(Closure(rows, rules));
    RandomConstraints constraints(width, random);
    const auto keep = [&](const Condition& condition) {
      std::erase_if(expected, std::not_fn(condition));
    };
    for (int clause = 0; clause < (round % 3) * 15; ++clause)
      keep(constraints.list(width, false, rules.where.emplace_back().clauses, 3));
    keep(constraints.comparison(width, rules.where.emplace_back().comparisons.emplace_back()));
    if (round % 4 == 1) keep(constraints.add_to(rules));

    const Closure closure(rows, rules);
    check_searches(closure, {.threads = 1U + round % 2}, expected);
    check_shards(closure, expected);
    check_weights(closure, expected, random);
    Outcome outcome;
    closure.count({}, &outcome);
    routes.insert(outcome.route);
    if (expected.size() > 500 || rules.select != Select::all) continue;
    for (const std::string& solver : solvers_for(outcome.target, "all")) {
      CAPTURE(solver);
      if (solver != "eclat") REQUIRE(listed(closure, {.solver = solver}) == expected);
    }
  }
  CHECK(std::ranges::any_of(
      routes, [](const std::string& route) { return route.find("steered") != std::string::npos; }));
}

TEST_CASE("a trial that proves too large loses and repeats nothing") {
  constexpr std::size_t width = 18;
  std::mt19937 random(3);
  Rules rules{.clone = "L0"};
  Rows units(width, std::string(width, '0')), expected = all_rows(width);
  for (std::size_t at = 0; at < width; ++at) units[at][at] = '1';
  RandomConstraints constraints(width, random);
  for (int clause = 0; clause < 12; ++clause) {
    std::erase_if(expected, std::not_fn(constraints.list(width, false,
                                                         rules.where.emplace_back().clauses, 9)));
  }
  const Closure closure(table_of(units), rules);
  CHECK(listed(closure) == expected);
  CHECK(in_order(closure.enumerate({.order = Order::lex})) == expected);
}

TEST_CASE("samples under a constraint are uniform, on a closure too large to list") {
  Table rows(70);
  rows.add_row(std::string(70, '*'));
  const Closure closure(rows, {.clone = "L2", .where = {{"1 | 2 & 3"}}});
  CHECK(closure.count() == Count::parse("737869762948382064640"));  // 5 * 2^67
  std::map<std::string, int> seen;
  const Rows draws = in_order(closure.sample(5000, 1));
  for (const std::string& drawn : draws) ++seen[drawn.substr(0, 3)];
  CHECK(seen.size() == 5);
  for (const auto& [start, times] : seen) CHECK(std::abs(times - 1000) < 120);
  const auto starts_with_zero = [](const std::string& drawn) { return drawn[0] == '0'; };
  CHECK(std::abs(std::count_if(draws.begin(), draws.begin() + 500, starts_with_zero) - 100) < 40);
}

}  // namespace polyclone::testing
