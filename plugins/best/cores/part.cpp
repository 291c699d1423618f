#include "part.hpp"

namespace polyclone::cores {
namespace {

/// Starts from all zeros, and mends a false clause by each of its positive literals in turn.
struct TinySearch {
  struct Clause {
    Word positive = 0, negative = 0;
  };

  void search(Word model, Word banned, Weight cost) {
    if (cost >= least) return;
    const auto broken = std::ranges::find_if(clauses, [&](const Clause& clause) {
      return ((clause.positive & model) | (clause.negative & ~model)) == 0;
    });
    sink.poll(2 + (broken - clauses.begin()) / 8);
    if (broken == clauses.end()) {
      best = model;
      least = cost;
      return;
    }
    for (const Index variable : ones(broken->positive & ~banned)) {
      search(model | bit(variable), banned, cost + costs[variable]);
      banned |= bit(variable);
    }
  }

  std::span<const Weight> costs;
  Sink& sink;
  std::vector<Clause> clauses;
  Word best = 0;
  Weight least = Interval::endless;
};

}  // namespace

Weight Part::cost_of(ConstBits model) const {
  Weight cost = 0;
  for (const Index variable : ones(model)) cost += costs[variable];
  return cost;
}

FlatLists<Index> occurrences_in(const FlatLists<Literal>& clauses, std::size_t variables,
                                Sink& sink) {
  return FlatLists<Index>::grouped(2 * variables, [&](auto add) {
    for (Index clause = 0; clause < clauses.size(); ++clause) {
      for (const Literal literal : clauses[clause]) add(literal.code(), clause);
      sink.poll(1 + clauses[clause].size() / 8);
    }
  });
}

std::optional<BitRow> search_tiny(const Part& part, Sink& sink) {
  TinySearch tiny{part.costs, sink};
  for (std::size_t clause = 0; clause < part.clauses.size(); ++clause) {
    auto& [positive, negative] = tiny.clauses.emplace_back();
    for (const Literal literal : part.clauses[clause])
      (literal.value() ? positive : negative) |= bit(literal.variable());
  }
  tiny.search(0, 0, 0);
  if (tiny.least == Interval::endless) return std::nullopt;
  return BitRow{tiny.best};
}

Thinner::Thinner(const Part& part, Sink& sink)
    : part_(part),
      occurrences_(occurrences_in(part.clauses, part.size(), sink)),
      dearest_first_(all_below(part.size())) {
  std::ranges::stable_sort(dearest_first_, std::greater(), [&](Index variable) {
    const std::size_t clauses = occurrences_[Literal(variable, true).code()].size();
    return static_cast<double>(part.costs[variable]) / static_cast<double>(clauses + 1);
  });
  sink.poll(8 * part.size());
}

bool Thinner::thin(Bits model, Sink& sink) const {
  const auto holding = [&](Index variable, bool value) {
    const auto clauses = occurrences_[Literal(variable, value).code()];
    sink.poll(1 + clauses.size() / 8);
    return clauses;
  };
  std::vector<Index> true_literals(part_.clauses.size());
  for (Index variable = 0; variable < part_.size(); ++variable) {
    for (const Index clause : holding(variable, test(model, variable))) ++true_literals[clause];
  }
  if (std::ranges::count(true_literals, 0) != 0) return false;
  const auto is_critical = [&](Index clause) { return true_literals[clause] == 1; };
  for (const Index variable : dearest_first_) {
    if (!test(model, variable) || std::ranges::any_of(holding(variable, true), is_critical))
      continue;
    reset(model, variable);
    for (const Index clause : holding(variable, true)) --true_literals[clause];
    for (const Index clause : holding(variable, false)) ++true_literals[clause];
  }
  return true;
}

}  // namespace polyclone::cores
