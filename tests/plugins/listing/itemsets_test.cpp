// Closed, maximal and all frequent sets against their definitions, on shapes that reach each form
// of the search: bits of any width, lists, few rows, the transpose, and nearly full rows.
#include <doctest/doctest.h>

#include <algorithm>
#include <bitset>
#include <map>
#include <numeric>
#include <unordered_set>

#include "support/instances.hpp"
#include "support/models.hpp"

using namespace polyclone;
using namespace polyclone::testing;

namespace {

using RowSet = std::bitset<1024>;
/// Sets with their supports.
using Supported = std::map<std::string, std::size_t>;

/// A table by columns. Rows past the first `counted` generate sets, but give them no support.
class Baskets {
 public:
  Baskets(const Rows& rows, std::size_t counted) : columns_(rows[0].size()) {
    for (std::size_t row = 0; row < rows.size(); ++row) {
      all_.set(row);
      counted_[row] = row < counted;
      for (std::size_t column = 0; column < columns_.size(); ++column)
        columns_[column][row] = rows[row][column] != '0';
    }
  }

  /// Adds one column at a time to the sets found so far, and closes the result if asked to.
  Supported frequent(std::size_t least, bool closed) const {
    Supported found;
    std::vector<std::pair<std::string, RowSet>> waiting;
    const auto offer = [&](std::string set, const RowSet& rows) {
      for (std::size_t column = 0; closed && column < set.size(); ++column)
        set[column] = (rows & ~columns_[column]).none() ? '1' : '0';
      if (found.emplace(set, support(rows)).second) waiting.emplace_back(set, rows);
    };
    if (support(all_) >= least) offer(std::string(columns_.size(), '0'), all_);
    std::unordered_set<RowSet> seen;
    while (!waiting.empty()) {
      auto [set, rows] = waiting.back();
      waiting.pop_back();
      for (std::size_t column = 0; column < set.size(); ++column) {
        const RowSet fewer = rows & columns_[column];
        if (set[column] == '1' || fewer.none() || support(fewer) < least) continue;
        if (closed && !seen.insert(fewer).second) continue;
        set[column] = '1';
        offer(set, fewer);
        set[column] = '0';
      }
    }
    return found;
  }

  Supported maximal(std::size_t least) const {
    Supported found = frequent(least, true);
    std::erase_if(found, [&](const auto& entry) {
      const std::string& set = entry.first;
      RowSet rows = all_;
      for (std::size_t column = 0; column < set.size(); ++column)
        rows &= set[column] == '1' ? columns_[column] : all_;
      for (std::size_t column = 0; column < set.size(); ++column) {
        if (set[column] == '0' && support(rows & columns_[column]) >= least) return true;
      }
      return false;
    });
    return found;
  }

 private:
  std::size_t support(const RowSet& rows) const { return (rows & counted_).count(); }

  std::vector<RowSet> columns_;
  RowSet all_, counted_;
};

std::size_t size_of(const std::string& set) { return std::ranges::count(set, '1'); }

Rows sets_of(const Supported& supported) {
  Rows sets;
  for (const auto& [set, support] : supported) sets.push_back(set);
  return sets;
}

using Shown = std::vector<std::pair<std::string, std::size_t>>;

Shown shown(const Closure& closure, Options options) {
  options.show.support = true;
  Shown results;
  for (const Row row : closure.enumerate(options))
    results.emplace_back(digits_of(row.values()), row.frequency());
  return results;
}

void check_best(const Closure& closure, const Supported& expected, Order order, std::size_t limit) {
  const auto merit = [&](const std::string& set, std::size_t support) {
    return order == Order::support   ? ~support
           : order == Order::largest ? ~size_of(set)
                                     : size_of(set);
  };
  std::vector<std::size_t> best, given;
  for (const auto& [set, support] : expected) best.push_back(merit(set, support));
  std::ranges::sort(best);
  best.resize(std::min(limit, best.size()));
  for (const auto& [set, support] : shown(closure, {.limit = limit, .order = order})) {
    CHECK((expected.contains(set) && expected.at(set) == support));
    given.push_back(merit(set, support));
  }
  CHECK(given == best);
}

void check_runs(const Closure& closure, const Supported& expected, std::mt19937& random) {
  const Rows sets = sets_of(expected);
  Rows first_order;
  at_each_simd_level([&] {
    Rows order = in_order(closure.enumerate());
    if (first_order.empty()) first_order = order;
    CHECK((order == first_order));
    std::ranges::sort(order);
    CHECK((order == sets));
  });
  Shown with_supports = shown(closure, {.threads = random() % 2 == 0 ? 1U : 2U});
  std::ranges::sort(with_supports);
  CHECK((with_supports == Shown(expected.begin(), expected.end())));
  CHECK(closure.count() == sets.size());
  if (sets.empty()) return;

  Rows dealt;
  std::uint64_t counted = 0;
  for (const unsigned index : {1U, 2U}) {
    const Rows hand = listed(closure, {.shard = {index, 2}});
    dealt.insert(dealt.end(), hand.begin(), hand.end());
    counted += static_cast<std::uint64_t>(closure.count({.shard = {index, 2}}).to_double());
  }
  std::ranges::sort(dealt);
  CHECK((dealt == sets));
  CHECK(counted == sets.size());

  const std::string& some = sets[random() % sets.size()];
  Options narrowed{.min_size = size_of(some)};
  if (random() % 2 == 0) narrowed.max_size = narrowed.min_size + random() % 2;
  if (random() % 3 == 0 && narrowed.max_size) narrowed.min_size = 0;
  for (int cell = random() % 2 * 3; cell > 0; --cell) {
    const Column column = random() % some.size();
    narrowed.assume.push_back({column, some[column] == '1'});
  }
  for (const Options& options : {narrowed, Options{.min_size = 1}, Options{.min_size = 2}}) {
    INFO("sizes ", options.min_size, " to ", options.max_size.value_or(some.size()));
    Rows within = agreeing(sets, options.assume);
    std::erase_if(within, [&](const std::string& set) {
      return size_of(set) < options.min_size || size_of(set) > options.max_size.value_or(SIZE_MAX);
    });
    CHECK((listed(closure, options) == within));
    CHECK(closure.count(options) == within.size());
  }
  for (const Order order : {Order::support, Order::largest, Order::smallest})
    check_best(closure, expected, order, 1 + random() % 20);
}

struct Shape {
  std::size_t rows, width;
  /// The chance of a one in the first few columns, and in the others.
  double common, rare;
  std::size_t support;
};

/// With a few rows repeated, a few columns equal, and one column within another.
Rows rows_of(const Shape& shape, std::mt19937& random) {
  Rows rows = random_rows(random, shape.rows, shape.width, shape.rare);
  const Rows heads = random_rows(random, shape.rows, 6, shape.common);
  for (std::size_t row = 0; row < rows.size(); ++row) {
    rows[row].replace(0, 6, heads[row]);
    rows[row][7] = rows[row][8] = rows[row][6];
    rows[row][9] = std::min(rows[row][9], rows[row][0]);
    if (random() % 16 == 0) rows[row] = rows[random() % (row + 1)];
  }
  return rows;
}

template <class Check>
void for_each_shape(std::initializer_list<Shape> shapes, unsigned seed, Check check) {
  std::mt19937 random(seed);
  for (int round = 0; round < rounds(1); ++round) {
    for (const Shape& shape : shapes) {
      INFO(shape.rows, " rows, ", shape.width, " columns, support ", shape.support, ", round ",
           round);
      check(rows_of(shape, random), shape.support, random);
    }
  }
}

}  // namespace

TEST_CASE("closed and maximal frequent sets match their definitions") {
  for_each_shape({{200, 18, 0.8, 0.6, 45},
                  {200, 50, 0.6, 0.25, 18},
                  {150, 140, 0.5, 0.2, 14},
                  {70, 200, 0.3, 0.07, 3},
                  {40, 150, 0.5, 0.2, 7},
                  {9, 200, 0.6, 0.5, 3},
                  {13, 200, 0.6, 0.5, 8},
                  {400, 200, 0.3, 0.025, 4},
                  {420, 230, 0.5, 0.016, 2},
                  {700, 180, 0.5, 0.035, 12}},
                 1, [](const Rows& rows, std::size_t least, std::mt19937& random) {
                   const Baskets baskets(rows, rows.size());
                   Rules rules{.clone = "E2", .min_support = least};
                   check_runs(Closure(table_of(rows), rules), baskets.frequent(least, true),
                              random);
                   rules.select = Select::maximal;
                   check_runs(Closure(table_of(rows), rules), baskets.maximal(least), random);
                 });
}

TEST_CASE("closed sets of any support match their definition, with constant rows too") {
  for_each_shape(
      {{40, 14, 0.7, 0.5, 0},
       {24, 140, 0.3, 0.09, 0},
       {8, 200, 0.5, 0.4, 0},
       {150, 200, 0.2, 0.012, 0}},
      2, [](Rows rows, std::size_t /*least*/, std::mt19937& random) {
        const Table table = table_of(rows);
        const std::size_t counted = rows.size();
        for (const auto& [clone, constant] : {std::pair("E2", ' '), {"E1", '1'}, {"E", '0'}}) {
          CAPTURE(clone);
          if (constant != ' ') rows.emplace_back(table.width(), constant);
          check_runs(Closure(table, {.clone = clone}), Baskets(rows, counted).frequent(0, true),
                     random);
        }
      });
}

TEST_CASE("a wide table is cut by its rows, also within fixed columns") {
  std::mt19937 random(7);
  for (const Shape& shape : {Shape{10, 600, 0.5, 0.3, 0}, {66, 140, 0.2, 0.05, 0}}) {
    const Rows rows = rows_of(shape, random);
    const Rows sets = sets_of(Baskets(rows, rows.size()).frequent(0, true));
    const Closure closure(table_of(rows), {.clone = "E2"});
    for (const std::vector<Cell>& fixed : {std::vector<Cell>{}, {{0, 1}}, {{0, 1}, {1, 0}}}) {
      const Rows expected = agreeing(sets, fixed);
      CHECK((listed(closure, {.assume = fixed, .threads = 3}) == expected));
      Rows dealt;
      for (unsigned index = 1; index <= 3; ++index) {
        const Rows hand = listed(closure, {.assume = fixed, .shard = {index, 3}});
        CHECK(hand.size() < expected.size());
        CHECK(closure.count({.assume = fixed, .solver = "components", .shard = {index, 3}}) ==
              hand.size());
        dealt.insert(dealt.end(), hand.begin(), hand.end());
      }
      std::ranges::sort(dealt);
      CHECK((dealt == expected));
    }
  }
}

TEST_CASE(
    "wide results come as rising lists of any length, with their equal and constant columns") {
  std::mt19937 random(8);
  Rows rows = random_rows(random, 600, 1100, 0.002);
  for (std::size_t row = 0; row < rows.size(); ++row) {
    // Nested tails give a set of each size.
    for (std::size_t at = 0; at < row % 24; ++at) rows[row][1099 - 37 * at] = '1';
    rows[row][500] = rows[row][3] = rows[row][1099];
  }
  for (const char constant : {'0', '1'}) {
    for (std::string& row : rows) row[700] = constant;
    std::vector<std::vector<Column>> expected, given;
    for (const std::string& set : intersections(rows)) {
      expected.emplace_back();
      for (Column column = 0; column < set.size(); ++column) {
        if (set[column] == '1') expected.back().push_back(column);
      }
    }
    for (const Row row : Closure(table_of(rows), {.clone = "E2"}).enumerate())
      given.push_back(row.support());
    std::ranges::sort(expected);
    std::ranges::sort(given);
    CHECK((given == expected));
  }
}

TEST_CASE("all frequent sets match their definition") {
  for_each_shape({{200, 18, 0.8, 0.6, 60},
                  {150, 140, 0.5, 0.2, 14},
                  {30, 200, 0.3, 0.12, 4},
                  {25, 40, 0.2, 0.08, 0},
                  {600, 300, 0.3, 0.02, 5}},
                 3, [](const Rows& rows, std::size_t least, std::mt19937& random) {
                   Rules rules{.clone = random() % 2 == 0 ? "I2" : "E2", .min_support = least};
                   rules.down.resize(rows[0].size());
                   std::iota(rules.down.begin(), rules.down.end(), 0);
                   check_runs(Closure(table_of(rows), rules),
                              Baskets(rows, rows.size()).frequent(least, false), random);
                 });
}

TEST_CASE("stars stand for both values, and support is that of the ones") {
  for_each_shape({{80, 20, 0.7, 0.5, 16}, {70, 140, 0.4, 0.1, 3}, {400, 300, 0.3, 0.015, 3}}, 4,
                 [](Rows rows, std::size_t least, std::mt19937& random) {
                   Rows completions = rows;
                   for (std::string& row : rows) {
                     const std::size_t one =
                         row.find('1', random() % 2 == 0 ? 0 : random() % row.size());
                     if (one == std::string::npos) continue;
                     row[one] = '0';
                     completions.push_back(row);
                     row[one] = '*';
                   }
                   check_runs(Closure(table_of(rows), {.clone = "E2", .min_support = least}),
                              Baskets(completions, rows.size()).frequent(least, true), random);
                 });
}

TEST_CASE("nearly full rows keep to a support") {
  for_each_shape({{70, 290, 0.98, 0.975, 68}}, 5,
                 [](const Rows& rows, std::size_t least, std::mt19937& random) {
                   check_runs(Closure(table_of(rows), {.clone = "E2", .min_support = least}),
                              Baskets(rows, rows.size()).frequent(least, true), random);
                 });
}

TEST_CASE("the frequent members of larger clones are the frequent sets that are members") {
  for_each_shape({{150, 24, 0.7, 0.4, 25}, {300, 200, 0.3, 0.02, 6}}, 6,
                 [](const Rows& rows, std::size_t least, std::mt19937& random) {
                   const Supported frequent = Baskets(rows, rows.size()).frequent(least, false);
                   for (const char* clone : {"S10", "S12^2", "M2"}) {
                     CAPTURE(clone);
                     const Closure whole(table_of(rows), {.clone = clone});
                     Supported members = frequent;
                     std::erase_if(members, [&](const auto& entry) {
                       return !whole.contains(vector_of(entry.first));
                     });
                     const Closure closure(table_of(rows), {.clone = clone, .min_support = least});
                     check_runs(closure, members, random);
                     Outcome outcome;
                     closure.count({}, &outcome);
                     CHECK(outcome.solver == "eclat");
                   }
                 });
}

TEST_CASE("frequent sets are counted without listing each") {
  // Two rows share 70 columns, and a third has 40 of those.
  const Rows rows{std::string(70, '1') + "10", std::string(70, '1') + "01",
                  std::string(40, '1') + std::string(32, '0')};
  Rules rules{.down = std::vector<Column>(72), .min_support = 2};
  std::iota(rules.down.begin(), rules.down.end(), 0);
  CHECK(Closure(table_of(rows), {.down = rules.down, .min_support = 3}).count() == std::uint64_t{1}
                                                                                       << 40);
  CHECK(Closure(table_of(rows), rules)
            .count({.assume = {{0, 1}, {1, 0}, {2, 0}, {3, 0}, {4, 0}, {5, 0}, {6, 0}, {7, 0}}}) ==
        std::uint64_t{1} << 62);
}
