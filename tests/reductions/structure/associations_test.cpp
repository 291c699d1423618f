// Association rules, against their definition.
#include <doctest/doctest.h>

#include <array>
#include <bit>
#include <cmath>
#include <set>

#include "support/instances.hpp"

namespace polyclone::testing {
namespace {

/// The premise as bits, the conclusion, and the supports of the rule, its premise and its
/// conclusion.
using PlainRule = std::array<long, 5>;

long rows_with(const Rows& rows, long columns) {
  return std::ranges::count_if(rows, [&](const std::string& row) {
    for (std::size_t at = 0; at < row.size(); ++at) {
      if ((columns >> at & 1) != 0 && row[at] == '0') return false;
    }
    return true;
  });
}

std::vector<PlainRule> rules_by_definition(const Rows& rows, long least, const Options& options) {
  const long width = std::ssize(rows[0]), all = std::ssize(rows);
  std::vector<long> supports(1 << width);
  for (long columns = 0; columns < 1 << width; ++columns)
    supports[columns] = rows_with(rows, columns);
  long then = 0;
  for (const Column column : options.conclusions) then |= 1L << column;
  std::vector<PlainRule> rules;
  for (long premise = 1; premise < 1 << width; ++premise) {
    for (long column = 0, bit = 1; column < width; ++column, bit *= 2) {
      const long both = supports[premise | bit], given = supports[premise];
      bool passes =
          (premise & (bit | then)) == 0 && (then == 0 || (then & bit) != 0) &&
          both >= std::max(least, 1L) &&
          std::popcount(unsigned(premise)) < int(options.max_size.value_or(99)) &&
          std::popcount(unsigned(premise)) + 1 >= int(options.min_size) &&
          both * 100 >= given * std::lround(options.min_confidence.to_double() * 100) &&
          both * all * 10 >= given * supports[bit] * std::lround(options.min_lift.to_double() * 10);
      for (long smaller = 0; passes && options.productive && smaller < premise; ++smaller)
        passes =
            (smaller & ~premise) != 0 || supports[smaller | bit] * given < both * supports[smaller];
      if (passes) rules.push_back({premise, column, both, given, supports[bit]});
    }
  }
  return rules;
}

std::vector<PlainRule> rules_in(Stream<Association> stream) {
  std::vector<PlainRule> rules;
  for (const Association& rule : stream) {
    long premise = 0;
    for (const Column column : rule.premise) premise |= 1L << column;
    rules.push_back({premise, rule.conclusion, long(rule.support), long(rule.premise_support),
                     long(rule.conclusion_support)});
  }
  return rules;
}

}  // namespace

TEST_CASE("association rules are those of the definition, and the best come in order") {
  std::mt19937 random(1);
  for (int round = 0; round < 40 * rounds(12); ++round) {
    CAPTURE(round);
    const std::size_t width = 2 + random() % 8;
    Rows rows = random_rows(random, 1 + random() % (round % 3 == 0 ? 8 : 90), width,
                            round % 2 == 0 ? 0.75 : 0.35);
    if (round % 11 == 0) rows[0][0] = '*';
    const long least = static_cast<long>(random() % 4), all = std::ssize(rows);
    Options options{.threads = 1U + (round % 5 == 0)};
    if (random() % 2 == 0) options.min_confidence = Decimal(25 * (random() % 5), 2);
    if (random() % 3 == 0) options.min_lift = Decimal(9 + random() % 4, 1);
    if (random() % 3 == 0) options.max_size = 2 + random() % 3;
    if (random() % 5 == 0) options.min_size = options.max_size.value_or(3 + random() % 2);
    while (random() % 2 == 0) options.conclusions.push_back(random() % width);
    options.productive = random() % 3 == 0;
    const Closure closure(table_of(rows), {.min_support = static_cast<std::size_t>(least)});
    const std::vector<PlainRule> expected = rules_by_definition(rows, least, options);
    std::vector<PlainRule> found = rules_in(closure.associations(options));
    std::ranges::sort(found);
    REQUIRE(found == expected);

    for (const Order order : {Order::support, Order::confidence, Order::lift, Order::leverage}) {
      const auto rank_of = [&](const PlainRule& rule) {
        const auto [premise, column, both, given, concluded] = rule;
        const double measure = order == Order::confidence ? double(both) / double(given)
                               : order == Order::lift     ? double(both) / double(given * concluded)
                               : order == Order::leverage ? double(both * all - given * concluded)
                                                          : 0;
        return std::pair(-measure, -both);
      };
      std::multiset<std::pair<double, long>> ranks;
      for (const PlainRule& rule : expected) ranks.insert(rank_of(rule));
      options.order = order;
      options.limit = round % 7 == 0 ? std::nullopt : std::optional(1 + random() % 12);
      found = rules_in(closure.associations(options));
      REQUIRE(std::set(found.begin(), found.end()).size() ==
              std::min<std::size_t>(expected.size(), options.limit.value_or(SIZE_MAX)));
      for (const PlainRule& rule : found) {
        REQUIRE(std::ranges::binary_search(expected, rule));
        REQUIRE(rank_of(rule) == ranks.extract(ranks.begin()).value());
      }
    }
  }
}

TEST_CASE("the best rules of long rows need no threshold") {
  // The last column never follows for sure, so only closed sets keep the search short.
  const std::string shared(60, '1');
  const Closure closure(table_of({shared + "1", shared + "0", shared + "0", std::string(61, '0')}),
                        {});
  const std::vector<PlainRule> found =
      rules_in(closure.associations({.limit = 100, .order = Order::lift, .conclusions = {60}}));
  REQUIRE(found.size() == 100);
  for (const PlainRule& rule : found) CHECK(std::array{rule[2], rule[3]} == std::array{1L, 3L});
}

TEST_CASE("rules are written with their measures, and names stay text") {
  Table rows(std::vector<std::string>{"->", "=1+1", "whole milk"});
  for (const char* row : {"111", "111", "110", "000", "000", "000", "001"}) rows.add_row(row);
  const auto written = [&](Format format, Show show) {
    std::string text;
    Closure(rows, {})
        .associations({.assume = {{0, 1}, {1, 1}}, .show = show, .conclusions = {2}})
        .write(format, [&](std::string_view piece) { text += piece; });
    return text;
  };
  CHECK(written(Format::sets, {}) ==
        "\"->\" =1+1 -> \"whole milk\" #SUP: 2 #CONF: 0.666667 #LIFT: 1.555556\n");
  CHECK(written(Format::jsonl, {.leverage = true}) ==
        R"({"premise":["->","=1+1"],"conclusion":"whole milk","leverage":0.102041})"
        "\n");
  CHECK(written(Format::csv, {.support = true}) ==
        "premise,conclusion,support\n\"\"\"->\"\" =1+1\",\"whole milk\",2\n");
  CHECK_THROWS_AS(Closure(rows, {.clone = "E2"}).associations(), InputError);
  CHECK_THROWS_AS(Closure(rows, {}).count({.order = Order::lift}), InputError);
}

}  // namespace polyclone::testing
