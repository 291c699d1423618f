// Whichever route a query takes, and whoever wins its race, the results are the same.

#include <doctest/doctest.h>

#include <random>
#include <set>

#include "polyclone/closure.hpp"
#include "run/ordering.hpp"
#include "run/race.hpp"

namespace polyclone::routes_test {

using Masks = std::vector<std::uint32_t>;

Table table_of(const Masks& rows, std::size_t width) {
  Table table(width);
  for (const Word row : rows) table.add_set(indices_of({&row, 1}));
  return table;
}

Masks random_rows(std::size_t rows, std::size_t width, double ones, std::mt19937& random) {
  Masks masks(rows);
  for (auto& mask : masks) {
    for (std::size_t at = 0; at < width; ++at)
      mask |= std::bernoulli_distribution(ones)(random) ? 1U << at : 0;
  }
  return masks;
}

Masks masks_of(Results results) {
  Masks masks;
  for (const Row row : results) {
    masks.push_back(0);
    for (const Column column : row.support()) masks.back() |= 1U << column;
  }
  return masks;
}

Masks sorted(Masks masks) {
  std::ranges::sort(masks);
  return masks;
}

/// The closed or the frequent sets, by trying every set.
Masks itemsets(const Masks& rows, std::size_t width, bool closed, std::size_t min_support,
               const Options& options) {
  Masks sets;
  for (std::uint32_t set = 0; set < 1U << width; ++set) {
    std::uint32_t shared = (1U << width) - 1;
    std::size_t support = 0;
    for (const auto row : rows) {
      if ((set & ~row) == 0) shared &= row, ++support;
    }
    const std::size_t size = std::popcount(set);
    const auto agrees = [&](Cell cell) { return (set >> cell.column & 1) == cell.value; };
    if (support >= std::max<std::size_t>(min_support, 1) && (!closed || shared == set) &&
        size >= options.min_size && size <= options.max_size.value_or(width) &&
        std::ranges::all_of(options.assume, agrees))
      sets.push_back(set);
  }
  return sets;
}

TEST_CASE("each form of the itemset search lists and tallies within bounds") {
  std::mt19937 random(24);
  std::set<std::string> seen;
  for (int round = 0; round < 240; ++round) {
    const std::size_t width = 3 + random() % 12;
    const Masks rows = random_rows(2 + random() % 90, width, 0.2 + 0.1 * (round % 8), random);
    const bool closed = round % 2 == 0;
    Rules rules{.clone = closed ? "E2" : "I2", .min_support = random() % 4};
    if (!closed) rules.down = all_below(width);
    Options options{.threads = 1U + (round % 5 == 0), .min_size = random() % 5};
    if (random() % 2 == 0) options.max_size = options.min_size + random() % 6;
    if (random() % 2 == 0) options.assume = {{Column(random() % width), random() % 3 == 0}};
    const Masks expected = itemsets(rows, width, closed, rules.min_support, options);
    std::vector<Count> by_size;
    for (const auto set : expected) {
      by_size.resize(std::max<std::size_t>(by_size.size(), std::popcount(set) + 1));
      by_size[std::popcount(set)] += 1;
    }

    const Closure closure(table_of(rows, width), rules);
    std::vector<std::string> solvers{"", "flashlight", "eclat:bits", "eclat:lists"};
    if (closed) {
      solvers = {"", "close-by-one:bits", "close-by-one:lists", "close-by-one:zeros",
                 "close-by-one:rows"};
    }
    for (const std::string& solver : solvers) {
      CAPTURE(round);
      CAPTURE(solver);
      options.solver = solver;
      Outcome outcome;
      try {
        REQUIRE(closure.count(options, &outcome) == expected.size());
      } catch (const InputError& error) {
        // Rows that are all alike leave no column to search.
        REQUIRE(error.cause().find("cannot take the form") != std::string::npos);
        continue;
      }
      seen.insert(outcome.solver + ':' + outcome.form);
      REQUIRE(sorted(masks_of(closure.enumerate(options))) == expected);
      REQUIRE(closure.count_by_size(options) == by_size);
    }
  }
  for (const char* form : {"eclat:bits", "eclat:lists", "close-by-one:bits", "close-by-one:lists",
                           "close-by-one:zeros", "close-by-one:rows"})
    CHECK(seen.contains(form));
}

TEST_CASE("each form that a solver declares can be forced, and gives the same results") {
  std::mt19937 random(25);
  std::set<std::string> forced, declared;
  for (int round = 0; round < 8; ++round) {
    Masks rows = random_rows(4 + random() % 20, 12, 0.3, random);
    // All sets of five make edges that fit a small diagram.
    for (std::uint32_t set = 0; round == 0 && set < 1 << 12; ++set) {
      if (std::popcount(set) == 5) rows.push_back(set);
    }
    const Table table = table_of(rows, 12);
    std::string pairs;
    for (int edge = 0; edge < 16; ++edge)
      pairs += std::to_string(1 + random() % 6) + ' ' + std::to_string(7 + random() % 6) + '\n';
    std::vector<Closure> closures{
        {read_bytes(pairs, {.format = Format::hypergraph}), {.select = Select::maximal}}};
    for (const Rules& rules :
         {Rules{.clone = "E2"}, Rules{.clone = "D2"}, Rules{.clone = "S12^2"},
          Rules{.down = all_below(12)}, Rules{.clone = "S12^2", .select = Select::maximal},
          Rules{.clone = round == 0 ? "S12^6" : "S12^3", .select = Select::maximal},
          Rules{.clone = "E2", .select = Select::maximal, .min_support = 2}})
      closures.emplace_back(table, rules);
    for (const Closure& closure : closures) {
      const Masks expected = sorted(masks_of(closure.enumerate({.solver = "cadical"})));
      for (const SolverInfo& solver : solvers()) {
        for (const std::string& form : solver.forms) {
          const Options options{.solver = solver.name + ':' + form};
          CAPTURE(options.solver);
          declared.insert(options.solver);
          Outcome outcome;
          try {
            REQUIRE(closure.count(options, &outcome) == expected.size());
            forced.insert(outcome.solver + ':' + outcome.form);
            REQUIRE(sorted(masks_of(closure.enumerate(options))) == expected);
          } catch (const InputError&) {
            continue;
          }
        }
      }
    }
  }
  for (const std::string& form : declared) CHECK_MESSAGE(forced.contains(form), form);
}

TEST_CASE("a form that does not exist, or does not fit, is refused by name") {
  const Closure closure(table_of({1, 2, 7}, 3), {.clone = "E2"});
  CHECK_THROWS_WITH_AS(closure.count({.solver = "close-by-one:tree"}),
                       doctest::Contains("use bits, lists"), InputError);
  const Closure subsets(table_of({1, 2, 7}, 3), {.clone = "E2", .down = all_below(3)});
  const Options options{.solver = "close-by-one:rows"};
  CHECK_THROWS_WITH_AS(masks_of(subsets.enumerate(options)),
                       doctest::Contains("cannot take the form 'rows'"), InputError);
}

TEST_CASE("a bound that cannot bind leaves the route as it is") {
  const Table table = table_of({0b00111, 0b01011, 0b10011, 0b11001}, 5);
  const auto route = [&](const Rules& rules, const Options& options) {
    Outcome outcome;
    Closure(table, rules).count(options, &outcome);
    return outcome.route;
  };
  const std::string plain = route({.clone = "I2"}, {});
  CHECK(plain == "count by components against list by cubes");
  CHECK(route({.clone = "I2"}, {.min_size = 1, .max_size = 3}) == plain);
  CHECK(route({.clone = "I2", .min_support = 1}, {}) == plain);
  CHECK(route({.clone = "I2", .min_support = 2}, {}) != plain);
}

TEST_CASE("a sorter takes over from a search in order with no gap and no repeat") {
  std::mt19937 random(26);
  const Closure closure(table_of(random_rows(400, 30, 0.45, random), 30), {.clone = "E2"});
  Masks expected = masks_of(closure.enumerate());
  std::ranges::sort(expected, [](auto a, auto b) { return ((a ^ b) & -(a ^ b) & b) != 0; });
  REQUIRE(expected.size() > 100000);
  for (const std::size_t limit : {std::size_t{3}, expected.size() / 2, expected.size() + 1}) {
    for (const unsigned threads : {1, 2}) {
      const Masks listed =
          masks_of(closure.enumerate({.limit = limit, .threads = threads, .order = Order::lex}));
      CHECK(listed == Masks(expected.begin(), expected.begin() + std::min(limit, expected.size())));
    }
  }
}

/// Gives the numbers below `end` as models, and idles for some ticks before each of `pauses`.
Solver dawdler(Word end, Word step, const std::set<Word>& pauses, std::size_t ticks) {
  struct Dawdling final : Search {
    void list(const Assignment& /*fixed*/, Sink& sink) const override { run(sink); }
    std::function<void(Sink&)> run;
  };
  return {.name = "dawdler", .search = [=](const Job&) {
            auto search = std::make_unique<Dawdling>();
            search->run = [=](Sink& sink) {
              for (Word at = 0; at < end; ++at) {
                for (std::size_t tick = 0; pauses.contains(at) && tick < ticks; ++tick)
                  sink.poll(1 << 15);
                const Word model = at * step % end;
                sink.emit_bits({&model, 1});
                sink.poll(1 << 12);
              }
            };
            return search;
          }};
}

TEST_CASE("a rival steps in for a lister that stalls, and no result comes twice") {
  Table cube(14);
  std::vector<Cell> stars;
  stars.reserve(14);
  for (Column column = 0; column < 14; ++column) stars.push_back({column, Cell::star});
  cube.add_cells(stars);
  const Problem problem({cube}, {.clone = "I2"});
  const auto listed = [&](const Solver& lister, const Solver& rival) {
    Masks masks;
    Outcome outcome;
    Run::perform({}, outcome, [&](Run& run) {
      Route route = run.route(problem, Query::Purpose::list);
      route.lister = {&lister};
      route.rival = {&rival};
      list_results(run, route, [&](const Block& block, auto&) {
        for (std::size_t row = 0; row < block.size; ++row) masks.push_back(block.bits(row)[0]);
      });
    });
    return masks;
  };
  // With few results the rival gets through. With many it drops out.
  for (const Word end : {101, 10007}) {
    const Solver lister = dawdler(end, 1, {0, 50}, end == 101 ? SIZE_MAX : 5000);
    const Solver rival = dawdler(end, 7, {}, 0);
    const Masks masks = listed(lister, rival);
    CHECK(masks[1] == 7);
    CHECK(std::ranges::equal(sorted(masks), all_below(end)));
    CHECK(listed(lister, rival) == masks);
  }
}

TEST_CASE("a race shares out the time, and goes on without those that give up") {
  Race race(true);
  std::array<int, 4> ticks{};
  const auto runner = [&](int number, int needed, bool wins) {
    return [&, number, needed, wins] {
      for (; ticks[number] < needed; ++ticks[number]) race.tick();
      if (number == 3) throw Stopped(Ending::out_of_memory, "full");
      return wins;
    };
  };
  race.add({runner(0, 100000, true), [] { return 0.25; }});
  race.add({runner(1, 4000, true)});
  race.add({runner(2, 10, false)});
  race.add({.run = runner(3, 10, true), .dispensable = true});
  CHECK(race.run() == 1);
  CHECK(ticks[0] == doctest::Approx(1000).epsilon(0.15));
  CHECK(ticks[2] + ticks[3] == 20);
}

}  // namespace polyclone::routes_test
