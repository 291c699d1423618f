// A component of up to 127 variables, renumbered from 0. Each of its sets then fits two words, and
// so does its count.
#pragma once

#include <array>
#include <utility>

#include "../formula/formula.hpp"
#include "../search/cache.hpp"
#include "bits/arena.hpp"
#include "circuit/circuit.hpp"
#include "circuit/effort.hpp"
#include "simd/level.hpp"

namespace polyclone::components {

/// Variables with values.
template <class Set>
struct Cube {
  Set ones = 0, zeros = 0;

  Set variables() const { return ones | zeros; }
};

template <class Set>
struct Clause {
  /// Those that are left, and those that it wants at 1.
  Set variables, positive;
  /// Its place in the formula, from 1.
  Index number;
  /// All bits if it has lost a variable, and else none.
  Index shortened;
};

struct Packed {
  static constexpr std::size_t most_variables = 127;

  static bool can_hold(const Component& component) {
    return std::max(component.variables.size(), component.disjunctions.size()) <= most_variables;
  }

  struct Term {
    Cube<DoubleWord> cube;
    /// Those that it belongs to.
    DoubleWord disjunctions = 0;
  };

  /// The variables' numbers in the formula.
  std::span<const Index> names;
  /// How many of them are counted. Those come first.
  std::size_t counted = 0;
  std::size_t disjunctions = 0;
  /// As in the formula, or empty if the search decides.
  std::vector<Index> priority;
  /// By literal code: what it forces, itself included.
  std::vector<Cube<DoubleWord>> forced;
  bool links_closed = true;
  std::vector<DoubleWord> edges;
  std::vector<Clause<DoubleWord>> clauses;
  /// Enough for the number of any clause.
  unsigned clause_bits = 0;
  std::vector<Term> terms;
};

/// `places` is scratch space, with one entry per variable of the formula.
Packed pack(const Formula& formula, const Component& component, std::span<std::uint8_t> places,
            Effort& effort);

struct PackedTask {
  const Packed& packed;

  Cache& cache;
  Effort& effort;
  Arena& arena;
  /// If set, the count is recorded there, as one branch.
  Circuit* circuit;
};

template <simd::Level>
DoubleWord count_models(const PackedTask& job, double scale);

/// `models` must start as zeros.
template <simd::Level>
void select_models(const PackedTask& job, std::span<const DoubleWord> ranks,
                   std::span<DoubleWord> models);

}  // namespace polyclone::components
