// Counts by size and by column, against the members as they are defined or listed.
#include <doctest/doctest.h>

#include <algorithm>

#include "core/big.hpp"
#include "support/instances.hpp"

using namespace polyclone;
using namespace polyclone::testing;

namespace {

using Counts = std::vector<Count>;

void check_tallies(const Closure& closure, const Options& options, Rows results) {
  std::erase_if(results, [&](const std::string& result) {
    const std::size_t size = std::ranges::count(result, '1');
    return size < options.min_size || size > options.max_size.value_or(SIZE_MAX);
  });
  results = agreeing(results, options.assume);
  std::vector<std::uint64_t> by_size, by_column(closure.names().size());
  for (const std::string& result : results) {
    const std::size_t size = std::ranges::count(result, '1');
    by_size.resize(std::max(by_size.size(), size + 1));
    ++by_size[size];
    for (std::size_t at = 0; at < result.size(); ++at) by_column[at] += result[at] - '0';
  }
  Outcome outcome;
  CHECK(closure.count_by_size(options, &outcome) == Counts(by_size.begin(), by_size.end()));
  CHECK(outcome.count == results.size());
  CHECK(closure.count_by_column(options, &outcome) == Counts(by_column.begin(), by_column.end()));
  CHECK(outcome.count == results.size());
  CHECK(closure.count(options) == results.size());
}

Options random_options(std::size_t width, std::mt19937& random) {
  Options options;
  if (random() % 3 == 0) options.assume = random_cells(random, width);
  if (random() % 2 == 0) options.min_size = random() % (width + 1);
  if (random() % 2 == 0) options.max_size = options.min_size + random() % (width + 1);
  return options;
}

Rows singletons(std::size_t width) {
  Rows rows(width, std::string(width, '0'));
  for (std::size_t at = 0; at < width; ++at) rows[at][at] = '1';
  return rows;
}

Big binomial(unsigned all, unsigned chosen) {
  return chosen == 0 ? Big(1) : binomial(all - 1, chosen - 1) * all / chosen;
}

}  // namespace

TEST_CASE("tallies agree with the definition, counted or listed") {
  std::mt19937 random(1);
  for (Instance instance : small_instances()) {
    INFO(instance.description());
    Rules& rules = instance.rules;
    rules.complement = random() % 3 == 0;
    rules.select = random() % 8 == 0 ? Select::maximal : Select::all;
    Rows results = instance.members;
    if (rules.select == Select::maximal) results = extremal(results, true, false, false);
    for (std::string& result : results) {
      for (char& digit : result) digit = rules.complement == (digit == '1') ? '0' : '1';
    }
    const Closure closure = instance.closure();
    Options options = random_options(instance.width, random);
    check_tallies(closure, options, results);
    Outcome outcome;
    if (closure.count({}, &outcome) == 0 || rules.select != Select::all) continue;
    options.solver = solvers_for(outcome.target, "count").front();
    check_tallies(closure, options, results);
  }
}

TEST_CASE("tallies of many wide results, on threads and in shards") {
  std::mt19937 random(2);
  for (const auto& [clone, rows, width, ones] : {std::tuple{"E2", 12, 70, 0.8},
                                                 {"V2", 10, 130, 0.2},
                                                 {"E2", 40, 700, 0.02},
                                                 {"V2", 40, 700, 0.98},
                                                 {"D2", 6, 40, 0.5}}) {
    INFO(clone, " ", width);
    const Closure closure(table_of(random_rows(random, rows, width, ones)), {.clone = clone});
    const Rows results = listed(closure);
    check_tallies(closure, {}, results);
    check_tallies(closure, {.threads = 3, .min_size = 2}, results);
    const Options shard{.shard = {2, 3}};
    check_tallies(closure, shard, listed(closure, shard));
  }
}

TEST_CASE("a wide, full table whose closure is too vast to list is counted in shards and sampled") {
  // Each row lacks a column of its own, so all sets of rows differ in what they share.
  constexpr std::size_t height = 60;
  Rows rows;
  for (std::size_t row = 0; row < height; ++row) {
    const auto with = [&](char before, char own, char after) {
      return std::string(row, before) + own + std::string(height - 1 - row, after);
    };
    rows.push_back(with('1', '0', '1') + with('1', '0', '0') + with('0', '0', '1'));
  }
  const Closure closure(table_of(rows), {.clone = "E2"});
  const Limits limits{.seconds = 200};
  Count total;
  for (const unsigned index : {1, 2})
    total += closure.count({.shard = {index, 2}, .limits = limits});
  CHECK(total == (std::uint64_t{1} << height) - 1);
  const Rows drawn = in_order(closure.sample(2, 1, {.limits = limits, .min_size = 3}));
  REQUIRE(drawn.size() == 2);
  for (const std::string& member : drawn) {
    std::string shared(member.size(), '1');
    for (std::size_t row = 0; row < height; ++row) {
      if (member[row] == '1') continue;
      for (std::size_t at = 0; at < shared.size(); ++at)
        shared[at] = std::min(shared[at], rows[row][at]);
    }
    CHECK(member == shared);
  }
}

TEST_CASE("codes and cosets are weighed as they are listed") {
  std::mt19937 random(3);
  for (int round = 0; round < 150; ++round) {
    const std::size_t width = 1 + random() % (round % 10 == 0 ? 150 : 14);
    Rows rows = random_rows(random, 1 + random() % 12, width, round % 3 == 0 ? 0.15 : 0.5);
    // Equal columns make variables of several sizes.
    const std::size_t repeated = random() % 2 * (random() % width);
    for (std::string& row : rows) row += row.substr(0, repeated) + row.substr(0, repeated / 2);
    const Closure code(table_of(rows),
                       {.clone = round % 2 == 0 ? "L0" : "L2", .complement = round % 5 == 0});
    Options options = random_options(rows[0].size(), random);
    options.solver = "gray";
    CAPTURE(round);
    check_tallies(code, options, listed(code));
  }
}

TEST_CASE("the weights of a long Hamming code come from its dual") {
  constexpr unsigned length = 127;
  Rows rows;
  for (unsigned place = 1; place <= length; ++place) {
    if (std::has_single_bit(place)) continue;
    std::string& row = rows.emplace_back(length, '0');
    row[place - 1] = '1';
    for (unsigned check = 1; check < place; check *= 2) row[check - 1] += place / check % 2;
  }
  // The code is perfect: each word of weight w is a codeword, or next to exactly one.
  const Counts weights = Closure(table_of(rows), {.clone = "L0"}).count_by_size();
  REQUIRE(weights.size() == length + 1);
  for (unsigned w = 1; w < length; ++w) {
    CHECK(to_big(weights[w]) + to_big(weights[w + 1]) * (w + 1) +
              to_big(weights[w - 1]) * (length - w + 1) ==
          binomial(length, w));
  }
}

TEST_CASE("sizes are bounded, and drawn within bounds, without listing") {
  constexpr unsigned width = 90;
  for (const char* clone : {"M", "L0"}) {
    INFO(clone);
    const Closure cube(table_of(singletons(width)), {.clone = clone});
    const Options middle{.min_size = 45, .max_size = 45};
    CHECK(cube.count(middle) == to_count(binomial(width, 45)));
    CHECK(cube.count({.min_size = 2}) == to_count((Big(1) << width) - width - 1));
    CHECK(cube.count_by_column(middle) == Counts(width, to_count(binomial(width - 1, 44))));
    const Rows drawn = in_order(cube.sample(2, 1, {.min_size = 80, .max_size = 80}));
    REQUIRE(drawn.size() == 2);
    for (const std::string& result : drawn) CHECK(std::ranges::count(result, '1') == 80);
  }
}

TEST_CASE("samples that are found by cutting and counting are uniform") {
  // Only a listing solver is named, and it has too many members to list them for each draw. It
  // skips none under a bound.
  std::mt19937 random(4);
  const Closure closure(table_of(random_rows(random, 60, 17, 0.85)), {.clone = "E2"});
  const double total = closure.count().to_double();
  REQUIRE(total > 2 * 17 * 1024);
  constexpr int calls = 100;
  Rows drawn;
  for (int seed = 0; seed < calls; ++seed)
    std::ranges::copy(in_order(closure.sample(2, seed, {.solver = "close-by-one", .min_size = 1})),
                      std::back_inserter(drawn));
  for (const std::string& member : drawn) CHECK(closure.contains(vector_of(member)));
  const Counts parts = closure.count_by_column({.solver = "close-by-one"});
  for (Column column = 0; column < parts.size(); ++column) {
    const double share = static_cast<double>(agreeing(drawn, {{column, 1}}).size()) / (2 * calls);
    CHECK(std::abs(share - parts[column].to_double() / total) < 0.13);
  }
}

TEST_CASE("a draw is the same whether the results before it are skipped or listed") {
  std::mt19937 random(5);
  const Options options{.solver = "close-by-one"};
  for (const Rows& rows : {random_rows(random, 40, 24, 0.7), random_rows(random, 12, 200, 0.6)}) {
    const Closure closure(table_of(rows), {.clone = "E2"});
    const auto total = static_cast<std::uint64_t>(closure.count().to_double());
    REQUIRE(total > 2000);
    // So many draws leave hardly a result to skip.
    Rows many = in_order(closure.sample(total, 1, options));
    many.resize(5);
    CHECK(in_order(closure.sample(5, 1, options)) == many);
  }
}

TEST_CASE("a larger domain has no tallies") {
  const Closure closure(Table{"012"}, {.operations = {Operation::parse("table:012120201", 3)}});
  CHECK_THROWS_AS(closure.count_by_size(), InputError);
  CHECK_THROWS_AS(closure.count_by_column(), InputError);
}

TEST_CASE("long counts are printed as short ones are") {
  for (const Big& number : {Big(1) << 65536, (Big(1) << 65536) - 1, pow(Big(10), 15000),
                            pow(Big(10), 15000) - 1, pow(Big(7), 30011)})
    CHECK(to_count(number).to_string() == number.str());
}
