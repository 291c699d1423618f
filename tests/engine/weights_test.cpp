// Bounds and orders by weight, against a filter and a sort of the plain listing.

#include <doctest/doctest.h>

#include <map>
#include <numeric>
#include <random>
#include <set>

#include "compile/gauge.hpp"
#include "polyclone/closure.hpp"

namespace polyclone::weights_test {

using Vectors = std::vector<Vector>;

/// Of one sign or both, with zeros or without, small or huge.
std::vector<Weight> random_weights(std::size_t width, std::mt19937_64& random) {
  const Weight top = std::array<Weight, 4>{1, 4, 300, Weight{1} << 50}[random() % 4];
  const auto [low, high] = std::array<std::pair<Weight, Weight>, 5>{
      {{1, top}, {0, top}, {-top, top}, {-top, 0}, {-top, -1}}}[random() % 5];
  std::vector<Weight> weights(width);
  for (Weight& weight : weights) weight = low + static_cast<Weight>(random() % (high - low + 1));
  return weights;
}

Weight weight_of(const Vector& vector, const std::vector<Weight>& weights) {
  return std::inner_product(vector.begin(), vector.end(), weights.begin(), Weight{0});
}

Vectors vectors_in(Results results) {
  Vectors vectors;
  for (const Row row : results) vectors.push_back(row.values());
  return vectors;
}

Vectors sorted(Vectors vectors) {
  std::sort(vectors.begin(), vectors.end());
  return vectors;
}

Closure random_closure(std::size_t width, std::mt19937_64& random) {
  Table table(width);
  const std::size_t twin = random() % width;
  for (std::size_t rows = 2 + random() % 9; rows > 0; --rows) {
    Word ones = random() & (rows % 2 == 0 ? random() : ~Word{0}) & low_bits(width);
    ones = (ones & ~Word{1}) | (ones >> twin & 1);
    table.add_set(indices_of({&ones, 1}));
  }
  Rules rules{.clone = std::array{"I2", "E2", "V2", "L2", "L0", "D2", "M2", "S10", "S02", "S10^2",
                                  "S12^3"}[random() % 11]};
  if (random() % 3 == 0) rules.select = random() % 2 == 0 ? Select::minimal : Select::maximal;
  if (rules.select != Select::maximal && random() % 5 == 0) rules.min_support = 1 + random() % 2;
  if (random() % 6 == 0) rules.down = all_below(width);
  rules.complement = random() % 4 == 0;
  return {std::move(table), rules};
}

/// The default, and each solver that takes the options.
template <class Check>
void with_each_solver(const Closure& closure, Options options, Check check) {
  check(options);
  for (const SolverInfo& solver : solvers()) {
    options.solver = solver.name;
    try {
      closure.enumerate(options).next_block();
    } catch (const InputError&) {
      continue;
    }
    CAPTURE(solver.name);
    check(options);
  }
}

TEST_CASE("decimals are read and written exactly") {
  for (const auto& [text, plain] :
       std::map<std::string, std::string>{{"12.50", "12.5"},
                                          {"-.003", "-0.003"},
                                          {"+7.", "7"},
                                          {"3e-4", "0.0003"},
                                          {"-0.0", "0"},
                                          {"1.25E3", "1250"},
                                          {"999999999999999999", "999999999999999999"}})
    CHECK(Decimal::parse(text).to_string() == plain);
  for (const char* text :
       {"", ".", "-", "1e", "1,5", "nan", "0x10", "1 ", "1e18", "1e-19", "1e99999999999999999999"})
    CHECK_THROWS_AS(Decimal::parse(text), InputError);
  CHECK(Decimal(2500, 3) == Decimal::parse("2.5"));
  CHECK(Decimal(1, 1).to_double() == 0.1);
}

TEST_CASE("a gauge keeps every model within the bounds, and no other if it is exact") {
  std::mt19937_64 random(1);
  int exact = 0, inexact = 0;
  for (int round = 0; round < 600; ++round) {
    const std::vector<Weight> weights = random_weights(6, random);
    Lift lift = Lift::identity(6);
    lift.complemented = round % 2 == 0;
    const Gauge gauge(Score(lift, weights), round % 3 == 0, round % 5 == 0 ? 40 : 1 << 30);
    const auto score_of = [&](Word model) {
      Weight score = 0;
      for (Index at = 0; at < 6; ++at)
        score += (model >> at & 1) != lift.complemented ? weights[at] : 0;
      return score;
    };
    const Interval scores{score_of(random() % 64), score_of(random() % 64) - round % 2};
    const auto lowered = gauge.lower(scores);
    REQUIRE(std::ranges::min(*gauge.weights()) >= 1);
    ++(gauge.exact() ? exact : inexact);
    for (Word model = 0; model < 64; ++model) {
      const bool kept = lowered && lowered->contains(gauge.measure().of({&model, 1}));
      if (scores.contains(score_of(model)) || gauge.exact())
        REQUIRE(kept == scores.contains(score_of(model)));
    }
  }
  CHECK(std::min(exact, inexact) > 100);
}

TEST_CASE("bounds on the weight hold in every question, with every solver") {
  std::mt19937_64 random(2);
  for (int round = 0; round < 250; ++round) {
    CAPTURE(round);
    const std::size_t width = 2 + random() % 9;
    const Closure closure = random_closure(width, random);
    const std::vector<Weight> weights = random_weights(width, random);
    const Vectors all = sorted(vectors_in(closure.enumerate()));
    if (all.empty()) continue;
    const auto [low, high] = std::minmax({weight_of(all[random() % all.size()], weights),
                                          weight_of(all[random() % all.size()], weights)});
    Options options{.threads = 1U + (round % 7 == 0)};
    for (const Weight weight : weights) options.weights.emplace_back(weight, 2);
    // Half a unit beyond, so that the bounds must be rounded inwards.
    if (round % 3 != 0) options.min_weight = Decimal(10 * low - 5, 3);
    if (round % 3 != 1) options.max_weight = Decimal(10 * high + 5, 3);
    if (round % 4 == 0) options.min_size = random() % 3;
    if (round % 5 == 0) options.max_size = 2 + random() % width;

    Vectors expected;
    std::vector<Count> by_size, by_column(width);
    for (const Vector& vector : all) {
      const std::size_t size = std::ranges::count(vector, 1);
      const Weight weight = weight_of(vector, weights);
      const bool wanted = (!options.min_weight || weight >= low) &&
                          (!options.max_weight || weight <= high) && size >= options.min_size &&
                          size <= options.max_size.value_or(width);
      if (&vector - all.data() < 8) REQUIRE(closure.contains(vector, options) == wanted);
      if (!wanted) continue;
      expected.push_back(vector);
      by_size.resize(std::max(by_size.size(), size + 1));
      by_size[size] += 1;
      for (Column column = 0; column < width; ++column) by_column[column] += vector[column];
    }
    with_each_solver(closure, options, [&](const Options& own) {
      REQUIRE(closure.count(own) == expected.size());
      REQUIRE(closure.count_by_size(own) == by_size);
      REQUIRE(closure.count_by_column(own) == by_column);
      REQUIRE(sorted(vectors_in(closure.enumerate(own))) == expected);
    });
    if (!expected.empty()) {
      for (const Vector& drawn : vectors_in(closure.sample(5, round, options)))
        REQUIRE(std::binary_search(expected.begin(), expected.end(), drawn));
    }
    Count in_shards;
    for (options.shard = {1, 3}; options.shard.index <= 3; ++options.shard.index)
      in_shards += closure.count(options);
    REQUIRE(in_shards == expected.size());
  }
}

TEST_CASE("an order by weight or size gives the best results, each once, with every solver") {
  std::mt19937_64 random(3);
  std::set<std::string> winners;
  for (int round = 0; round < 250; ++round) {
    CAPTURE(round);
    const std::size_t width = 2 + random() % 8;
    const Closure closure = random_closure(width, random);
    const bool by_size = round % 4 == 0, falling = random() % 2 == 0;
    const std::vector<Weight> weights =
        by_size ? std::vector<Weight>(width, 1) : random_weights(width, random);
    Options options{.threads = 1U + (round % 7 == 0), .min_size = random() % 2};
    if (round % 3 == 0) options.assume = {{Column(random() % width), random() % 2 == 0}};
    if (round % 9 == 0) options.max_size = 1 + random() % width;
    const Vectors all = sorted(vectors_in(closure.enumerate(options)));
    std::vector<Weight> expected;
    for (const Vector& vector : all) expected.push_back(weight_of(vector, weights));
    std::ranges::sort(expected, {}, [&](Weight weight) { return falling ? -weight : weight; });
    if (round % 5 != 0) {
      options.limit = 1 + random() % 12;
      expected.resize(std::min<std::size_t>(expected.size(), *options.limit));
    }
    options.weights.assign(weights.begin(), weights.end());
    options.show.weight = true;
    options.order = by_size ? (falling ? Order::largest : Order::smallest)
                            : (falling ? Order::heaviest : Order::lightest);
    with_each_solver(closure, options, [&](const Options& own) {
      std::set<Vector> seen;
      std::vector<Weight> given;
      Results results = closure.enumerate(own);
      for (const Row row : results) {
        REQUIRE(std::binary_search(all.begin(), all.end(), row.values()));
        REQUIRE(seen.insert(row.values()).second);
        REQUIRE(row.weight() == given.emplace_back(weight_of(row.values(), weights)));
      }
      REQUIRE(given == expected);
      winners.insert(results.outcome().solver);
    });
  }
  for (const SolverInfo& solver : solvers()) {
    if (std::ranges::count(solver.questions, "best") != 0) CHECK(winners.contains(solver.name));
  }
}

Closure free_columns(std::size_t width) {
  Table table(width);
  table.add_set(all_below(width));
  return {std::move(table), {.down = all_below(width)}};
}

TEST_CASE("an order with no limit is lazy") {
  Options options{.order = Order::lightest, .show = {.weight = true}};
  for (Weight column = 0; column < 50; ++column)
    options.weights.emplace_back(Weight{1} << std::min<Weight>(column, 20));
  Weight next = 0;
  for (const Row row : free_columns(50).enumerate(options)) {
    REQUIRE(row.weight() == next);
    if (++next == 3000) break;
  }
  CHECK(next == 3000);
}

TEST_CASE("a stopped anytime run gives the best so far and a bound, and is still stopped") {
  std::mt19937_64 random(4);
  std::string graph;
  for (int low = 0; low < 400; ++low) {
    for (int high = low + 1; high < 400; ++high) {
      if (random() % 10 != 0) graph += std::to_string(low) + ' ' + std::to_string(high) + '\n';
    }
  }
  const Closure cliques(read_bytes(graph, {.format = Format::sets}),
                        {.clone = "S10^2", .select = Select::maximal});
  cliques.enumerate({.limit = 1}).next_block();
  int checks = 0;
  Results results = cliques.enumerate({.limit = 3,
                                       .limits = {.interrupt = [&] { return ++checks > 1500; }},
                                       .order = Order::largest,
                                       .anytime = true});
  Vectors given;
  CHECK_THROWS_AS(for (const Row row : results) given.push_back(row.values()), Stopped);
  REQUIRE(std::set(given.begin(), given.end()).size() == 3);
  CHECK(results.outcome().ending == Ending::interrupted);
  CHECK(results.outcome().bound.value_or(0).units() >= std::ranges::count(given[0], 1));
  CHECK(std::ranges::count(given[0], 1) >= std::ranges::count(given[2], 1));
  for (const Vector& clique : given) CHECK(cliques.contains(clique));
}

TEST_CASE("weights that are missing or could overflow are refused") {
  const Closure closure = free_columns(2);
  const auto refusal = [&](const Options& options) {
    try {
      closure.count(options);
    } catch (const InputError& error) {
      return error.cause();
    }
    return std::string();
  };
  CHECK(refusal({.min_weight = 1}).ends_with("needs weights"));
  CHECK(refusal({.weights = {1, 2, 3}}) == "there are 3 weights for 2 columns");
  CHECK(refusal({.weights = {Decimal(1, 18), 1}}).find("overflow") != std::string::npos);
  CHECK(refusal({.weights = {1, 1}, .min_weight = 2, .max_weight = Decimal(15, 1)})
            .ends_with("maximum weight 1.5"));
  CHECK(refusal({.anytime = true}).starts_with("--anytime"));
}

}  // namespace polyclone::weights_test
