#include <doctest/doctest.h>

#include <map>

#include "definitions.hpp"
#include "polyclone/tasks.hpp"
#include "support/models.hpp"

using namespace polyclone;
using namespace polyclone::testing;

namespace {

std::string meet_above(const Rows& rows, const std::string& vector) {
  std::string meet(vector.size(), '1');
  for (const std::string& row : rows) {
    if (!lies_within(vector, row)) continue;
    for (std::size_t column = 0; column < row.size(); ++column) {
      if (row[column] == '0') meet[column] = '0';
    }
  }
  return meet;
}

std::string implication_line(const std::string& premise, std::string closure, std::size_t support) {
  for (std::size_t column = 0; column < premise.size(); ++column) {
    if (premise[column] == '1') closure[column] = '0';
  }
  return premise + " -> " + closure + " " + std::to_string(support);
}

/// A set is pseudo-closed if it is not closed, and has the closure of each pseudo-closed proper
/// subset. Each but the least has a closed set and one more column, so the sets are grown from
/// those, the smallest first. `members` generate the closed sets, and `rows` give the supports.
Rows basis_by_definition(const Rows& members, const Rows& rows, std::size_t width,
                         std::size_t min_support) {
  std::set<std::pair<std::size_t, std::string>> waiting;
  const auto add = [&](const std::string& set) {
    waiting.emplace(std::ranges::count(set, '1'), set);
  };
  std::map<std::string, std::string> closures;
  Rows lines;
  for (add(std::string(width, '0')); !waiting.empty(); waiting.erase(waiting.begin())) {
    const std::string set = waiting.begin()->second;
    std::string grown = set;
    for (const auto& [premise, closure] : closures) {
      if (!lies_within(premise, set)) continue;
      for (std::size_t at = 0; at < width; ++at) grown[at] |= closure[at];
    }
    if (grown != set) {
      add(grown);
      continue;
    }
    const std::size_t support = support_in(rows, set);
    if (support < min_support) continue;
    if (const std::string closure = meet_above(members, set); closure != set) {
      lines.push_back(implication_line(set, closures[set] = closure, support));
      add(closure);
      continue;
    }
    for (const std::string& row : min_support > 0 ? rows : Rows{std::string(width, '1')}) {
      if (!lies_within(set, row)) continue;
      for (std::size_t at = 0; at < width; ++at) {
        if (set[at] == '0' && row[at] != '0') add(std::string(set).replace(at, 1, "1"));
      }
    }
  }
  std::ranges::sort(lines);
  return lines;
}

Rows basis_found(const Closure& closure) {
  Rows lines;
  const std::size_t width = closure.names().size();
  for (const Implication& found : closure.implications()) {
    lines.push_back(row_with(found.premise, width) + " -> " + row_with(found.conclusion, width) +
                    " " + std::to_string(found.support));
  }
  std::ranges::sort(lines);
  return lines;
}

}  // namespace

TEST_CASE("the basis has one implication per pseudo-closed set") {
  std::mt19937 random(1);
  for (int round = 0; round < rounds(240); ++round) {
    const std::size_t width = 1 + random() % 8, least = round % 2 == 0 ? 0 : random() % 5;
    const Rows rows = random_rows(random, random() % 12, width, 0.2 + 0.1 * (random() % 7));
    const Closure closure(table_of(rows, width), {.min_support = least});
    CHECK(basis_found(closure) == basis_by_definition(rows, rows, width, least));
  }
}

TEST_CASE("the basis of tall, wide and sparse tables") {
  std::mt19937 random(2);
  for (int round = 0; round < rounds(1); ++round) {
    for (const Shaped& table : shaped_tables(random)) {
      const Rows expected =
          basis_by_definition(table.rows, table.rows, table.rows[0].size(), table.min_support);
      const Closure closure(table_of(table.rows), {.min_support = table.min_support});
      at_each_simd_level([&] { CHECK(basis_found(closure) == expected); });
    }
  }
}

TEST_CASE("the basis follows stars, constants and operators, and other clones are refused") {
  std::mt19937 random(3);
  const std::set<std::string> taken{"E", "E0", "E1", "E2", "I", "I0", "I1", "I2", "N", "N2"};
  for (Instance instance : small_instances()) {
    INFO(instance.description());
    instance.rules.min_support = random() % 3;
    if (!taken.contains(instance.rules.clone)) {
      CHECK_THROWS_AS(instance.closure().implications(), InputError);
      continue;
    }
    CHECK(basis_found(instance.closure()) == basis_by_definition(instance.members, instance.rows,
                                                                 instance.width,
                                                                 instance.rules.min_support));
  }
}

TEST_CASE("the models of the basis are the closure under E1") {
  std::mt19937 random(4);
  for (int round = 0; round < rounds(60); ++round) {
    const std::size_t width = 1 + random() % 8;
    const Rows rows = random_rows(random, 1 + random() % 9, width, 0.55, round % 3 == 0 ? 0.1 : 0);
    const Input cnf = read_bytes(written(Closure(table_of(rows), {}).implications(), Format::cnf));
    const auto& formula = std::get<Formula>(cnf.content);
    CHECK(formula.names.size() == width);
    CHECK(formula.hidden == 0);
    Rows models = all_rows(width);
    std::erase_if(models, [&](const std::string& values) {
      bool holds = false;
      for (const int literal : formula.clauses) {
        if (literal == 0 && !holds) return true;
        holds = literal != 0 && (holds || (values[std::abs(literal) - 1] == '1') == (literal > 0));
      }
      return false;
    });
    CHECK(models == saturate(rows, clone_named("E1").base));
  }
}

TEST_CASE("implications as text") {
  Table table(std::vector<std::string>{"a", "->", "c d"});
  for (const char* row : {"110", "100", "111", "111"}) table.add_row(row);
  const Closure closure(table, {});
  CHECK(written(closure.implications(), Format::sets) == "{} -> a\na \"c d\" -> \"->\"\n");
  const Options first{.limit = 1, .show = {.support = true}};
  CHECK(written(closure.implications(first), Format::sets) == "{} -> a #SUP: 4\n");
  CHECK(written(closure.implications(first), Format::jsonl) ==
        R"({"premise":[],"conclusion":["a"],"support":4})" + std::string("\n"));
  CHECK_THROWS_AS(written(closure.implications(), Format::csv), InputError);
  CHECK_THROWS_AS(written(closure.implications(first), Format::cnf), InputError);
  CHECK_THROWS_AS(closure.implications({.min_size = 2}), InputError);
  CHECK_THROWS_AS(closure.implications({.threads = 2}), InputError);
}

TEST_CASE("the empty set is a premise under an itemset task too") {
  const Table table{"11", "10"};
  Input input{table};
  Rules rules;
  Options options;
  apply_task("closed-itemsets", input, rules, options);
  CHECK(written(Closure(input, rules).implications(options), Format::sets) == "{} -> 1\n");
  CHECK_THROWS_AS(Closure(table, rules).implications(options), InputError);
}

TEST_CASE("a stream is lazy, is read once, and says how it ended") {
  std::mt19937 random(5);
  const Closure endless(table_of(random_rows(random, 300, 300, 0.5)), {.clone = "E2"});
  Stream<Implication> implications = endless.implications();
  CHECK(implications.next() != nullptr);
  CHECK(implications.outcome().ending == Ending::interrupted);
  CHECK_THROWS_AS(implications.begin(), InputError);

  Stream<Cover> covers = endless.covers({.limit = 5});
  CHECK(std::ranges::distance(covers) == 5);
  CHECK(covers.outcome().ending == Ending::limit_reached);
  CHECK(covers.outcome().count == Count(5));
  CHECK_THROWS_AS(covers.write(Format::sets, {}), InputError);

  Stream<Implication> stopped = endless.implications({.limits = {.seconds = 0.01}});
  std::string text;
  CHECK_THROWS_AS(stopped.write(Format::cnf, [&](std::string_view piece) { text += piece; }),
                  Stopped);
  CHECK(text.empty());
  CHECK(stopped.outcome().ending == Ending::out_of_time);
}
