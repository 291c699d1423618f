#include "targets/affine.hpp"

#include <utility>

#include "targets/sparse_span.hpp"

namespace polyclone {
namespace {

/// Clears `variable` from all rows but `source`, and gives it `value` in the offset.
void eliminate(AffineSystem& system, std::size_t source, Index variable, bool value) {
  const ConstBits pivot_row = system.basis[source];
  for (std::size_t row = 0; row < system.basis.size(); ++row) {
    if (row != source && test(system.basis[row], variable)) toggle(system.basis[row], pivot_row);
  }
  if (test(system.offset, variable) != value) toggle(system.offset, pivot_row);
}

bool fix(AffineSystem& system, Index variable, bool value) {
  const std::size_t rank = system.basis.size();
  std::size_t source = 0;
  while (source < rank && !test(system.basis[source], variable)) ++source;
  if (source == rank) return test(system.offset, variable) == value;
  eliminate(system, source, variable, value);
  if (source != rank - 1) assign(system.basis[source], system.basis[rank - 1]);
  system.pivots[source] = system.pivots.back();
  system.pivots.pop_back();
  system.basis.resize(rank - 1);
  system.checks = {};
  return true;
}

/// The equations with their right side as one more variable.
SetFamily homogeneous(const Equations& equations, const Budget& budget) {
  const std::size_t width = equations.left.width();
  SetFamily rows(width + 1);
  std::vector<Index> terms;
  BitRow bits = empty_row(width + 1);
  for (std::size_t index = 0; index < equations.left.size(); ++index) {
    if (index % 64 == 0) budget.check();
    const SetView left = equations.left[index];
    if (left.is_list()) {
      terms.assign(left.list().begin(), left.list().end());
      if (test(equations.right, index)) terms.push_back(width);
      rows.add_list(terms);
    } else {
      bits.back() = 0;
      left.copy_to(Bits(bits).first(words_for(width)));
      if (test(equations.right, index)) set(bits, width);
      rows.add_bits(bits);
    }
  }
  return rows;
}

}  // namespace

BitRow pivot_set(const AffineSystem& system) {
  BitRow pivots = empty_row(system.width);
  for (const Index pivot : system.pivots) set(pivots, pivot);
  return pivots;
}

void move_pivot(AffineSystem& system, std::size_t row, Index variable) {
  system.pivots[row] = variable;
  eliminate(system, row, variable, false);
}

AffineSystem affine_point(BitRow point, std::size_t width) {
  return {.width = width, .offset = std::move(point), .basis = BitMatrix(width)};
}

void reduce_by_basis(const AffineSystem& system, Bits row) {
  for (std::size_t index = 0; index < system.pivots.size(); ++index) {
    if (test(row, system.pivots[index])) toggle(row, system.basis[index]);
  }
}

bool add_direction(AffineSystem& system, Bits direction) {
  reduce_by_basis(system, direction);
  const Index pivot = first(direction);
  if (pivot == no_index) return false;
  assign(system.basis.add_row(), direction);
  system.pivots.push_back(pivot);
  system.checks = {};
  eliminate(system, system.basis.size() - 1, pivot, false);
  return true;
}

std::optional<AffineSystem> restricted(const AffineSystem& system, const Assignment& fixed,
                                       const Budget& budget) {
  AffineSystem rest = system;
  for (const bool value : {false, true}) {
    for (const Index variable : ones(fixed.side(value))) {
      if (rest.pivots.size() > 256) budget.check();
      if (!fix(rest, variable, value)) return std::nullopt;
    }
  }
  return rest;
}

std::vector<Index> dependent_variables(const AffineSystem& system) {
  BitRow dependent = pivot_set(system);
  complement(dependent, system.width);
  return indices_of(dependent);
}

Equations equations_of(const AffineSystem& system, const Budget& budget) {
  Equations equations{SetFamily(system.width), empty_row(system.width - system.pivots.size())};
  std::vector<Index> terms;
  for (const Index variable : dependent_variables(system)) {
    budget.check();
    terms.assign(1, variable);
    for (std::size_t row = 0; row < system.pivots.size(); ++row) {
      if (test(system.basis[row], variable)) terms.push_back(system.pivots[row]);
    }
    std::sort(terms.begin(), terms.end());
    if (test(system.offset, variable)) set(equations.right, equations.left.size());
    equations.left.add_list(terms);
  }
  return equations;
}

std::optional<AffineSystem> solve(const Equations& equations, const Budget& budget) {
  const std::size_t width = equations.left.width();
  // The first variables end as the dependent ones, so peeling had better take no others.
  const Index first_aside = std::min(width, equations.left.size());
  AffineSystem system =
      SparseSpan(homogeneous(equations, budget), budget, first_aside).orthogonal(budget);
  if (system.pivots.empty() || system.pivots.back() != width) return std::nullopt;

  // The last row alone has the right side, and without that it is a solution.
  system.pivots.pop_back();
  system.offset = copy_of(system.basis[system.pivots.size()]);
  reset(system.offset, width);
  system.offset.resize(words_for(width));
  system.basis.resize(system.pivots.size());
  system.basis.narrow(width);
  system.width = width;
  system.checks = equations.left;
  return system;
}

}  // namespace polyclone
