// Formulas that programs write say much twice, and each needless literal ties variables together
// that the search could have cut apart. All steps here rest on unit propagation, and keep the
// models on every variable. So they serve circuits, samples and fixed values as they do the count.
#include "simplify.hpp"

#include "backbone.hpp"
#include "prober.hpp"

namespace polyclone::components {
namespace {

/// A pass gets so much work to start with, and earns more by each literal that it saves.
constexpr std::uint64_t first_allowance = 1 << 17, earned_per_literal = 1 << 10;

/// One pass over the variables and the clauses.
class SimplifyingRound {
 public:
  SimplifyingRound(const ProjectedCnf& cnf, Effort& effort)
      : effort_(effort), prober_(cnf.width, effort), uses_(2 * cnf.width) {
    for (Index variable = 0; variable < cnf.width; ++variable)
      leaders_.emplace_back(variable, true);
    for (std::size_t at = 0; at < cnf.clauses.size(); ++at) prober_.add(cnf.clauses[at]);
    for (const Literal literal : cnf.clauses.items()) ++uses_[literal.code()];
    end_ = effort.spent() + first_allowance;
  }

  void probe_variables() {
    std::vector<Literal> at_one;
    for (Index variable = 0; variable < leaders_.size() && may_go_on(); ++variable) {
      if (leaders_[variable].variable() == variable) probe({variable, true}, at_one);
    }
  }

  void vivify_clauses(bool backwards) {
    std::vector<Literal> clause;
    for (Index number = prober_.clauses(); number-- > 0 && may_go_on();) {
      if (prober_.clause(number).size() == 2 && backwards) continue;
      clause.assign(prober_.clause(number).begin(), prober_.clause(number).end());
      std::ranges::sort(clause, std::greater(), [&](Literal literal) {
        return std::pair(uses_[literal.code()], literal.code());
      });
      if (backwards) std::ranges::reverse(clause);
      vivify(number, clause);
    }
  }

  /// The clauses speak only of leaders. The units and the ties to the leaders go to `settled`.
  FlatLists<Literal> clauses(FlatLists<Literal>& settled) const {
    FlatLists<Literal> clauses;
    std::vector<Literal> clause;
    const auto add = [&](std::span<const Literal> literals) {
      effort_.spend(2 + literals.size());
      clause.clear();
      for (const Literal literal : literals) {
        if (prober_.holds(literal)) return;
        const Literal leader = leaders_[literal.variable()];
        if (!prober_.holds(~literal)) clause.push_back(literal.value() ? leader : ~leader);
      }
      if (tidy_clause(clause)) clauses.add_list(clause);
    };
    if (prober_.refuted()) {
      settled.close();
      return clauses;
    }
    for (Index number = 0; number < prober_.clauses(); ++number) {
      if (prober_.is_active(number)) add(prober_.clause(number));
    }
    for (const Literal unit : prober_.trail()) {
      settled.add_list({&unit, 1});
      const Literal leader = unit.value() ? leaders_[unit.variable()] : ~leaders_[unit.variable()];
      if (!prober_.holds(leader)) clauses.add_list({&leader, 1});
    }
    for (Index variable = 0; variable < leaders_.size(); ++variable) {
      const Literal leader = leaders_[variable], own(variable, true);
      if (leader == own) continue;
      settled.add_list(std::array{leader, ~own});
      settled.add_list(std::array{~leader, own});
    }
    return clauses;
  }

 private:
  bool may_go_on() const {
    return effort_.spent() < end_ + earned_per_literal * (saved_ + prober_.trail().size()) &&
           !prober_.refuted();
  }

  /// A value that breaks a clause is ruled out. What follows from both values holds, and what
  /// follows the variable's value is equivalent to it.
  void probe(Literal one, std::vector<Literal>& at_one) {
    effort_.spend(1);
    if (prober_.holds(one) || prober_.holds(~one)) return;
    const std::size_t units = prober_.trail().size();
    const bool may_be_one = prober_.assume(one);
    at_one.assign(prober_.trail().begin() + units, prober_.trail().end());
    prober_.undo_to(units);
    if (!may_be_one) return prober_.add_unit(~one);
    if (prober_.assume(~one)) {
      for (const Literal other : at_one) {
        Literal& leader = leaders_[other.variable()];
        if (prober_.holds(~other) && other.variable() > one.variable() &&
            leader.variable() == other.variable()) {
          leader = other.value() ? one : ~one;
          ++saved_;
        }
      }
      std::erase_if(at_one, [&](Literal other) { return !prober_.holds(other); });
    }
    prober_.undo_to(units);
    for (const Literal unit : at_one) prober_.add_unit(unit);
  }

  /// Makes the literals false in turn. One that the other clauses make false is needless, and if
  /// they break first, so is the clause.
  void vivify(Index number, std::vector<Literal>& clause) {
    effort_.spend(4 + 2 * clause.size());
    const std::size_t units = prober_.trail().size(), length = clause.size();
    prober_.set_state(number, Prober::State::aside);
    bool implied = false;
    std::erase_if(clause, [&](Literal literal) {
      if (implied || prober_.holds(~literal)) return true;
      implied = !prober_.assume(~literal);
      return false;
    });
    prober_.undo_to(units);
    const std::size_t saved = implied ? length : length - clause.size();
    saved_ += saved;
    prober_.set_state(number, saved == 0 ? Prober::State::active : Prober::State::dropped);
    if (saved != 0 && !implied) prober_.add(clause);
  }

  Effort& effort_;
  std::uint64_t end_ = 0, saved_ = 0;
  Prober prober_;
  /// By literal code.
  std::vector<Index> uses_;
  /// By variable: an equivalent literal, of itself or of an earlier variable.
  std::vector<Literal> leaders_;
};

}  // namespace

void simplify(ProjectedCnf& cnf, Sink& sink) {
  Progress unwatched;
  Effort effort(sink, unwatched);
  FlatLists<Literal> settled;
  const auto run = [&](auto step, auto... arguments) {
    SimplifyingRound round(cnf, effort);
    (round.*step)(arguments...);
    cnf.clauses = round.clauses(settled);
  };
  const std::size_t literals = cnf.clauses.items().size();
  run(&SimplifyingRound::probe_variables);
  run(&SimplifyingRound::vivify_clauses, false);
  // Grids and random clauses have nothing to spare, and are not worth a closer look.
  if (16 * cnf.clauses.items().size() < 15 * literals) {
    add_backbone(cnf, effort);
    run(&SimplifyingRound::probe_variables);
    run(&SimplifyingRound::vivify_clauses, true);
  }
  for (std::size_t at = 0; at < settled.size(); ++at) cnf.clauses.add_list(settled[at]);
}

}  // namespace polyclone::components
