#include "boolean/formulas/clauses.hpp"
#include "certificates/certificates.hpp"

namespace polyclone {

Explanation broken_clause(std::span<const Index> columns, const Vector& vector) {
  Explanation explanation;
  for (const Index column : columns)
    explanation.constraint.push_back({column, vector[column] == 0});
  std::ranges::sort(explanation.constraint, {}, &Cell::column);
  return explanation;
}

std::optional<Explanation> broken_equation(const Compiled& affine, const Vector& vector,
                                           const Budget& budget) {
  if (affine.empty) return Explanation();
  std::optional<Explanation> shortest;
  const auto examine = [&](bool parity, std::span<const int> literals) {
    Explanation candidate{.parity = parity};
    std::size_t held = 0;
    for (const int number : literals) {
      const Literal literal = Literal::from_dimacs(number);
      candidate.constraint.push_back({literal.variable(), literal.value()});
      held += (vector[literal.variable()] != 0) == literal.value() ? 1 : 0;
    }
    const bool broken = parity ? held % 2 == 0 : held == 0;
    if (broken && (!shortest || literals.size() < shortest->constraint.size()))
      shortest = candidate;
  };
  closure_clauses(affine, std::bind_front(examine, false), budget, std::bind_front(examine, true));
  return shortest;
}

}  // namespace polyclone
