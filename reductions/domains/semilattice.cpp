#include "domains/semilattice.hpp"

#include "algebra/coding.hpp"
#include "algebra/laws.hpp"
#include "boolean/formulas/clauses.hpp"

namespace polyclone {

bool is_semilattice(const Operation& product) {
  return is_idempotent(product) && is_symmetric(product);
}

Compiled compile_semilattice(const Semigroup& semilattice, const Budget& budget) {
  auto coding = std::make_shared<Coding>(semilattice.product, semilattice.generators, budget);
  Generators generators{Clone::named("E2"), {SetFamily(coding->bits())}};
  for (const Vector& generator : semilattice.generators) {
    budget.check();
    generators.cubes.allowed.add_list(coding->encode(generator));
  }
  generators.cubes.required = generators.cubes.allowed;
  Compiled compiled = compile(generators, Select::all, budget);
  compiled.coding = std::move(coding);
  return compiled;
}

std::size_t semilattice_clauses(const Compiled& compiled, const ClauseSink& out,
                                const Budget& budget) {
  const Coding& coding = *compiled.coding;
  const std::size_t choices = coding.width() * coding.domain();
  std::vector<int> clause;
  for (Index choice = 0; choice < choices; ++choice) {
    const Column column = choice / coding.domain();
    const unsigned value = choice % coding.domain();
    const int chosen = Literal(choice, true).dimacs();
    if (!coding.code(column).has(value)) {
      out(std::array{-chosen});
      continue;
    }
    clause.assign(1, chosen);
    for (const Literal mark : coding.code(column).marks(value)) {
      const Literal bit(choices + coding.start(column) + mark.variable(), mark.value());
      out(std::array{-chosen, bit.dimacs()});
      clause.push_back(-bit.dimacs());
    }
    out(clause);
    if (value == 0) budget.check();
  }
  const auto shifted = [&](std::span<const int> literals) {
    const int shift = static_cast<int>(choices);
    clause.clear();
    for (const int literal : literals) clause.push_back(literal + (literal > 0 ? shift : -shift));
    out(clause);
  };
  return choices + closure_clauses(compiled, shifted, budget);
}

}  // namespace polyclone
