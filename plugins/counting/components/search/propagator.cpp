#include "propagator.hpp"

namespace polyclone::components {

Propagator::Propagator(const Formula& formula, std::array<bool, 2> marked, Effort& effort)
    : formula_(formula),
      marked_(marked),
      effort_(effort),
      open_(formula.width),
      live_clauses_(formula.clauses.size()),
      live_terms_(formula.disjunctions.width()),
      true_terms_(formula.disjunctions.width()),
      assigned_{Subset(formula.width), Subset(formula.width)},
      shared_(empty_row(formula.width)) {}

std::optional<Propagator::Outcome> Propagator::assume(const Component& component,
                                                      std::span<const Literal> literals) {
  Outcome outcome{.rest = component};
  Component& rest = outcome.rest;
  open_.insert_all(component.variables);
  live_clauses_.insert_all(component.clauses);
  live_terms_.insert_all(component.terms);
  broken_ = false;
  for (const Literal literal : literals) assign(literal);

  std::size_t followed = 0;
  do {
    for (; followed < trail_.size() && !broken_; ++followed) {
      const Step step = trail_[followed];
      if (!step.from_link || !formula_.links_closed) follow_links(step.literal);
      if (!formula_.clauses.empty()) follow_clauses(step.literal);
    }
    review_terms(rest.terms);
    std::erase_if(rest.edges, [&](Index edge) { return !review_edge(formula_.edges[edge]); });
    seen_members_.clear();
    std::erase_if(rest.disjunctions, [&](Index disjunction) {
      return broken_ || !review_disjunction(formula_.disjunctions[disjunction]);
    });
  } while (followed < trail_.size() && !broken_);

  std::erase_if(rest.variables, [&](Index variable) { return !open_.contains(variable); });
  std::erase_if(rest.clauses, [&](Index clause) { return !live_clauses_.contains(clause); });
  for (const Step step : trail_) {
    if (marked_[step.literal.value()]) outcome.marked.push_back(step.literal);
    assigned_[step.literal.value()].erase(step.literal.variable());
  }
  trail_.clear();
  open_.erase_all(rest.variables);
  live_clauses_.erase_all(rest.clauses);
  live_terms_.erase_all(rest.terms);
  true_terms_.erase_all(rest.terms);
  effort_.spend(16 + (component.variables.size() + component.clauses.size()) / 2);
  if (broken_) return std::nullopt;
  return outcome;
}

void Propagator::assign(Literal literal, bool from_link) {
  open_.erase(literal.variable());
  assigned_[literal.value()].insert(literal.variable());
  trail_.push_back({literal, from_link});
}

void Propagator::follow_links(Literal literal) {
  if (formula_.linked[literal.variable()].empty()) return;
  for (const bool value : {false, true}) {
    const SetView forced = formula_.forced(literal, value);
    broken_ = broken_ || assigned_[!value].meets(forced);
    open_.for_each_in(forced, [&](Index variable) { assign({variable, value}, true); });
    effort_.spend(Subset::work_for(forced));
  }
}

void Propagator::follow_clauses(Literal literal) {
  live_clauses_.erase_all(formula_.occurrences[literal.code()]);
  const auto may_hold = [&](Literal other) {
    return open_.contains(other.variable()) || assigned_[other.value()].contains(other.variable());
  };
  for (const Index clause : formula_.occurrences[(~literal).code()]) {
    if (!live_clauses_.contains(clause)) continue;
    const std::span<const Literal> literals = formula_.clauses[clause];
    const auto hope = std::ranges::find_if(literals, may_hold);
    effort_.spend(1 + (hope - literals.begin()) / 8);
    if (hope == literals.end()) {
      broken_ = true;
    } else if (open_.contains(hope->variable()) &&
               std::none_of(hope + 1, literals.end(), may_hold)) {
      assign(*hope);
    }
  }
}

bool Propagator::review_edge(SetView edge) {
  effort_.spend(Subset::work_for(edge));
  if (assigned_[0].meets(edge)) return false;
  const std::size_t open = open_.count_in(edge);
  broken_ = broken_ || open == 0;
  if (open == 1) open_.for_each_in(edge, [&](Index variable) { assign({variable, false}); });
  return open > 1;
}

void Propagator::review_terms(std::vector<Index>& terms) {
  std::erase_if(terms, [&](Index term) {
    const SetView zeros = formula_.demanded(term, false), ones = formula_.demanded(term, true);
    effort_.spend(3);
    if (assigned_[1].meets(zeros) || assigned_[0].meets(ones)) {
      live_terms_.erase(term);
      return true;
    }
    if (!open_.meets(zeros) && !open_.meets(ones)) true_terms_.insert(term);
    return false;
  });
}

bool Propagator::review_disjunction(SetView members) {
  if (true_terms_.meets(members)) return false;
  members_.clear();
  live_terms_.for_each_in(members, [&](Index term) { members_.push_back(term); });
  effort_.spend(Subset::work_for(members) + members_.size() / 4);
  if (members_.empty()) {
    broken_ = true;
  } else if (!open_.meets(formula_.demanded(members_.back(), true)) &&
             !seen_members_.insert(members_).second) {
    return false;  // zeros that have the same witnesses left need one disjunction only
  } else {
    assign_shared_literals(false);
    assign_shared_literals(true);
  }
  return true;
}

/// What every live term of a disjunction demands is forced.
void Propagator::assign_shared_literals(bool value) {
  polyclone::assign(shared_, open_.bits());
  for (const Index term : members_) {
    formula_.demanded(term, value).intersect_into(shared_);
    effort_.spend(1 + shared_.size() / 16);
    if (!any(shared_)) return;
  }
  for (const Index variable : ones(shared_)) assign({variable, value});
}

}  // namespace polyclone::components
