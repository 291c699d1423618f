#pragma once

#include "bits/bits.hpp"

namespace polyclone {

/// A Boolean variable of a target with a value.
class Literal {
 public:
  constexpr Literal(Index variable, bool value) : code_(2 * variable + (value ? 1 : 0)) {}
  static constexpr Literal from_code(Index code) { return {code / 2, code % 2 != 0}; }
  static constexpr Literal from_dimacs(int number) {
    return {static_cast<Index>(number > 0 ? number : -number) - 1, number > 0};
  }

  constexpr Index variable() const { return code_ / 2; }
  constexpr bool value() const { return code_ % 2 != 0; }
  /// A dense number, for tables by literal.
  constexpr Index code() const { return code_; }
  constexpr int dimacs() const { return (value() ? 1 : -1) * static_cast<int>(variable() + 1); }

  constexpr Literal operator~() const { return {variable(), !value()}; }
  friend constexpr bool operator==(Literal, Literal) = default;

 private:
  Index code_;
};

/// Some variables with fixed values. Assumptions, threads and shards all cut a search this way.
/// Over a larger domain, variable `column * domain + value` says that the column has that value.
struct Assignment {
  explicit Assignment(std::size_t variables = 0)
      : ones(words_for(variables)), zeros(words_for(variables)) {}

  void add(Literal literal) { set(side(literal.value()), literal.variable()); }
  bool holds(Literal literal) const { return test(side(literal.value()), literal.variable()); }
  bool fixes(Index variable) const { return test(ones, variable) || test(zeros, variable); }
  /// Solvers are only ever given consistent assignments.
  bool consistent() const { return !intersects(ones, zeros); }
  /// Whether a model agrees with every fixed value.
  bool admits(ConstBits model) const { return is_subset(ones, model) && !intersects(zeros, model); }

  BitRow& side(bool value) { return value ? ones : zeros; }
  const BitRow& side(bool value) const { return value ? ones : zeros; }

  /// The variables that are not fixed.
  BitRow open(std::size_t variables) const {
    BitRow row = ones;
    unite(row, zeros);
    complement(row, variables);
    return row;
  }

  BitRow ones, zeros;
};

}  // namespace polyclone
