// A monotone operation keeps x <= y, so under a monotone core it is all one whether values are
// written before closing or after: the cubes are just widened. Each other core but the affine one
// has the closure of a monotone core, once a few of its members are added to the cubes.
#include "boolean/normal_form/relaxation.hpp"

#include <fmt/format.h>

#include <utility>

#include "boolean/cores/pairs.hpp"
#include "boolean/formulas/clauses.hpp"
#include "boolean/normal_form/columns.hpp"

namespace polyclone {
namespace {

void add_point(Cubes& cubes, ConstBits point) {
  cubes.allowed.add_bits(point);
  cubes.required.add_bits(point);
}

/// The columns that are equal in all cubes, or under D1 equal or opposite, without the constant
/// ones.
std::vector<std::vector<Index>> tied_columns(const Cubes& cubes, const Lift& lift, Core core,
                                             const Budget& budget) {
  std::vector<Index> tie_of = all_below(lift.variables);
  if (core == Core::d1) {
    const ImplicationGraph graph =
        implication_graph(on_variables(cubes, lift, budget), core, budget);
    for (Index variable = 0; variable < lift.variables; ++variable) {
      graph.forced({variable, true}, false).for_each([&](Index opposite) {
        tie_of[variable] = std::min(variable, opposite);
      });
    }
  }
  std::vector<std::vector<Index>> ties(lift.variables);
  for (Index column = 0; column < lift.columns(); ++column) {
    if (!lift.is_constant(column)) ties[tie_of[lift.sources[column]]].push_back(column);
  }
  std::erase_if(ties, [](const std::vector<Index>& tie) { return tie.empty(); });
  return ties;
}

Clone monotone_part(const Clone& clone) {
  if (clone.core() != Core::s12) return Clone::named(clone.core() == Core::d1 ? "D2" : "M2");
  const std::string family = clone.dual() ? "S00" : "S10";
  return Clone::named(
      clone.degree() == infinite_degree ? family : fmt::format("{}^{}", family, clone.degree()));
}

/// S12, R2 and D1 change each tie by itself. S10, M2 and D2 do so too once they have a member with
/// each tie changed alone, and D2 also the one with all of them changed.
void make_monotone(Generators& generators, const Budget& budget) {
  Cubes& cubes = generators.cubes;
  const Core core = generators.clone.core();
  const Lift lift = merge_columns(cubes, budget);
  BitRow point = cubes.required[0].to_bits();
  for (Index column = 0; core != Core::d1 && column < lift.columns(); ++column) {
    if (!lift.is_constant(column)) reset(point, column);
  }
  const auto change = [&](std::span<const Index> tie) {
    for (const Index column : tie) flip(point, column);
  };
  const auto ties = tied_columns(cubes, lift, core, budget);
  for (const auto& tie : ties) {
    budget.check();
    change(tie);
    add_point(cubes, point);
    change(tie);
  }
  if (core == Core::d1) {
    for (const auto& tie : ties) change(tie);
    add_point(cubes, point);
  }
  generators.clone = monotone_part(generators.clone);
}

/// Each set with these columns in it, or out of it.
SetFamily overwritten(SetFamily sets, ConstBits columns, bool value, const Budget& budget) {
  const SetView written = SetView::of_bits(columns, sets.width());
  if (written.empty()) return sets;
  SetFamily result(sets.width());
  BitRow row = empty_row(sets.width());
  for (std::size_t index = 0; index < sets.size(); ++index) {
    if (index % 256 == 0) budget.check();
    if (written.full()) {
      result.add(value ? SetView::all(sets.width()) : ~SetView::all(sets.width()));
      continue;
    }
    sets[index].copy_to(row);
    value ? unite(row, columns) : subtract(row, columns);
    result.add_bits(row);
  }
  return result;
}

/// Adds the clauses by which a column copies a hidden variable, but for the values that are loose.
void copy_loosely(Index column, Index hidden, const Assignment& loose, std::vector<int>& clauses) {
  for (const bool value : {false, true}) {
    if (loose.holds({column, value})) continue;
    clauses.insert(clauses.end(),
                   {Literal(column, !value).dimacs(), Literal(hidden, value).dimacs(), 0});
  }
}

}  // namespace

Assignment loose_values(const Rules& rules, std::size_t width) {
  Assignment loose(width);
  for (const Column column : rules.subsets) loose.add({column, false});
  for (const Column column : rules.supersets) loose.add({column, true});
  return loose;
}

Generators relaxed(Generators generators, Assignment loose, const Budget& budget) {
  Cubes& cubes = generators.cubes;
  if (cubes.size() == 0) return generators;
  const Core core = generators.clone.core();
  if (generators.clone.dual()) std::swap(loose.ones, loose.zeros);
  if (core == Core::l2) {
    intersect(loose.ones, loose.zeros);
    loose.zeros = loose.ones;
  } else if (core == Core::s12 || core == Core::r2 || core == Core::d1) {
    make_monotone(generators, budget);
  }
  cubes.allowed = overwritten(std::move(cubes.allowed), loose.ones, true, budget);
  cubes.required = overwritten(std::move(cubes.required), loose.zeros, false, budget);
  generators.origins.clear();
  return generators;
}

Compiled relaxed(AffineSystem system, const Assignment& loose, const Budget& budget) {
  const std::size_t width = system.width;
  Formula formula{.names = std::vector<std::string>(width)};
  Target solutions = std::move(system);
  const std::size_t variables = target_clauses(
      solutions,
      [&](std::span<const int> clause) {
        formula.clauses.insert(formula.clauses.end(), clause.begin(), clause.end());
        formula.clauses.push_back(0);
      },
      budget);
  formula.hidden = variables - width;
  formula = relaxed(std::move(formula), loose);
  return {Cnf{width, width + formula.hidden, std::move(formula.clauses),
              RelaxedSystem{std::get<AffineSystem>(std::move(solutions)), loose}},
          Lift::identity(width)};
}

Formula relaxed(Formula formula, const Assignment& loose) {
  const std::size_t width = formula.names.size();
  // A value whose opposite satisfies nothing can be written anyway.
  Assignment harmless;
  harmless.ones = harmless.zeros = full_row(width);
  for (const std::vector<int>* lines : {&formula.clauses, &formula.equations}) {
    for (const int number : *lines) {
      if (number == 0 || std::cmp_greater(std::abs(number), width)) continue;
      const Index column = Literal::from_dimacs(number).variable();
      reset(harmless.side(number < 0), column);
      if (lines == &formula.equations) reset(harmless.side(number > 0), column);
    }
  }
  Assignment written = harmless;
  unite(written.ones, loose.ones);
  unite(written.zeros, loose.zeros);

  std::vector<Index> stand_in = all_below(width);
  std::vector<int> copies;
  for (Index column = 0; column < width; ++column) {
    const auto is_new = [&](Literal value) { return loose.holds(value) && !harmless.holds(value); };
    if (!is_new({column, false}) && !is_new({column, true})) continue;
    stand_in[column] = width + formula.hidden++;
    copy_loosely(column, stand_in[column], written, copies);
  }
  for (std::vector<int>* lines : {&formula.clauses, &formula.equations}) {
    for (int& number : *lines) {
      if (number == 0 || std::cmp_greater(std::abs(number), width)) continue;
      number = Literal(stand_in[Literal::from_dimacs(number).variable()], number > 0).dimacs();
    }
  }
  formula.clauses.insert(formula.clauses.end(), copies.begin(), copies.end());
  return formula;
}

}  // namespace polyclone
