#pragma once

#include <climits>
#include <vector>

#include "solver/measure.hpp"
#include "targets/clauses.hpp"

namespace polyclone {

/// Stand in for a DIMACS literal that always holds, and for its negative.
inline constexpr int true_literal = INT_MAX, false_literal = -INT_MAX;

/// What a DIMACS literal adds to a sum where it holds.
struct Addend {
  Weight factor;
  int literal;
};

/// Makes literals for functions of other literals. Each new variable is defined in both directions,
/// so it adds no models, and it stands first in the clauses that define it.
class Gates {
 public:
  /// New variables follow `variables`, which is kept up to date.
  Gates(std::size_t& variables, ClauseSink out) : variables_(variables), out_(std::move(out)) {}

  int all_of(std::vector<int> inputs);
  /// The same for a variable that the caller has numbered, and inputs that are not constant.
  void define(int output, std::span<const int> inputs);
  int differ(int a, int b);
  /// The factors and `least` are positive. Where the factors are equal, unit propagation on it is
  /// complete. Otherwise it notices once the sum is out of reach.
  int at_least(std::span<const Addend> sum, Weight least);

 private:
  using Wires = std::vector<int>;

  int fresh();
  int either(int a, int b) { return -all_of({-a, -b}); }
  /// The first `kept` values, the true ones first.
  Wires sorted(std::span<const int> inputs, std::size_t kept);
  Wires merged(Wires a, Wires b, std::size_t kept);

  std::size_t& variables_;
  ClauseSink out_;
};

}  // namespace polyclone
