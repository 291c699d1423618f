// Linear algebra over GF(2).
#pragma once

#include <optional>

#include "targets/boolean.hpp"

namespace polyclone {

/// The system whose only solution is `point`.
AffineSystem affine_point(BitRow point, std::size_t width);

/// Subtracts basis rows from `row` until it is 0 at every pivot.
void reduce_by_basis(const AffineSystem& system, Bits row);

/// Widens the solutions by a direction, which is overwritten. False if they already held it.
bool add_direction(AffineSystem& system, Bits direction);

BitRow pivot_set(const AffineSystem& system);

/// Makes a variable that a basis row has its pivot. The solutions stay the same.
void move_pivot(AffineSystem& system, std::size_t row, Index variable);

/// The solutions that agree with `fixed`, if any.
std::optional<AffineSystem> restricted(const AffineSystem& system, const Assignment& fixed,
                                       const Budget& budget);

/// The variables that are no pivot, rising.
std::vector<Index> dependent_variables(const AffineSystem& system);

/// Row i of `left` says that the sum of its variables is bit i of `right`.
struct Equations {
  SetFamily left;
  BitRow right;
};

/// Independent equations for the system: one per dependent variable.
Equations equations_of(const AffineSystem& system, const Budget& budget);

/// The solutions of any equations, if there are some. The pivots rise, and each is the last 1 of
/// its row. The system keeps the left sides as its `checks`.
std::optional<AffineSystem> solve(const Equations& equations, const Budget& budget);

}  // namespace polyclone
