#include "boolean/queries/basis.hpp"

#include "algebra/coding.hpp"
#include "domains/semilattice.hpp"
#include "domains/signature.hpp"
#include "domains/terms.hpp"
#include "polyclone/closure.hpp"
#include "query/checks.hpp"

namespace polyclone {
namespace {

bool algebra_gives(const Table& table, const Rules& rules, const Budget& budget, ConstBits kept,
                   Index row) {
  Table others(table.names());
  for (const Index other : ones(kept)) others.add_cells(table.row(other));
  Vector vector(table.width());
  for (const Cell cell : table.row(row)) vector[cell.column] = cell.value;
  return Closure(std::move(others), rules).contains(vector, {.limits = budget.as_limits()});
}

/// The rows of a semilattice without constants, as sets under intersection.
std::optional<Table> coded_rows(const Table& table, const Rules& rules, const Budget& budget) {
  const Signature signature(rules);
  if (table.size() == 0 || !rules.operators.empty() || !signature.constants.empty()) return {};
  const auto meet = find_semigroup(signature, budget);
  if (!meet || !is_semilattice(*meet)) return {};
  const std::vector<Vector> rows = vectors_of(table, budget);
  const Coding coding(*meet, rows, budget);
  if (coding.bits() == 0 || coding.bits() > Table::max_columns) return {};
  Table sets(coding.bits());
  for (const Vector& row : rows) {
    budget.check();
    sets.add_set(coding.encode(row));
  }
  return sets;
}

}  // namespace

std::vector<std::size_t> Closure::basis(const Limits& limits) const {
  const Table* table = problem_->table();
  if (table == nullptr) throw InputError("a ready target has no rows to choose a basis from");
  require_all_members(*problem_, "a basis");
  require_any_support(*problem_, "a basis");
  require_closed(*problem_, "a basis");
  require_unconstrained(*problem_, "a basis");
  return guarded([&] {
    const Budget budget(limits);
    const Rules& rules = problem_->rules();
    if (!problem_->has_clone()) {
      if (const auto sets = coded_rows(*table, rules, budget))
        return irredundant(*sets, {.clone = "E2", .domain = 2}, budget);
      return irredundant(
          table->size(),
          std::bind_front(algebra_gives, std::cref(*table), std::cref(rules), std::cref(budget)),
          budget);
    }
    return irredundant(*table, rules, budget);
  });
}

}  // namespace polyclone
