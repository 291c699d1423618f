#include "reducer.hpp"

#include <utility>

namespace polyclone::cores {

Reducer::Reducer(const FlatLists<Literal>& clauses, std::size_t variables,
                 std::span<const Weight> gains, Sink& sink)
    : sink_(sink),
      gains_(gains.begin(), gains.end()),
      literals_(clauses.items().begin(), clauses.items().end()),
      occurrences_(occurrences_in(clauses, variables, sink)),
      open_(full_row(variables)),
      ones_(empty_row(variables)),
      variables_to_examine_(variables),
      clauses_to_compare_(clauses.size()),
      marks_(2 * variables),
      allowance_(100'000 + 100 * literals_.size()) {
  gains_.resize(variables);
  for (Index clause = 0; clause < clauses.size(); ++clause) {
    starts_.push_back(clauses[clause].data() - clauses.items().data());
    sizes_.push_back(clauses[clause].size());
    if (sizes_.back() == 1) units_.push_back(clauses[clause][0]);
    sink.poll();
  }
  for (Index code = 0; code < 2 * variables; ++code) degrees_.push_back(occurrences_[code].size());
}

bool Reducer::reduce(const Assignment& fixed) {
  if (std::ranges::count(sizes_, 0) != 0) return false;
  for (const bool value : {false, true}) {
    for (const Index variable : ones(fixed.side(value))) units_.emplace_back(variable, value);
  }
  for (;; sink_.poll(2)) {
    if (!units_.empty()) {
      const Literal unit = units_.back();
      units_.pop_back();
      if (!assign(unit)) return false;
    } else if (!variables_to_examine_.empty()) {
      const Index variable = variables_to_examine_.pop();
      for (const bool value : {true, false}) {
        if (units_.empty() && test(open_, variable)) examine({variable, value});
      }
    } else if (!clauses_to_compare_.empty() && allowance_ > 0) {
      drop_supersets(clauses_to_compare_.pop());
    } else {
      return true;
    }
  }
}

bool Reducer::assign(Literal literal) {
  if (!test(open_, literal.variable())) return test(ones_, literal.variable()) == literal.value();
  reset(open_, literal.variable());
  if (literal.value()) set(ones_, literal.variable());
  for (const Index clause : occurrences_[literal.code()]) drop(clause);
  for (const Index clause : occurrences_[(~literal).code()]) {
    const auto rest = literals(clause);
    if (rest.empty()) continue;
    if (rest.size() == 1) return false;
    *std::ranges::find(rest, ~literal) = rest.back();
    if (--sizes_[clause] == 1) units_.push_back(rest[0]);
    clauses_to_compare_.push(clause);
    sink_.poll(1 + rest.size() / 16);
  }
  return true;
}

void Reducer::drop(Index clause) {
  for (const Literal literal : literals(clause)) {
    --degrees_[literal.code()];
    variables_to_examine_.push(literal.variable());
  }
  sink_.poll(1 + std::exchange(sizes_[clause], 0) / 4);
}

void Reducer::examine(Literal literal) {
  if (price(literal) < 0) return;
  if (degree(literal) == 0 || (allowance_ > 0 && is_dominated(literal))) {
    units_.push_back(~literal);
  } else if (degree(literal) == 1 && degree(~literal) == 0) {
    fold_pendant(literal);
  }
}

/// Whether another literal is in all its clauses, costs no more, and makes no clause false.
bool Reducer::is_dominated(Literal literal) {
  rivals_.clear();
  for (const Index clause : occurrences_[literal.code()]) {
    spend(1 + sizes_[clause]);
    if (sizes_[clause] == 0) continue;
    if (rivals_.empty()) {
      std::ranges::copy_if(literals(clause), std::back_inserter(rivals_), [&](Literal rival) {
        return rival != literal && degree(~rival) == 0 && degree(rival) >= degree(literal) &&
               price(rival) <= price(literal);
      });
    } else {
      mark(clause);
      std::erase_if(rivals_, [&](Literal rival) { return !is_marked(rival); });
    }
    if (rivals_.empty()) return false;
  }
  return true;
}

/// If its only clause has one other literal, it is needed just when that is false.
void Reducer::fold_pendant(Literal literal) {
  for (const Index clause : occurrences_[literal.code()]) {
    if (sizes_[clause] != 2) continue;
    const Literal other = literals(clause)[literals(clause)[0] == literal ? 1 : 0];
    gains_[other.variable()] += other.value() ? price(literal) : -price(literal);
    folds_.emplace_back(literal, other);
    reset(open_, literal.variable());
    drop(clause);
  }
}

void Reducer::drop_supersets(Index clause) {
  const auto subset = literals(clause);
  if (subset.empty()) return;
  mark(clause);
  const Literal rarest = std::ranges::min(subset, {}, [&](Literal one) { return degree(one); });
  std::size_t steps = subset.size();
  for (const Index other : occurrences_[rarest.code()]) {
    ++steps;
    if (other == clause || sizes_[other] < subset.size()) continue;
    std::ptrdiff_t spare = sizes_[other] - subset.size();
    for (const Literal literal : literals(other)) {
      ++steps;
      if (!is_marked(literal) && --spare < 0) break;
    }
    if (spare >= 0) drop(other);
  }
  spend(steps);
}

void Reducer::mark(Index clause) {
  ++mark_;
  for (const Literal literal : literals(clause)) marks_[literal.code()] = mark_;
}

void Reducer::spend(std::size_t steps) {
  allowance_ -= static_cast<std::ptrdiff_t>(steps);
  sink_.poll(1 + steps / 4);
}

std::vector<Part> Reducer::parts() {
  std::vector<Part> parts;
  std::vector<Index> places(gains_.size(), no_index);
  BitRow taken = empty_row(sizes_.size());
  for (const Index seed : ones(open_)) {
    if (places[seed] != no_index) continue;
    Part& part = parts.emplace_back();
    const auto adopt = [&](Literal literal) {
      const Index variable = literal.variable();
      const Literal dear(variable, gains_[variable] <= 0);
      if (places[variable] == no_index) {
        places[variable] = part.size();
        part.costs.push_back(price(dear));
        part.meanings.push_back(dear);
      }
      return Literal(places[variable], literal == dear);
    };
    adopt({seed, true});
    for (std::size_t next = 0; next < part.size(); ++next) {
      for (const Literal reached : {part.meanings[next], ~part.meanings[next]}) {
        for (const Index clause : occurrences_[reached.code()]) {
          if (sizes_[clause] == 0 || test(taken, clause)) continue;
          set(taken, clause);
          for (const Literal literal : literals(clause)) part.clauses.add(adopt(literal));
          part.clauses.close();
          sink_.poll(2 + sizes_[clause]);
        }
      }
    }
  }
  return parts;
}

void Reducer::complete(Bits model) const {
  unite(model, ones_);
  for (auto fold = folds_.rbegin(); fold != folds_.rend(); ++fold) {
    const auto [literal, other] = *fold;
    const bool needed = test(model, other.variable()) != other.value();
    (needed == literal.value() ? set : reset)(model, literal.variable());
  }
}

}  // namespace polyclone::cores
