#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "polyclone/decimal.hpp"

namespace polyclone {

/// Bounds on the exact sum of the factors whose literals hold.
struct Comparison {
  struct Term {
    Decimal factor;
    int literal;
  };

  std::vector<Term> terms;
  std::optional<Decimal> least, most;
};

/// A condition of the user's own on the results. All of its parts must hold.
///
/// Literals are numbered as in DIMACS: `c + 1` says that column c is 1, and its negative that it is
/// 0. Each clause or equation ends with a 0.
struct Constraint {
  static constexpr std::size_t max_formula_bytes = std::size_t{1} << 22;

  /// On the columns' names, such as `egg & !"whole milk"` or `3*tea + jam <= 4`. It may be empty.
  std::string formula;
  std::vector<int> clauses;
  /// Each says that an odd number of its literals hold.
  std::vector<int> equations;
  std::vector<Comparison> comparisons;
  /// How many variables of its own follow the columns. A result is kept if some values of them fit.
  std::size_t hidden = 0;
};

}  // namespace polyclone
