// Each task against its definition, on all vectors of a few columns.
#include "polyclone/tasks.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "support/instances.hpp"

using namespace polyclone;
using namespace polyclone::testing;

namespace {

using Sets = std::set<unsigned>;

bool within(unsigned a, unsigned b) { return (a & ~b) == 0; }

std::string digits(unsigned set, std::size_t width) {
  std::string text;
  for (std::size_t column = 0; column < width; ++column)
    text += (set >> column & 1) != 0 ? '1' : '0';
  return text;
}

Sets extremes(const Sets& all, bool maximal) {
  Sets kept = all;
  std::erase_if(kept, [&](unsigned a) {
    return std::ranges::any_of(
        all, [&](unsigned b) { return a != b && (maximal ? within(a, b) : within(b, a)); });
  });
  return kept;
}

Sets closed_under(Sets sets, unsigned (*operation)(unsigned, unsigned, unsigned)) {
  for (Sets before; before != sets;) {
    before = sets;
    for (const unsigned a : before)
      for (const unsigned b : before)
        for (const unsigned c : before) sets.insert(operation(a, b, c));
  }
  return sets;
}

/// The rows are also a graph's adjacency matrix, if there are as many as columns.
std::map<std::string_view, Sets> by_definition(const std::vector<unsigned>& rows,
                                               std::size_t width) {
  const unsigned full = (1U << width) - 1;
  std::map<std::string_view, Sets> all;
  Sets cliques, independent, hitting;
  for (unsigned set = 0; set <= full; ++set) {
    unsigned meet = full, join = 0;
    bool held = false, hits = true, all_joined = true, none_joined = true;
    for (const unsigned row : rows) {
      held |= within(set, row);
      if (within(set, row)) meet &= row;
      if (within(row, set)) join |= row;
      hits &= (row & set) != 0;
    }
    for (unsigned a = 0; a < width && rows.size() == width; ++a) {
      for (unsigned b = 0; b < a; ++b) {
        if (within(1U << a | 1U << b, set))
          (((rows[a] >> b | rows[b] >> a) & 1) != 0 ? none_joined : all_joined) = false;
      }
    }
    if (held && set != 0) all["frequent-itemsets"].insert(set);
    if (held && set != 0 && meet == set) all["closed-itemsets"].insert(set);
    if (meet == set) all["concepts"].insert(set);
    if (join == set || set == full) all["knowledge-space"].insert(set);
    if (all_joined) cliques.insert(set);
    if (none_joined) independent.insert(set);
    if (hits) hitting.insert(set);
  }
  Sets given(rows.begin(), rows.end());
  all["median-network"] = closed_under(
      given, [](unsigned a, unsigned b, unsigned c) { return (a & b) | (c & (a | b)); });
  given.insert(0);
  Sets words = all["codewords"] =
      closed_under(given, [](unsigned a, unsigned b, unsigned c) { return a ^ b ^ c; });
  words.erase(0);
  all["circuits"] = extremes(words, false);
  all["maximal-itemsets"] = extremes(all["frequent-itemsets"], true);
  all["cliques"] = extremes(cliques, true);
  cliques.erase(0);
  all["all-cliques"] = cliques;
  all["independent-sets"] = extremes(independent, true);
  all["transversals"] = extremes(hitting, false);
  return all;
}

std::pair<Closure, Options> asked(std::string_view task, Input input, Rules rules = {}) {
  Options options;
  apply_task(task, input, rules, options);
  return {Closure(std::move(input), rules), options};
}

Rows results_of(std::string_view task, Input input) {
  const auto [closure, options] = asked(task, std::move(input));
  return listed(closure, options);
}

void check_propagation(const Closure& closure, Options options, const Rows& results,
                       std::mt19937& random) {
  options.assume = random_cells(random, closure.names().size());
  const Rows left = agreeing(results, options.assume);
  const auto forced = propagate(closure, options);
  REQUIRE(forced.has_value() == !left.empty());
  std::vector<Cell> agreed;
  for (Column column = 0; forced && column < closure.names().size(); ++column) {
    const Cell cell{column, left[0][column] == '1'};
    if (agreeing(left, {cell}).size() == left.size()) agreed.push_back(cell);
  }
  CHECK(forced.value_or(agreed) == agreed);
  const Closure exported(read_bytes(reduced(closure, Format::cnf, options)), {});
  CHECK(listed(exported) == left);
}

}  // namespace

TEST_CASE("each task gives what its name says") {
  std::mt19937 random(15);
  for (unsigned round = 0; std::cmp_less(round, rounds(36)); ++round) {
    const std::size_t width = 1 + random() % 5;
    std::vector<unsigned> sets(round % 2 == 0 ? width : round / 2 % 6);
    Rows rows;
    for (unsigned& set : sets) rows.push_back(digits(set = random() % (1U << width), width));
    auto expected = by_definition(sets, width);
    for (const TaskInfo& task : tasks()) {
      if (task.kind == InputKind::graph && rows.size() != width) continue;
      CAPTURE(round);
      CAPTURE(std::string(task.name));
      Rows results;
      for (const unsigned set : expected[task.name]) results.push_back(digits(set, width));
      std::ranges::sort(results);
      const auto [closure, options] = asked(task.name, {table_of(rows, width)});
      CHECK(listed(closure, options) == results);
      CHECK(closure.count(options) == results.size());
      if (options.min_size == 1) check_propagation(closure, options, results, random);
    }
  }
}

TEST_CASE("a task takes edges in memory, and parity checks") {
  CHECK(results_of("cliques", {.content = Table{"1100", "0110"}, .kind = InputKind::graph}) ==
        Rows{"0001", "0110", "1100"});
  CHECK(results_of("transversals", read_bytes("p edge 3 1\ne 1 2\n")) == Rows{"010", "100"});
  CHECK(results_of("circuits", read_bytes("p cnf 3 1\nx -1 2 0\n")) == Rows{"001", "110"});
  CHECK_THROWS_AS(asked("codewords", read_bytes("p cnf 2 1\nx 1 2 0\n")), InputError);
  CHECK_THROWS_AS(asked("cliques", {Table{"110", "011"}}), InputError);
  CHECK_THROWS_AS(asked("concepts", read_bytes("p cnf 1 0\n")), InputError);
  CHECK_THROWS_AS(asked("concepts", {Table{"1"}}, {.clone = "L0"}), InputError);
  CHECK_THROWS_WITH(find_task("cliqes"), doctest::Contains("'cliques'"));
}

TEST_CASE("a task refuses the options that would bend it") {
  const auto apply = [](const char* task, Rules rules, Options options) {
    Input input = read_bytes("p edge 3 3\ne 1 2\ne 2 3\ne 1 3\n");
    apply_task(task, input, rules, options);
  };
  for (const char* task : {"cliques", "independent-sets", "transversals"}) {
    const doctest::Contains no_support("have no support");
    CHECK_THROWS_WITH(apply(task, {.min_support = 1}, {}), no_support);
    CHECK_THROWS_WITH(apply(task, {}, {.order = Order::support}), no_support);
    CHECK_THROWS_WITH(apply(task, {}, {.show = {.rows = true}}), no_support);
    CHECK_THROWS_WITH(apply(task, {.supersets = {0}}, {}), doctest::Contains("--supersets"));
  }
  CHECK_THROWS_WITH(apply("all-cliques", {.min_support = 1}, {}), doctest::Contains("no support"));
  CHECK_THROWS_WITH(apply("all-cliques", {.complement = true}, {}),
                    doctest::Contains("--complement"));
  CHECK_THROWS_WITH(apply("circuits", {.subsets = {0}}, {}), doctest::Contains("--subsets"));
  for (const char* task : {"circuits", "all-cliques"})
    CHECK_THROWS_WITH(apply(task, {.keep_zero = true}, {}), doctest::Contains("--keep-zero"));
}

TEST_CASE("a formula with weights is listed, but has no plain count") {
  for (const char* line : {"c t wmc\n", "c p weight 1 0.3 0\n", "c MUST MULTIPLY BY 8 0\n"}) {
    const Closure closure(read_bytes(std::string("p cnf 2 1\n1 2 0\n") + line), {});
    CHECK(listed(closure).size() == 3);
    CHECK_THROWS_WITH(closure.count(), doctest::Contains("weights"));
    CHECK_THROWS_AS(closure.count_by_size(), InputError);
  }
  CHECK_THROWS_AS(Closure(read_bytes("p cnf 2 0\nc MUST MULTIPLY BY 8 0\n"), {}).sample(1, 0),
                  InputError);
  CHECK(Closure(read_bytes("p cnf 2 0\nc MUST MULTIPLY BY 1 0\n"), {}).count() == 4);
}

TEST_CASE("a clone is no operation") {
  for (const char* name : {"E2", "bf", "S10^2", "V"})
    CHECK_THROWS_WITH(Operation::parse(name), doctest::Contains("--clone"));
  CHECK(Operation::parse("x1").arity() == 1);
}
