#include <doctest/doctest.h>

#include <numeric>
#include <utility>

#include "definitions.hpp"
#include "support/models.hpp"

using namespace polyclone;
using namespace polyclone::testing;

namespace {

Rows covers_found(const Closure& closure, const Options& options = {}) {
  Rows lines;
  const std::size_t width = closure.names().size();
  for (const Cover& cover : closure.covers(options))
    lines.push_back(row_with(cover.lower, width) + " < " + row_with(cover.upper, width));
  std::ranges::sort(lines);
  return lines;
}

/// "010 < 011" for "2 < 2 3".
Rows as_digit_pairs(const std::string& text, std::size_t width) {
  Rows lines = sorted_lines(text);
  for (std::string& line : lines) {
    std::string pair = std::string(width, '0') + " < " + std::string(width, '0');
    std::size_t side = 0;
    for (std::size_t at = 0; at < line.size(); at = std::min(line.find(' ', at), line.size()) + 1) {
      if (line[at] == '<') side = width + 3;
      if (line[at] != '<' && line[at] != '{') pair.at(side + std::stoi(line.substr(at)) - 1) = '1';
    }
    line = pair;
  }
  std::ranges::sort(lines);
  return lines;
}

bool has_and_or_or(const std::string& clone) {
  const Rows closed = saturate({"0011", "0101"}, clone_named(clone).base);
  return std::ranges::count(closed, "0001") + std::ranges::count(closed, "0111") > 0;
}

}  // namespace

TEST_CASE("the covers of every clone with intersection or union, under every bound") {
  std::mt19937 random(1);
  std::string clone;
  bool is_taken = false;
  for (Instance instance : small_instances()) {
    if (std::exchange(clone, instance.rules.clone) != instance.rules.clone)
      is_taken = has_and_or_or(clone);
    INFO(instance.description());
    std::vector<Column>& down = instance.rules.down;
    if (!is_taken && instance.width <= 4 && random() % 2 == 0) {
      down.resize(instance.width);
      std::iota(down.begin(), down.end(), 0);
      instance.members = saturate(instance.rows, clone_named(clone).base, instance.rules.up, down);
    } else if (!is_taken && std::set(down.begin(), down.end()).size() < instance.width) {
      CHECK_THROWS_AS(instance.closure().covers(), InputError);
      continue;
    }
    Options options;
    Rules& rules = instance.rules;
    rules.min_support = random() % 2 == 0 ? 0 : random() % 4;
    rules.complement = random() % 4 == 0;
    if (random() % 4 == 0) options.min_size = random() % 3;
    if (random() % 4 == 0) options.max_size = options.min_size + random() % 4;
    if (random() % 4 == 0) options.assume = random_cells(random, instance.width);
    Rows results;
    for (std::string member : instance.members) {
      if (support_in(instance.rows, member) < rules.min_support) continue;
      for (char& digit : member) digit = rules.complement == (digit == '1') ? '0' : '1';
      const std::size_t size = std::ranges::count(member, '1');
      if (size >= options.min_size && size <= options.max_size.value_or(size))
        results.push_back(member);
    }
    const Rows expected = covers_among(agreeing(results, options.assume));
    const Closure closure = instance.closure();
    CHECK(covers_found(closure, options) == expected);
    CHECK(sorted_lines(written(closure.covers(options), Format::matrix)) == expected);
    CHECK(as_digit_pairs(written(closure.covers(options), Format::sets), instance.width) ==
          expected);
  }
}

TEST_CASE("the covers of tall, wide and sparse tables") {
  std::mt19937 random(2);
  for (int round = 0; round < rounds(1); ++round) {
    for (const Shaped& table : shaped_tables(random)) {
      Rows members = intersections(table.rows);
      std::erase_if(members, [&](const std::string& member) {
        return support_in(table.rows, member) < table.min_support;
      });
      const Rows expected = covers_among(members);
      const Closure closure(table_of(table.rows),
                            {.clone = "E2", .min_support = table.min_support});
      at_each_simd_level([&] { CHECK(covers_found(closure) == expected); });
    }
  }
}

TEST_CASE("covers as text, and what they refuse") {
  Table table(std::vector<std::string>{"<", "b"});
  for (const char* row : {"00", "11"}) table.add_row(row);
  const Closure closure(table, {.clone = "E2"});
  CHECK(written(closure.covers(), Format::sets) == "{} < \"<\" b\n");
  CHECK(written(closure.covers(), Format::jsonl) == "{\"lower\":[],\"upper\":[\"<\",\"b\"]}\n");
  CHECK_THROWS_AS(written(closure.covers(), Format::csv), InputError);
  CHECK_THROWS_AS(written(closure.covers({.limit = 1}), Format::graphml), InputError);
  CHECK_THROWS_AS(closure.covers({.order = Order::lex}), InputError);
  CHECK_THROWS_AS(Closure(table, {.clone = "E2", .select = Select::maximal}).covers(), InputError);
  CHECK_THROWS_AS(Closure(table, {.clone = "E2", .subsets = {0}}).covers(), InputError);
  CHECK_THROWS_AS(Closure(Formula{.names = {"x"}}).covers(), InputError);
}
