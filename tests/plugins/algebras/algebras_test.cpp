#include "algebras.hpp"

#include <doctest/doctest.h>

#include <set>

#include "builtins.hpp"
#include "polyclone/row.hpp"
#include "solver/counter.hpp"

namespace polyclone::testing {
namespace {

/// Counts upwards in some base, the last digit fastest. False when it is back at 0.
bool next_digits(std::vector<unsigned>& digits, std::size_t base) {
  for (std::size_t at = digits.size(); at-- > 0; digits[at] = 0) {
    if (++digits[at] < base) return true;
  }
  return false;
}

struct Gatherer final : Consumer {
  void take(const Block& block) override {
    for (std::size_t at = 0; at < block.size; ++at) vectors.push_back(Row(block, at).values());
  }
  void tally(std::uint64_t) override {}
  void tick() override {}

  std::vector<Vector> vectors;
};

}  // namespace

Operation tabulate(unsigned domain, unsigned arity,
                   const std::function<unsigned(Arguments)>& rule) {
  std::vector<unsigned> arguments(arity);
  Vector table;
  do table.push_back(rule(arguments));
  while (next_digits(arguments, domain));
  return {domain, arity, table};
}

Operation random_operation(unsigned domain, unsigned arity, Random& random) {
  return tabulate(domain, arity, [&](Arguments) { return random() % domain; });
}

Operation random_near_unanimity(unsigned domain, unsigned arity, Random& random) {
  return tabulate(domain, arity, [&](Arguments x) -> unsigned {
    for (const unsigned value : x) {
      if (std::ranges::count(x, value) + 1 >= arity) return value;
    }
    return random() % 4 == 0 ? random() % domain : std::ranges::min(x);
  });
}

Operation addition(unsigned modulus) {
  return tabulate(modulus, 2, [&](Arguments x) { return (x[0] + x[1]) % modulus; });
}

Operation capped_sum(unsigned cap) {
  return tabulate(cap + 1, 2, [&](Arguments x) { return std::min(x[0] + x[1], cap); });
}

Operation composition(unsigned points, bool permutations_only) {
  std::vector<std::vector<unsigned>> maps;
  std::vector<unsigned> map(points);
  do {
    if (!permutations_only || std::set(map.begin(), map.end()).size() == points) {
      maps.push_back(map);
    }
  } while (next_digits(map, points));
  // So that the identity is not 0.
  std::ranges::reverse(maps);
  return tabulate(maps.size(), 2, [&](Arguments x) {
    for (unsigned point = 0; point < points; ++point) map[point] = maps[x[1]][maps[x[0]][point]];
    return std::ranges::find(maps, map) - maps.begin();
  });
}

std::vector<Operation> diamond() {
  const auto bound = [](unsigned neutral) {
    return tabulate(5, 2, [=](Arguments x) {
      if (x[0] == x[1] || x[1] == neutral) return x[0];
      return x[0] == neutral ? x[1] : 4 - neutral;
    });
  };
  return {bound(4), bound(0)};
}

Rules rules_of(std::vector<Operation> operations) {
  const unsigned domain = operations.front().domain();
  return {.operations = std::move(operations), .domain = domain};
}

Table table_of(std::span<const Vector> rows) {
  Table table(rows.front().size());
  for (const Vector& row : rows) table.add_row(row);
  return table;
}

Rows text_of(std::span<const Vector> vectors) {
  Rows rows;
  for (const Vector& vector : vectors) {
    std::string& text = rows.emplace_back();
    for (const auto value : vector) text += static_cast<char>('0' + value);
  }
  std::ranges::sort(rows);
  return rows;
}

std::vector<Vector> random_rows(std::size_t rows, std::size_t distinct, std::size_t width,
                                unsigned domain, Random& random) {
  std::vector<Vector> vectors(rows);
  for (std::size_t column = 0; column < width; ++column) {
    const std::size_t source = column < distinct ? column : random() % distinct;
    for (Vector& row : vectors) row.push_back(source == column ? random() % domain : row[source]);
  }
  const auto seed = random();
  for (Vector& row : vectors) std::shuffle(row.begin(), row.end(), Random(seed));
  return vectors;
}

std::vector<Vector> closure_by_definition(std::span<const Vector> rows, const Rules& rules) {
  const std::size_t width = rows.front().size();
  std::set<std::string> seen;
  std::vector<Vector> members;
  const auto add = [&](const Vector& vector) {
    if (seen.emplace(vector.begin(), vector.end()).second) members.push_back(vector);
  };
  for (const Vector& row : rows) add(row);
  Vector result(width);
  for (std::size_t known = 0; known != members.size();) {
    known = members.size();
    for (const Operation& operation : rules.operations) {
      std::vector<unsigned> tuple(operation.arity());
      do {
        for (std::size_t column = 0; column < width; ++column) {
          std::size_t entry = 0;
          for (const unsigned member : tuple)
            entry = entry * rules.domain + members[member][column];
          result[column] = operation.table()[entry];
        }
        add(result);
      } while (next_digits(tuple, known));
    }
    for (const Operator& callback : rules.operators) {
      std::vector<unsigned> tuple(callback.arity);
      std::vector<Vector> arguments(callback.arity);
      do {
        for (unsigned at = 0; at < callback.arity; ++at) arguments[at] = members[tuple[at]];
        add(callback.apply(arguments));
      } while (next_digits(tuple, known));
    }
  }
  return members;
}

Assignment fixing(const Vector& vector, unsigned domain) {
  Assignment fixed(vector.size() * domain);
  for (Index column = 0; column < vector.size(); ++column) {
    fixed.add({column * domain + vector[column], true});
  }
  return fixed;
}

bool agrees(const Vector& vector, const Assignment& fixed, unsigned domain) {
  return fixed.admits(fixing(vector, domain).ones);
}

std::string count_by_counter(const Target& target, const Assignment& fixed) {
  const Budget budget;
  Gatherer gatherer;
  Sink sink(gatherer, budget, {.width = width_of(target)});
  const auto counter = solver_named("chain").counter({{{Question::count}}, target, budget});
  return to_count(counter->count(fixed, sink)).to_string();
}

Rows select_all(const Target& target, const Assignment& fixed, std::size_t models) {
  const Budget budget;
  Gatherer gatherer;
  Sink sink(gatherer, budget, {.width = width_of(target)});
  std::vector<Big> ranks(models);
  for (std::size_t rank = 0; rank < models; ++rank) ranks[rank] = rank;
  solver_named("chain").counter({{{Question::count}}, target, budget})->select(fixed, ranks, sink);
  sink.flush();
  return text_of(gatherer.vectors);
}

Rows models_of_cnf(const Target& target, unsigned domain) {
  std::vector<std::vector<std::vector<int>>> ending_at(variables_of(target) + 1);
  const auto file = [&](std::span<const int> clause) {
    const int last = std::abs(std::ranges::max(clause, {}, [](int x) { return std::abs(x); }));
    ending_at.at(last).emplace_back(clause.begin(), clause.end());
  };
  REQUIRE(one_hot_clauses(target, file, Budget()) == variables_of(target));

  std::vector<int> literals{0};
  const auto is_met = [&](const std::vector<int>& clause) {
    return std::ranges::any_of(clause, [&](int x) { return literals[std::abs(x)] == x; });
  };
  std::vector<Vector> models;
  const std::function<void(int)> extend = [&](int variable) {
    if (literals.size() == ending_at.size()) {
      Vector& model = models.emplace_back();
      for (const int literal : literals) {
        if (literal > 0) model.push_back((literal - 1) % domain);
      }
      return;
    }
    for (const int literal : {variable, -variable}) {
      literals.push_back(literal);
      if (std::ranges::all_of(ending_at[variable], is_met)) extend(variable + 1);
      literals.pop_back();
    }
  };
  extend(1);
  return text_of(models);
}

TEST_CASE("the closure by definition matches one worked by hand") {
  const std::vector<Vector> rows{{1, 0}, {0, 2}};
  CHECK(text_of(closure_by_definition(rows, rules_of({capped_sum(2)}))) ==
        Rows{"02", "10", "12", "20", "22"});
}

}  // namespace polyclone::testing
