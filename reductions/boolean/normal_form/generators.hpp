// The normal form of a Boolean problem. Constants, negation and the upward and downward operators
// all act on the rows alone, so what is left is a closure of cubes under an idempotent core.
#pragma once

#include "bits/set_family.hpp"
#include "operations/clone.hpp"

namespace polyclone {

/// Cube t holds the vectors between `required[t]` and `allowed[t]`.
struct Cubes {
  SetFamily allowed, required;

  std::size_t width() const { return allowed.width(); }
  std::size_t size() const { return allowed.size(); }
  bool has_stars(std::size_t cube) const { return allowed[cube].size() != required[cube].size(); }

  /// The columns where a cube allows a value.
  SetView allowing(std::size_t cube, bool value) const {
    return value ? allowed[cube] : ~required[cube];
  }
};

/// Where a cube comes from.
struct Origin {
  enum class Kind : std::uint8_t { row, negated_row, zero, one };
  Kind kind;
  Index row;
};

/// The closure is that of `cubes` under the clone's core, complemented if the clone is dual.
struct Generators {
  Clone clone;
  Cubes cubes;
  /// One per cube. The table's rows come first, in order.
  std::vector<Origin> origins;
};

/// Where one negated row implies all others, only that one is added, unless `every_negation`.
Generators normal_form(const Table& table, const Rules& rules, const Budget& budget,
                       bool every_negation = false);

/// A vector as the core sees it: complemented if the clone is dual.
BitRow in_core_terms(const Generators& generators, const Vector& vector);

}  // namespace polyclone
