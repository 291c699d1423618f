// The one form in which the counter sees every target: links between two variables, edges that
// must not be all ones, clauses, and disjunctions of terms. Besides links, a formula has only one
// of these kinds. The sets keep the target's compact storage.
#pragma once

#include <memory>

#include "bits/flat_lists.hpp"
#include "circuit/effort.hpp"
#include "solver/solver.hpp"

namespace polyclone::components {

using namespace nnf;

/// The priority of a variable that has no place in the fixed order.
inline constexpr Index unordered = no_index;

struct Formula {
  std::size_t width = 0;
  /// The variables from here on are hidden: models that differ only there count as one.
  std::size_t counted = 0;

  /// Values that every model has. A formula without models may have both for one variable.
  Assignment units;

  /// The variables that a literal forces to a value. They may include its own.
  SetView forced(Literal literal, bool value) const {
    return (borrowed_links != nullptr ? *borrowed_links : own_links).forced(literal, value);
  }
  const ImplicationGraph* borrowed_links = nullptr;
  ImplicationGraph own_links;
  /// Whether one step along the links finds all that follows by them.
  bool links_closed = true;
  /// Whether links may form a cycle that no two of them close.
  bool links_cycle = false;
  /// By variable: the others that it shares a link with.
  SetFamily linked;

  SetFamily edges;

  /// Each has three or more variables, rising.
  FlatLists<Literal> clauses;
  /// By literal code: the clauses that have it. Empty if there is no clause.
  FlatLists<Index> occurrences;

  /// The variables to which a term gives a value.
  SetView demanded(Index term, bool value) const { return (value ? term_ones : term_zeros)[term]; }
  SetFamily term_ones, term_zeros;
  /// Sets of terms. One of each must hold.
  SetFamily disjunctions;

  /// By variable: the highest goes first. Among the `unordered`, the search decides as it goes.
  std::vector<Index> priority;

  /// If set, a formula on fewer variables with as many models. It serves only the plain count.
  std::unique_ptr<Formula> core;
};

/// Leaves `priority` empty. The target must outlive the formula.
Formula formula_of(const Target& target, Sink& sink);

/// How good a variable is to branch on, given what each of its values settles. The product favours
/// balance, and the offset keeps it from favouring balance alone.
constexpr Word branching_score(Word at_one, Word at_zero) { return (at_one + 2) * (at_zero + 2); }

/// The same among clauses, given the pressure that each value puts on them.
constexpr Word clause_score(Word at_one, Word at_zero) { return (at_one + 12) * (at_zero + 12); }
/// What it is worth to take a literal from a clause that has so many left. A link has two.
constexpr Index pressure_on(std::size_t literals) {
  return literals == 2 ? 6 : literals == 3 ? 2 : 1;
}

/// A connected piece of what an assignment leaves of the formula. The lists rise, and say all: a
/// variable of these edges or terms that is not listed has the value that they name, and one of
/// these clauses has the other.
struct Component {
  std::vector<Index> variables, edges, clauses, terms, disjunctions;

  friend auto operator<=>(const Component&, const Component&) = default;
};

/// What a choice leaves. Its models are those of the components, in every combination.
struct Branch {
  /// The values that were given, as far as the walk looks for them.
  std::vector<Literal> marked;
  /// Counted variables that nothing constrains any more.
  std::vector<Index> free;
  std::vector<Component> components;
};

/// By literal code: the clauses that have it, rising.
inline FlatLists<Index> occurrences_in(const FlatLists<Literal>& clauses, std::size_t width) {
  return FlatLists<Index>::grouped(2 * width, [&](auto add) {
    for (Index clause = 0; clause < clauses.size(); ++clause) {
      for (const Literal literal : clauses[clause]) add(literal.code(), clause);
    }
  });
}

}  // namespace polyclone::components
