// All that comes from a circuit, against sums over the results by definition.
#include <doctest/doctest.h>

#include <iterator>
#include <map>
#include <numeric>
#include <sstream>

#include "../where/definitions.hpp"

namespace polyclone::testing {
namespace {

std::size_t ones_in(const std::string& digits) { return std::ranges::count(digits, '1'); }

/// Whether a circuit in d4's format holds, as the number of its branches that do.
int branches_holding(const std::string& nnf, const std::string& digits) {
  std::map<int, char> kinds;
  std::multimap<int, std::vector<int>> arcs;
  std::istringstream lines(nnf);
  for (std::string line; std::getline(lines, line);) {
    const bool declares = std::isalpha(line[0]) != 0;
    std::istringstream words(line.substr(declares ? 1 : 0));
    const std::vector<int> numbers(std::istream_iterator<int>(words), {});
    if (declares) kinds[numbers[0]] = line[0];
    if (!declares) arcs.emplace(numbers[0], std::vector(numbers.begin() + 1, numbers.end() - 1));
  }
  std::map<int, int> known;
  const std::function<int(int)> value = [&](int node) {
    if (known.contains(node)) return known[node];
    const bool is_product = kinds.at(node) == 'a' || kinds.at(node) == 't';
    int total = is_product ? 1 : 0;
    for (auto [arc, end] = arcs.equal_range(node); arc != end; ++arc) {
      const bool holds = std::all_of(arc->second.begin() + 1, arc->second.end(),
                                     [&](int literal) { return literal_holds(literal, digits); });
      const int part = holds ? value(arc->second[0]) : 0;
      total = is_product ? total * part : total + part;
    }
    return known[node] = total;
  };
  return value(1);
}

double chance_of(const std::string& digits, const Options& options) {
  long double chance = 1;
  for (std::size_t at = 0; at < digits.size(); ++at)
    chance *= digits[at] == '1' ? options.probabilities[at] : 1 - options.probabilities[at];
  return static_cast<double>(chance);
}

Options with_probabilities(std::size_t width, std::mt19937& random) {
  Options options;
  while (options.probabilities.size() < width)
    options.probabilities.push_back(random() % 21 / 20.0L);
  return options;
}

/// Clauses along a band, some of them long.
Formula band(int width, std::mt19937& random) {
  Formula formula{Table(width).names()};
  for (int first = 1; first + 6 <= width; first += 1 + static_cast<int>(random() % 2)) {
    for (int at = 0; at < 6; ++at) {
      if (at < 2 || random() % 2 == 0)
        formula.clauses.push_back((random() % 2 ? 1 : -1) * (first + at));
    }
    formula.clauses.push_back(0);
  }
  return formula;
}

}  // namespace

TEST_CASE("chances and the exported circuit agree with the results, under every clone") {
  std::mt19937 random(1);
  for (Instance instance : small_instances()) {
    if (instance.width == 0) continue;
    INFO(instance.description());
    if (random() % 2 == 0) constrain(instance, random, false);
    const Closure closure = instance.closure();
    Options options = with_probabilities(instance.width, random);
    if (random() % 3 == 0) options.min_size = random() % 4;
    if (random() % 3 == 0) options.max_size = options.min_size + random() % 4;
    if (random() % 3 == 0) options.assume = random_cells(random, instance.width);
    Rows results = agreeing(instance.members, options.assume);
    std::erase_if(results, [&](const std::string& result) {
      return ones_in(result) < options.min_size || ones_in(result) > options.max_size.value_or(99);
    });
    const std::string nnf = reduced(closure, Format::nnf, options);
    for (const std::string& row : all_rows(instance.width))
      REQUIRE(branches_holding(nnf, row) == std::ranges::count(results, row));

    std::vector<double> by_size(instance.width + 1), by_column(instance.width);
    for (const std::string& result : results) {
      by_size[ones_in(result)] += chance_of(result, options);
      for (std::size_t at = 0; at < result.size(); ++at)
        by_column[at] += result[at] == '1' ? chance_of(result, options) : 0;
    }
    const auto require_near = [](const std::vector<Chance>& found,
                                 const std::vector<double>& right) {
      for (std::size_t at = 0; at < right.size(); ++at)
        REQUIRE(std::abs((at < found.size() ? found[at].to_double() : 0) - right[at]) < 1e-13);
    };
    for (const char* solver : {"", "components"}) {
      options.solver = instance.rules.min_support == 0 ? solver : "";
      require_near({closure.chance(options)}, {std::reduce(by_size.begin(), by_size.end())});
      require_near(closure.chance_by_size(options), by_size);
      require_near(closure.chance_by_column(options), by_column);
    }
    options.solver = "";
    options.shard = {2, 3};
    Options plain = options;
    plain.probabilities.clear();
    double of_shard = 0;
    for (const std::string& result : listed(closure, plain)) of_shard += chance_of(result, options);
    require_near({closure.chance(options)}, {of_shard});
  }
}

TEST_CASE("samples come in proportion to their chances, from a circuit and from a listing") {
  std::mt19937 random(2);
  for (int round = 0; round < 8; ++round) {
    CAPTURE(round);
    const Closure closure(table_of(random_rows(random, 5, 6, 0.5)),
                          {.clone = std::array{"D2", "S10", "L2", "V2"}[round / 2]});
    Options options{.solver = round % 2 == 0 ? "components" : "flashlight", .min_size = 2};
    for (int column = 0; column < 6; ++column)
      options.probabilities.push_back((2 + column) / 10.0L);
    constexpr int draws = 8000;
    const double total = closure.chance(options).to_double();
    std::map<std::string, int> seen;
    for (const std::string& drawn : in_order(closure.sample(draws, 1, options))) ++seen[drawn];
    for (const std::string& result : listed(closure, {.min_size = 2})) {
      const double expected = draws * chance_of(result, options) / total;
      CHECK(std::abs(seen[result] - expected) < 4.5 * std::sqrt(expected) + 1);
      seen.erase(result);
    }
    CHECK(seen.empty());
  }
}

TEST_CASE("a sample of a few wide rows waits for no circuit") {
  std::mt19937 random(3);
  const Closure closure(table_of(random_rows(random, 12, 400, 0.7)), {.clone = "S12"});
  CHECK(in_order(closure.sample(3, 1)).size() == 3);
}

TEST_CASE("a chance never underflows, and is true to a decimal near 1") {
  Table zeros(30000);
  zeros.add_set({});
  Options options;
  options.probabilities.assign(30000, 0.9L);
  CHECK(Closure(zeros, {}).chance(options).to_string().ends_with("e-30000"));
  options.probabilities.assign(1, 0.999999999999L);
  CHECK(Closure({"0"}, {}).chance(options).to_string() == "1e-12");
  options.probabilities.assign(1, 1.5);
  CHECK_THROWS_AS(Closure({"0"}, {}).chance(options), InputError);
}

TEST_CASE("a closure that is asked again answers from its circuit as a fresh one does") {
  std::mt19937 random(3);
  for (int round = 0; round < 6; ++round) {
    CAPTURE(round);
    const int width = round % 2 == 0 ? 60 : 300;
    const Formula formula = band(width, random);
    const Rules rules{.complement = round % 3 == 0};
    const Closure kept(formula, rules);
    const auto fresh = [&] { return Closure(formula, rules); };
    Outcome outcome;
    for (int question = 0; question < 6; ++question) {
      Options options;
      for (int left = 0; left < question; ++left)
        options.assume.push_back({static_cast<Column>(random() % width), random() % 2 == 0});
      const Count count = fresh().count(options);
      REQUIRE(kept.count(options, &outcome) == count);
      REQUIRE(kept.count_by_size(options) == fresh().count_by_size(options));
      const std::vector<Count> by_column = fresh().count_by_column(options);
      REQUIRE(kept.count_by_column(options) == by_column);
      std::vector<Cell> forced;
      for (Column column = 0; column < by_column.size(); ++column) {
        if (by_column[column] == 0 || by_column[column] == count)
          forced.push_back({column, by_column[column] != 0});
      }
      REQUIRE(kept.propagate(options.assume) ==
              (count == 0 ? std::nullopt : std::optional(forced)));
      if (count == 0) continue;
      const Rows draws = in_order(kept.sample(5, 7, options));
      REQUIRE(draws == in_order(fresh().sample(5, 7, options)));
      for (const std::string& drawn : draws) REQUIRE(kept.contains(vector_of(drawn), options));
    }
    CHECK(outcome.form == "circuit");
  }
}

TEST_CASE("a circuit gives the best models in order, as cores do") {
  std::mt19937 random(4);
  for (int round = 0; round < 4; ++round) {
    const Closure closure(band(round % 2 == 0 ? 12 : 150, random));
    Options options{
        .limit = round % 2 == 0 ? 5000 : 12, .order = Order::heaviest, .show = {.weight = true}};
    while (options.weights.size() < closure.names().size())
      options.weights.emplace_back(static_cast<int>(random() % 2000) - 1000);
    const auto weights_by = [&](const char* solver) {
      options.solver = solver;
      std::vector<std::int64_t> weights;
      for (const Row row : closure.enumerate(options)) weights.push_back(row.weight().units());
      return weights;
    };
    CHECK(weights_by("components") == weights_by(round % 2 == 0 ? "flashlight" : "cores"));
  }
}

TEST_CASE("the counter finds as many maximal independent sets as are listed") {
  std::mt19937 random(5);
  for (int round = 0; round < 40; ++round) {
    const int width = 3 + static_cast<int>(random() % 25);
    Formula graph{.names = Table(width).names(), .hypergraph = true};
    for (int edge = 0; edge < 2 * width; ++edge) {
      for (int end = 0; end < 2; ++end)
        graph.clauses.push_back(-1 - static_cast<int>(random() % width));
      graph.clauses.push_back(0);
    }
    const Closure closure(
        graph, {.select = Select::maximal, .keep_zero = true, .complement = round % 2 == 0});
    Options options{.assume = {{0, round % 3 == 0}}};
    const std::vector<Count> by_size =
        closure.count_by_size({.assume = options.assume, .solver = "cadical"});
    options.solver = "components";
    CHECK(closure.count_by_size(options) == by_size);
  }
}

}  // namespace polyclone::testing
