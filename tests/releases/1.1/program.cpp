// A user's program, written against release 1.1 and never changed. It prints only what the
// interface promises, so whatever has no stated order is sorted.
#include <algorithm>
#include <iostream>
#include <polyclone/polyclone.hpp>
#include <polyclone/tasks.hpp>
#include <sstream>
#include <string>
#include <vector>

namespace {

using namespace polyclone;
using Lines = std::vector<std::string>;

constexpr const char* animals =
    "animal,swims,flies,feathers,milk\ncarp,1,0,0,0\nduck,1,1,1,0\npenguin,1,0,1,0\n"
    "swift,0,1,1,0\nbat,0,1,0,1\notter,1,0,0,1\nseal,1,0,0,1\n";

template <class Range>
std::string joined(const Range& items) {
  std::ostringstream text;
  for (const auto& item : items) text << ' ' << item;
  return text.str();
}

template <class Item>
std::vector<Item> sorted(std::vector<Item> items) {
  std::ranges::sort(items);
  return items;
}

Lines listed(Results results) {
  Lines lines;
  for (const Row row : results) lines.push_back(row.to_string());
  return lines;
}

void say(const char* what, const auto& answer) { std::cout << what << ": " << answer << '\n'; }
void say_all(const char* what, const auto& items) {
  std::cout << what << ':' << joined(items) << '\n';
}

void list_and_count(const Closure& concepts) {
  say_all("names", concepts.names());
  say_all("lex", listed(concepts.enumerate({.order = Order::lex})));
  say_all("pairs", sorted(listed(concepts.enumerate({.min_size = 2, .max_size = 2}))));
  say_all("swimmers", sorted(listed(concepts.enumerate({.assume = {{0, 1}}, .threads = 2}))));
  say_all("largest", listed(concepts.enumerate({.limit = 1, .order = Order::largest})));
  for (const Row row : concepts.enumerate({.order = Order::lex, .show = {true, true}}))
    std::cout << row << " in " << row.frequency() << " rows:" << joined(row.holders()) << '\n';

  Outcome outcome;
  say("count", concepts.count({}, &outcome));
  say("exhausted", outcome.ending == Ending::exhausted);
  say_all("by size", concepts.count_by_size());
  say_all("by column", concepts.count_by_column());
  Count shards;
  for (unsigned index = 1; index <= 3; ++index) shards += concepts.count({.shard = {index, 3}});
  say("three shards", shards);

  std::size_t members = 0, cells = 0;
  for (const Row row : concepts.sample(20, 1)) members += concepts.contains(row.values()) ? 1 : 0;
  say("drawn members", members);
  Results results = concepts.enumerate();
  while (const auto block = results.next_block()) cells += block->size() * block->width();
  say("cells in blocks", cells);
  concepts.enumerate({.order = Order::lex}).write(Format::sets, [](std::string_view text) {
    std::cout << text;
  });
}

void ask_for_structure(const Closure& concepts) {
  Lines rules, covers;
  for (const Implication& rule : concepts.implications({.show = {.support = true}})) {
    rules.push_back(joined(rule.premise) + " ->" + joined(rule.conclusion) + " in " +
                    std::to_string(rule.support) + ";");
  }
  for (const Cover& cover : concepts.covers())
    covers.push_back(joined(cover.lower) + " <" + joined(cover.upper) + ";");
  say_all("implications", sorted(rules));
  say_all("covers", sorted(covers));
  say("explained member", concepts.explain({1, 0, 1, 0}).member);
  say("explained stranger", concepts.explain({1, 1, 0, 0}).member);
  say("verified", concepts.verify().finding == Verdict::Finding::agrees);
}

void propagate_values(const Closure& concepts) {
  const auto forced = concepts.propagate({{0, 1}, {1, 1}});
  for (const Cell cell : forced.value()) std::cout << cell.column << '=' << cell.value << '\n';
  Propagator propagator(concepts);
  propagator.push();
  say("consistent", propagator.fix(0, 1) && propagator.fix(1, 1));
  say("feathers follow", propagator.truth(3));
  const auto reason = propagator.reason(3);
  say_all("reason", sorted(std::vector(reason.begin(), reason.end())));
  say("without feathers", propagator.assign(-3));
  propagator.backtrack(0);
  say("failed after backtracking", propagator.failed());
}

Closure task(std::string_view name, std::string_view text, Format format, Options& options,
             Rules rules = {}) {
  Input input = read_bytes(text, {.format = format, .kind = find_task(name).kind});
  apply_task(name, input, rules, options);
  return {std::move(input), std::move(rules)};
}

void other_problems() {
  Options of_cliques, of_itemsets;
  const Closure cliques = task("cliques", "a b\nb c\na c\nc d\n", Format::edges, of_cliques);
  say_all("cliques", sorted(listed(cliques.enumerate(of_cliques))));
  const Closure itemsets = task("maximal-itemsets", animals, Format::csv, of_itemsets,
                                {.min_support = parse_support("25%", 7)});
  say_all("maximal itemsets", sorted(listed(itemsets.enumerate(of_itemsets))));

  const Table rows{"1100", "0110", "0011"};
  say("subsets", Closure(rows, {.subsets = {0, 1, 2, 3}}).count());
  say("circuits", Closure(rows, {.clone = "L0", .select = Select::minimal}).count());
  say("formula", Closure(Formula{.names = Lines(70, "x"), .clauses = {1, 2, 0}}).count());
  say("three values",
      Closure(Table{"012", "110"}, {.operations = {Operation::parse("x + y", 3)}}).count());
  say("clone", classify(Rules{.operations = {Operation::parse("maj")}}).name);
  say("closed under or", is_closed_under(rows, Operation::parse("or")));
  try {
    read_bytes("01\n011\n", {.format = Format::matrix}, "ragged.txt");
  } catch (const InputError& error) {
    std::cout << "refused " << error.file() << " at line " << error.line() << '\n';
  }
}

}  // namespace

int main() {
  const Closure concepts(read_bytes(animals, {}, "animals.csv"), {.clone = "E1"});
  list_and_count(concepts);
  ask_for_structure(concepts);
  propagate_values(concepts);
  other_problems();
}
