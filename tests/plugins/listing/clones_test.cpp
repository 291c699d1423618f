// Every clone and every solver against saturation by definition.
#include <doctest/doctest.h>

#include <algorithm>
#include <set>

#include "support/instances.hpp"
#include "support/models.hpp"

using namespace polyclone;
using namespace polyclone::testing;

namespace {

/// Returns the solvers that took the question. One may decline an instance, as `direct` does.
std::set<std::string> check_each_solver(const Closure& closure, const std::string& question,
                                        const Rows& expected, const std::vector<Cell>& assumed) {
  Outcome outcome;
  CHECK(closure.count({}, &outcome) == expected.size());
  CHECK(listed(closure) == expected);
  const bool dual = outcome.clone.starts_with("S0") || outcome.clone.starts_with("V");
  const std::string asked = !dual || question == "all" ? question
                            : question == "minimal"    ? "maximal"
                                                       : "minimal";
  std::set<std::string> tested;
  for (const std::string& solver : solvers_for(outcome.target, asked)) {
    CAPTURE(solver);
    try {
      CHECK(listed(closure, {.solver = solver}) == expected);
    } catch (const InputError& error) {
      CHECK(error.cause().find("does not take") != std::string::npos);
      continue;
    }
    CHECK(listed(closure, {.assume = assumed, .solver = solver}) == agreeing(expected, assumed));
    CHECK(closure.count({.assume = assumed, .solver = solver}) ==
          agreeing(expected, assumed).size());
    tested.insert(solver);
  }
  return tested;
}

void check_membership(const Closure& closure, std::size_t width, const Rows& expected) {
  Rows contained;
  for (const std::string& row : all_rows(width)) {
    if (closure.contains(vector_of(row))) contained.push_back(row);
  }
  CHECK(contained == expected);
}

}  // namespace

TEST_CASE("each solver lists and counts each clone's closure") {
  std::mt19937 random(1);
  std::set<std::string> tested;
  for (const Instance& instance : small_instances()) {
    CAPTURE(instance.description());
    const Closure closure = instance.closure();
    const auto assumed = random_cells(random, instance.width);
    tested.merge(check_each_solver(closure, "all", instance.members, assumed));
    check_membership(closure, instance.width, instance.members);
    CHECK(closure.verify().finding == Verdict::Finding::agrees);
    Outcome outcome;
    closure.count({}, &outcome);
    for (const std::string& counter : solvers_for(outcome.target, "count")) {
      if (counter == "pivots") continue;  // it takes only graphs, and has its own test
      CHECK(closure.count({.assume = assumed, .solver = counter}) ==
            agreeing(instance.members, assumed).size());
    }
  }
  CHECK(tested == std::set<std::string>{"cadical", "close-by-one", "cubes", "eclat", "flashlight",
                                        "gray", "ideals"});
}

TEST_CASE("each solver finds each clone's minimal and maximal members") {
  std::mt19937 random(2);
  std::set<std::string> tested;
  for (Instance instance : small_instances()) {
    for (const bool maximal : {false, true}) {
      Rules& rules = instance.rules;
      rules.select = maximal ? Select::maximal : Select::minimal;
      rules.keep_zero = random() % 3 == 0;
      rules.keep_one = random() % 3 == 0;
      INFO(instance.description(), " maximal ", maximal, " keep ", rules.keep_zero, rules.keep_one);
      const Rows expected = extremal(instance.members, maximal, rules.keep_zero, rules.keep_one);
      const Closure closure = instance.closure();
      tested.merge(check_each_solver(closure, maximal ? "maximal" : "minimal", expected,
                                     random_cells(random, instance.width)));
      check_membership(closure, instance.width, expected);
    }
  }
  CHECK(tested == std::set<std::string>{"cadical", "circuits", "cliques", "direct", "exchange",
                                        "max-miner", "mmcs", "supergraph", "tsukiyama"});
}

TEST_CASE("propagation gives exactly the values that the agreeing members share") {
  std::mt19937 random(3);
  for (const Instance& instance : small_instances()) {
    CAPTURE(instance.description());
    const Closure closure = instance.closure();
    for (int round = 0; round < 4; ++round) {
      const auto fixed = round == 0 ? std::vector<Cell>() : random_cells(random, instance.width);
      const Rows rest = agreeing(instance.members, fixed);
      std::optional<std::vector<Cell>> expected;
      if (!rest.empty()) expected.emplace();
      for (Column column = 0; expected && column < instance.width; ++column) {
        const Cell cell{column, rest[0][column] == '1'};
        if (agreeing(rest, {cell}) == rest) expected->push_back(cell);
      }
      CHECK(closure.propagate(fixed) == expected);
    }
  }
}

TEST_CASE("the complement is taken after the selection") {
  for (Instance instance : small_instances()) {
    if (instance.rows.size() != 3) continue;
    CAPTURE(instance.description());
    instance.rules.complement = true;
    for (const Select select : {Select::all, Select::maximal}) {
      instance.rules.select = select;
      Rows expected =
          select == Select::all ? instance.members : extremal(instance.members, true, false, false);
      for (std::string& row : expected) {
        for (char& digit : row) digit ^= 1;
      }
      std::sort(expected.begin(), expected.end());
      CHECK(listed(instance.closure()) == expected);
      check_membership(instance.closure(), instance.width, expected);
    }
  }
}

TEST_CASE("rows without columns have one member") {
  for (const NamedClone& clone : all_clones()) {
    CAPTURE(clone.name);
    CHECK(listed(Closure(table_of({""}), {.clone = clone.name})) == Rows{""});
    CHECK(
        listed(Closure(table_of({""}), {.clone = clone.name, .select = Select::maximal})).empty());
  }
}
