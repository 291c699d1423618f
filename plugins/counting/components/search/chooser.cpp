#include "chooser.hpp"

namespace polyclone::components {

Chooser::Chooser(const Formula& formula, Effort& effort)
    : formula_(formula),
      effort_(effort),
      open_(formula.width),
      occurrences_(formula.width),
      pressures_(formula.occurrences.size()) {}

Index Chooser::branching_variable(const Component& component) {
  const std::span counted(component.variables.begin(),
                          std::ranges::lower_bound(component.variables, formula_.counted));
  Index best =
      std::ranges::max(counted, {}, [&](Index variable) { return formula_.priority[variable]; });
  if (formula_.priority[best] != unordered) return best;

  open_.insert_all(component.variables);
  const bool among_clauses = !component.clauses.empty();
  if (among_clauses) {
    weigh_clauses(component);
  } else {
    count_occurrences(component);
  }
  Word best_score = 0;
  for (const Index variable : counted) {
    if (formula_.priority[variable] != unordered) continue;
    const Word score = score_of(variable, among_clauses);
    if (score > best_score) {
      best_score = score;
      best = variable;
    }
  }
  open_.erase_all(component.variables);
  return best;
}

Word Chooser::score_of(Index variable, bool among_clauses) {
  const Literal one(variable, true);
  if (!among_clauses)
    return branching_score(forced_by(one) + occurrences_[variable], forced_by(~one));
  const auto pressure_of = [&](Literal literal) {
    return pressures_[literal.code()] + pressure_on(2) * (forced_by(literal) - 1);
  };
  return clause_score(pressure_of(one), pressure_of(~one));
}

void Chooser::weigh_clauses(const Component& component) {
  for (const Index variable : component.variables) {
    for (const bool value : {false, true}) pressures_[Literal(variable, value).code()] = 0;
  }
  for (const Index clause : component.clauses) {
    const std::span<const Literal> literals = formula_.clauses[clause];
    const Index pressure = pressure_on(std::ranges::count_if(
        literals, [&](Literal literal) { return open_.contains(literal.variable()); }));
    for (const Literal literal : literals) pressures_[(~literal).code()] += pressure;
    effort_.spend(1 + literals.size() / 4);
  }
}

void Chooser::count_occurrences(const Component& component) {
  for (const Index variable : component.variables) occurrences_[variable] = 0;
  Index nearly_full = 0;
  const auto add = [&](SetView set) {
    const bool by_complement = (~set).is_list();
    const SetView stored = by_complement ? ~set : set;
    nearly_full += by_complement ? 1 : 0;
    open_.for_each_in(stored, [&](Index at) { occurrences_[at] += by_complement ? -1 : 1; });
    effort_.spend(Subset::work_for(stored) + stored.size() / 8);
  };
  for (const Index edge : component.edges) add(formula_.edges[edge]);
  for (const Index term : component.terms) {
    add(formula_.demanded(term, false));
    add(formula_.demanded(term, true));
  }
  for (const Index variable : component.variables) occurrences_[variable] += nearly_full;
}

std::size_t Chooser::forced_by(Literal literal) {
  if (formula_.linked[literal.variable()].empty()) return 1;
  const SetView same = formula_.forced(literal, literal.value());
  const SetView opposite = formula_.forced(literal, !literal.value());
  effort_.spend(Subset::work_for(same) + Subset::work_for(opposite));
  const std::size_t itself = same.contains(literal.variable()) ? 0 : 1;
  return itself + open_.count_in(same) + open_.count_in(opposite);
}

}  // namespace polyclone::components
