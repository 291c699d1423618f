// The clauses of a constrained closure, against its results and against unit propagation.
#include <doctest/doctest.h>

#include <map>

#include "definitions.hpp"
#include "sat/sat.hpp"
#include "side/gates.hpp"

namespace polyclone::testing {
namespace {

using ClauseList = std::vector<std::vector<int>>;

/// The values, by variable, that unit propagation finds. Empty after a conflict.
std::vector<int> after_units(const ClauseList& clauses, int variables, std::vector<int> units) {
  std::vector<int> values(variables + 1);
  while (!units.empty()) {
    for (const int unit : units) values[std::abs(unit)] = unit;
    units.clear();
    for (const std::vector<int>& clause : clauses) {
      std::vector<int> open;
      std::ranges::copy_if(clause, std::back_inserter(open),
                           [&](int literal) { return values[std::abs(literal)] != -literal; });
      if (open.empty()) return {};
      if (open.size() == 1 && values[std::abs(open[0])] == 0) units = open;
    }
  }
  return values;
}

struct Exported {
  Exported(const Instance& instance, const Options& options) {
    std::vector<int> columns(instance.width), rows(instance.rows.size());
    for (auto* literals : {&columns, &rows}) {
      for (int& literal : *literals) literal = ++variables;
    }
    instance.closure().add_clauses(
        columns, rows, [&] { return ++variables; },
        [&](std::span<const int> clause) { clauses.emplace_back(clause.begin(), clause.end()); },
        options);
  }

  int variables = 0;
  ClauseList clauses;
};

}  // namespace

TEST_CASE("a gate for a sum tells whether it reaches its bound, and adds no model") {
  std::mt19937 random(1);
  for (int round = 0; round < 150; ++round) {
    CAPTURE(round);
    std::vector<Addend> sum(1 + random() % 8);
    Weight total = 0;
    std::size_t variables = 0;
    for (Addend& addend : sum) {
      addend = {1 + static_cast<Weight>(random() % (round % 3 == 0 ? 1 : 50)),
                static_cast<int>(++variables)};
      total += addend.factor;
    }
    const Weight least = 1 + static_cast<Weight>(random() % total);
    ClauseList clauses;
    const int output = Gates(variables, [&](std::span<const int> clause) {
                         clauses.emplace_back(clause.begin(), clause.end());
                       }).at_least(sum, least);
    for (int trial = 0; trial < 8; ++trial) {
      std::vector<int> units;
      Weight reached = 0;
      for (const auto [factor, literal] : sum) {
        units.push_back(random() % 2 == 0 ? literal : -literal);
        reached += units.back() > 0 ? factor : 0;
      }
      const std::vector<int> values = after_units(clauses, static_cast<int>(variables), units);
      REQUIRE(std::ranges::count(values, 0) == 1);
      REQUIRE(values[std::abs(output)] == (reached >= least ? output : -output));
    }
  }
}

TEST_CASE("the clauses have one model for each result, with its rows") {
  std::mt19937 random(2);
  for (Instance instance : small_instances()) {
    if (instance.width == 0 || instance.rows.empty()) continue;
    INFO(instance.description());
    constrain(instance, random, false);
    Options options{.min_size = random() % 3, .max_size = 2 + random() % 4};
    std::vector<int> weights(instance.width);
    for (int& weight : weights) options.weights.emplace_back(weight = int(random() % 9) - 2);
    options.max_weight = 9;
    Rows expected;
    for (std::string result : instance.members) {
      int weight = 0;
      for (std::size_t at = 0; at < instance.width; ++at)
        weight += weights[at] * (result[at] - '0');
      const std::size_t size = std::ranges::count(result, '1');
      if (weight > 9 || size < options.min_size || size > options.max_size) continue;
      const char absent = instance.rules.complement ? '1' : '0';
      for (const std::string& row : instance.rows) {
        const auto allows = [&](char cell, char digit) { return cell != '0' || digit == absent; };
        result += std::equal(row.begin(), row.end(), result.begin(), allows) ? '1' : '0';
      }
      expected.push_back(result);
    }

    const Exported exported(instance, options);
    const bool has_hidden = std::ranges::any_of(instance.rules.where, &Constraint::hidden);
    const int shown = static_cast<int>(instance.width + instance.rows.size());
    Sat sat;
    for (const std::vector<int>& clause : exported.clauses) sat.add(clause);
    Rows models;
    while (sat.solve({}, [] {})) {
      std::vector<int> other;
      std::string& model = models.emplace_back();
      for (int variable = 1; variable <= (has_hidden ? shown : exported.variables); ++variable) {
        other.push_back(sat.value(variable) ? -variable : variable);
        if (variable <= shown) model += sat.value(variable) ? '1' : '0';
      }
      sat.add(other);
    }
    std::ranges::sort(models);
    REQUIRE(models == expected);
  }
}

TEST_CASE("unit propagation is complete on a table, and on intersections once ones are fixed") {
  std::mt19937 random(3);
  for (int round = 0; round < 200; ++round) {
    CAPTURE(round);
    const bool is_table = round % 2 == 0;
    const Instance instance{
        random_rows(random, 9, 7, 0.6, is_table ? 0.1 : 0), 7, {.clone = is_table ? "I2" : "E2"}};
    const Exported exported(instance, {});
    std::map<Column, std::uint16_t> chosen;
    for (int left = 0; left < 3; ++left) chosen[random() % 7] = is_table ? random() % 2 : 1;
    std::vector<Cell> cells;
    std::vector<int> units;
    for (const auto& [column, value] : chosen) {
      cells.push_back({column, value});
      units.push_back((value != 0 ? 1 : -1) * static_cast<int>(column + 1));
    }
    const auto forced = instance.closure().propagate(cells);
    const std::vector<int> values = after_units(exported.clauses, exported.variables, units);
    REQUIRE(forced.has_value() == !values.empty());
    for (const Cell cell : forced.value_or(std::vector<Cell>()))
      REQUIRE(values[cell.column + 1] == (cell.value != 0 ? 1 : -1) * int(cell.column + 1));
  }
}

}  // namespace polyclone::testing
