// Two things remove a hidden variable. If the counted ones fix its value, as they do for the output
// of a gate, it may be counted too. Else it is resolved away, as in Davis and Putnam's procedure,
// where that adds few clauses.
#include "hidden.hpp"

#include <array>
#include <deque>
#include <utility>

#include "sat/sat.hpp"

namespace polyclone::components {
namespace {

using Literals = std::vector<Literal>;

/// Whether the clauses plainly have no model: by their units, or by a truth table in one word.
bool plainly_contradict(const std::vector<Literals>& clauses) {
  std::vector<Index> refuted, variables;
  for (const Literals& clause : clauses) {
    if (clause.size() == 1) refuted.push_back((~clause[0]).code());
  }
  std::ranges::sort(refuted);
  const auto is_refuted = [&](Literal literal) {
    return std::ranges::binary_search(refuted, literal.code());
  };
  constexpr std::array<Word, 6> columns{0xAAAAAAAAAAAAAAAA, 0xCCCCCCCCCCCCCCCC, 0xF0F0F0F0F0F0F0F0,
                                        0xFF00FF00FF00FF00, 0xFFFF0000FFFF0000, 0xFFFFFFFF00000000};
  // A variable that finds no column makes its clause true, which errs on the safe side.
  Word models = ~Word{0};
  for (const Literals& clause : clauses) {
    if (std::ranges::all_of(clause, is_refuted)) return true;
    Word meeting = 0;
    for (const Literal literal : clause) {
      const std::size_t place =
          std::ranges::find(variables, literal.variable()) - variables.begin();
      if (place == variables.size() && place < columns.size())
        variables.push_back(literal.variable());
      meeting |= place == columns.size() ? ~Word{0}
                 : literal.value()       ? columns[place]
                                         : ~columns[place];
    }
    models &= meeting;
  }
  return models == 0;
}

class HiddenReducer {
 public:
  HiddenReducer(const ProjectedCnf& cnf, Sink& sink)
      : shown_(cnf.counted), sink_(sink), variables_(cnf.width - cnf.counted) {
    for (std::size_t at = 0; at < cnf.clauses.size(); ++at) {
      add({cnf.clauses[at].begin(), cnf.clauses[at].end()});
    }
  }

  ProjectedCnf reduce() && {
    settle_all([&](Index variable) { return count_if_defined(variable); });
    settle_all([&](Index variable) { return resolve_away(variable, most_new_clauses); });
    return renumbered();
  }

  /// Of a formula in which all variables are marked as hidden, though they count.
  ProjectedCnf drop_defined() && {
    settle_all([&](Index variable) {
      return is_defined(variable) ? resolve_away(variable, 0) : Fate::hidden;
    });
    ProjectedCnf cnf = renumbered();
    cnf.counted = cnf.width;
    return cnf;
  }

 private:
  ProjectedCnf renumbered() {
    ProjectedCnf cnf{.width = shown_};
    for (const Fate fate : {Fate::counted, Fate::hidden}) {
      cnf.counted = cnf.width;
      for (Variable& variable : variables_) {
        if (variable.fate == fate) variable.number = cnf.width++;
      }
    }
    for (std::optional<Literals>& clause : clauses_) {
      if (!clause) continue;
      for (Literal& literal : *clause) {
        if (literal.variable() >= shown_)
          literal = {about(literal.variable()).number, literal.value()};
      }
      tidy_clause(*clause);
      cnf.clauses.add_list(*clause);
      sink_.poll(clause->size());
    }
    return cnf;
  }

  static constexpr std::size_t most_pairs = 400, most_new_clauses = 16, longest_resolvent = 16;
  static constexpr std::size_t most_gate_clauses = 24;

  enum class Fate { hidden, counted, resolved };
  struct Variable {
    Fate fate = Fate::hidden;
    bool due = false;
    Index number = 0;
    /// By its value there. Some may have been removed.
    std::array<std::vector<Index>, 2> clauses;
  };

  Variable& about(Index variable) { return variables_[variable - shown_]; }
  bool is_hidden(Index variable) {
    return variable >= shown_ && about(variable).fate == Fate::hidden;
  }

  void add(Literals clause) {
    Index hidden = 0;
    for (const Literal literal : clause) {
      if (!is_hidden(literal.variable())) continue;
      about(literal.variable()).clauses[literal.value()].push_back(clauses_.size());
      ++hidden;
    }
    sink_.poll(4 + clause.size());
    hidden_in_.push_back(hidden);
    clauses_.emplace_back(std::move(clause));
  }

  void make_due(Index variable) {
    if (is_hidden(variable) && !std::exchange(about(variable).due, true)) due_.push_back(variable);
  }
  void make_due(const Literals& clause) {
    for (const Literal literal : clause) make_due(literal.variable());
  }

  /// Tries each hidden variable, and again when its clauses have changed.
  template <class Settle>
  void settle_all(Settle settle) {
    for (Index at = 0; at < variables_.size(); ++at) make_due(shown_ + at);
    for (; !due_.empty(); due_.pop_front()) {
      Variable& variable = about(due_.front());
      sink_.poll(16 + 4 * (variable.clauses[0].size() + variable.clauses[1].size()));
      variable.fate = settle(due_.front());
      variable.due = false;
    }
  }

  Literals without(Index clause, Index variable) const {
    Literals rest = *clauses_[clause];
    std::erase_if(rest, [&](Literal literal) { return literal.variable() == variable; });
    return rest;
  }

  /// It could take both values only where its clauses hold without it.
  Fate count_if_defined(Index variable) {
    std::vector<Literals> gate;
    for (const auto& side : about(variable).clauses) {
      for (const Index clause : side) {
        if (hidden_in_[clause] == 1) gate.push_back(without(clause, variable));
      }
    }
    if (!plainly_contradict(gate)) return Fate::hidden;
    for (const auto& side : about(variable).clauses) {
      for (const Index clause : side) {
        if (--hidden_in_[clause] == 1) make_due(*clauses_[clause]);
      }
    }
    return Fate::counted;
  }

  bool is_defined(Index variable) {
    const auto& sides = about(variable).clauses;
    if (sides[0].size() + sides[1].size() > most_gate_clauses) return false;
    std::vector<Literals> gate;
    for (const auto& side : sides) {
      for (const Index clause : side) {
        if (clauses_[clause]) gate.push_back(without(clause, variable));
      }
    }
    sink_.poll(8 * gate.size());
    return plainly_contradict(gate);
  }

  Fate resolve_away(Index variable, std::size_t new_clauses) {
    auto& sides = about(variable).clauses;
    for (auto& side : sides) std::erase_if(side, [&](Index clause) { return !clauses_[clause]; });
    if (sides[0].size() * sides[1].size() > most_pairs) return Fate::hidden;
    std::vector<Literals> resolvents;
    for (const Index negative : sides[0]) {
      for (const Index positive : sides[1]) {
        Literals resolvent = without(negative, variable);
        std::ranges::copy(without(positive, variable), std::back_inserter(resolvent));
        sink_.poll(8 + resolvent.size());
        if (!tidy_clause(resolvent) || std::ranges::count(resolvents, resolvent) != 0) continue;
        if (resolvent.size() > longest_resolvent ||
            resolvents.size() == sides[0].size() + sides[1].size() + new_clauses)
          return Fate::hidden;
        resolvents.push_back(std::move(resolvent));
      }
    }
    for (const auto& side : sides) {
      for (const Index clause : side) make_due(*std::exchange(clauses_[clause], std::nullopt));
    }
    for (Literals& resolvent : resolvents) add(std::move(resolvent));
    return Fate::resolved;
  }

  std::size_t shown_;
  Sink& sink_;
  /// Those that were hidden at first.
  std::vector<Variable> variables_;
  std::vector<std::optional<Literals>> clauses_;
  /// By clause: how many of its variables are hidden.
  std::vector<Index> hidden_in_;
  std::deque<Index> due_;
};

}  // namespace

bool tidy_clause(std::vector<Literal>& clause) {
  std::ranges::sort(clause, {}, [](Literal literal) { return literal.code(); });
  clause.erase(std::unique(clause.begin(), clause.end()), clause.end());
  return std::ranges::adjacent_find(clause, [](Literal a, Literal b) { return a == ~b; }) ==
         clause.end();
}

void reduce_hidden(ProjectedCnf& cnf, Sink& sink) { cnf = HiddenReducer(cnf, sink).reduce(); }

ProjectedCnf without_defined(ProjectedCnf cnf, Sink& sink) {
  cnf.counted = 0;
  return HiddenReducer(cnf, sink).drop_defined();
}

bool has_model(const Formula& formula, const Component& component, Effort& effort) {
  const std::vector<Index>& names = component.variables;
  Sat sat;
  std::vector<int> numbers;
  const auto add = [&](std::span<const Literal> clause, std::size_t least_left) {
    numbers.clear();
    for (const Literal literal : clause) {
      const auto place = std::ranges::lower_bound(names, literal.variable());
      if (place == names.end() || *place != literal.variable()) continue;
      numbers.push_back(Literal(place - names.begin(), literal.value()).dimacs());
    }
    if (numbers.size() >= least_left) sat.add(numbers);
    effort.spend(8 * clause.size());
  };
  for (const Index clause : component.clauses) add(formula.clauses[clause], 0);
  for (const Index variable : names) {
    for (const Literal from : {Literal(variable, false), Literal(variable, true)}) {
      for (const bool value : {false, true}) {
        // A link that leaves the component is met already.
        formula.forced(from, value).for_each([&](Index to) {
          if (variable < to) add(std::array{~from, Literal(to, value)}, 2);
        });
      }
    }
  }
  return sat.solve({}, [&] { effort.spend(1024); });
}

}  // namespace polyclone::components
