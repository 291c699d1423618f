// Random side constraints, each with its meaning by definition.
#pragma once

#include <algorithm>
#include <array>
#include <functional>
#include <utility>

#include "support/instances.hpp"

namespace polyclone::testing {

/// On the digits of a result.
using Condition = std::function<bool(const std::string&)>;

inline bool literal_holds(int literal, const std::string& digits) {
  return (digits[std::abs(literal) - 1] == '1') == (literal > 0);
}

class RandomConstraints {
 public:
  RandomConstraints(std::size_t width, std::mt19937& random) : width_(width), random_(random) {}

  /// Adds one to the rules, and gives its meaning.
  Condition add_to(Rules& rules) {
    Constraint& constraint = rules.where.emplace_back();
    if (random_() % 3 == 0) return formula(3, constraint.formula);
    constraint.hidden = random_() % 3 == 0 ? 1 + random_() % 3 : 0;
    std::vector<Condition> parts;
    for (std::size_t left = 1 + random_() % 3; left > 0; --left) {
      const std::size_t variables = width_ + constraint.hidden, kind = random_() % 5;
      parts.push_back(kind < 2    ? comparison(variables, constraint.comparisons.emplace_back())
                      : kind == 2 ? list(variables, true, constraint.equations)
                                  : list(variables, false, constraint.clauses));
    }
    return [parts, ends = all_rows(constraint.hidden)](const std::string& digits) {
      return std::ranges::any_of(ends, [&](const std::string& end) {
        return std::ranges::all_of(parts,
                                   [&](const Condition& part) { return part(digits + end); });
      });
    };
  }

  Condition list(std::size_t variables, bool is_equation, std::vector<int>& lists,
                 std::size_t shortest = 1) {
    std::vector<int> literals(shortest + random_() % 4);
    for (int& each : literals) lists.push_back(each = literal(variables));
    lists.push_back(0);
    return [=](const std::string& digits) {
      const auto holding =
          std::ranges::count_if(literals, [&](int each) { return literal_holds(each, digits); });
      return is_equation ? holding % 2 == 1 : holding > 0;
    };
  }

  /// In tenths. Half are long, with factors of one sign.
  Condition comparison(std::size_t variables, Comparison& made) {
    const bool is_knapsack = random_() % 2 == 0;
    const int top = random_() % 3 == 0 ? 1 : 40;
    std::vector<std::pair<int, int>> terms(is_knapsack ? variables + 5 : 1 + random_() % 6);
    int middle = 0;
    for (auto& [factor, each] : terms) {
      factor = 1 + static_cast<int>(random_() % top) - (is_knapsack ? 0 : top / 2);
      each = is_knapsack ? std::abs(literal(variables)) : literal(variables);
      made.terms.push_back({Decimal(factor, 1), each});
      middle += random_() % 2 == 0 ? factor : 0;
    }
    const unsigned ends = 1 + random_() % 3;
    const int least = (ends & 1) != 0 ? middle : -9999,
              most = (ends & 2) != 0 ? middle + static_cast<int>(random_() % top) : 9999;
    if ((ends & 1) != 0) made.least = Decimal(10 * least - 5, 2);
    if ((ends & 2) != 0) made.most = Decimal(most, 1);
    return [=](const std::string& digits) {
      int sum = 0;
      for (const auto& [factor, each] : terms) sum += literal_holds(each, digits) ? factor : 0;
      return least <= sum && sum <= most;
    };
  }

  Condition formula(int depth, std::string& text) {
    if (depth == 0 || random_() % 5 == 0) {
      const int each = literal(width_);
      text += (each < 0 ? "!" : "") + std::to_string(std::abs(each));
      return std::bind_front(literal_holds, each);
    }
    // The truth tables, by the values of both sides.
    constexpr std::array<std::pair<const char*, unsigned>, 5> connectives{
        {{"&", 0b1000}, {"|", 0b1110}, {"^", 0b0110}, {"->", 0b1011}, {"<->", 0b1001}}};
    const auto connective = connectives[random_() % connectives.size()];
    const bool negated = random_() % 4 == 0;
    text += negated ? "!(" : "(";
    const Condition left = formula(depth - 1, text);
    text += connective.first;
    const Condition right = formula(depth - 1, text);
    text += ")";
    return [=](const std::string& digits) {
      const unsigned point = (left(digits) ? 2 : 0) + (right(digits) ? 1 : 0);
      return ((connective.second >> point & 1) != 0) != negated;
    };
  }

 private:
  int literal(std::size_t variables) {
    const int variable = 1 + static_cast<int>(random_() % variables);
    return random_() % 2 == 0 ? variable : -variable;
  }

  std::size_t width_;
  std::mt19937& random_;
};

/// Adds a minimum support, a complement and constraints at random. The members become the results.
inline void constrain(Instance& instance, std::mt19937& random, bool selects) {
  Rules& rules = instance.rules;
  Rows& results = instance.members;
  if (selects && random() % 4 == 0) {
    rules.select = random() % 2 == 0 ? Select::maximal : Select::minimal;
    results = extremal(results, rules.select == Select::maximal, false, false);
  } else if (random() % 4 == 0) {
    rules.min_support = 1 + random() % 3;
    std::erase_if(results, [&](const std::string& result) {
      const auto holds = [&](const std::string& row) {
        return std::ranges::equal(result, row, [](char a, char b) { return a == '0' || b != '0'; });
      };
      return std::cmp_less(std::ranges::count_if(instance.rows, holds), rules.min_support);
    });
  }
  rules.complement = random() % 4 == 0;
  for (std::string& result : results) {
    for (char& digit : result) digit = rules.complement == (digit == '1') ? '0' : '1';
  }
  RandomConstraints constraints(instance.width, random);
  for (std::size_t left = 1 + random() % 2; left > 0; --left)
    std::erase_if(results, std::not_fn(constraints.add_to(rules)));
  std::ranges::sort(results);
}

}  // namespace polyclone::testing
