// The hidden variables of a projected CNF. The search may branch on one only when no counted
// variable is left beside it, so each stands in the way of a good order.
#pragma once

#include "circuit/effort.hpp"
#include "formula.hpp"

namespace polyclone::components {

struct ProjectedCnf {
  /// The variables from `counted` up to `width` are hidden.
  std::size_t counted = 0, width = 0;
  /// Each is tidy.
  FlatLists<Literal> clauses;
};

/// Sorts the literals and drops the repeats. False if the clause always holds.
bool tidy_clause(std::vector<Literal>& clause);

/// Leaves fewer variables hidden. The models stay the same on those that were counted before, and
/// as many.
void reduce_hidden(ProjectedCnf& cnf, Sink& sink);

/// A formula with as many models, less the variables that the others define and that are cheap to
/// resolve away. None may be hidden. The variables are numbered anew.
ProjectedCnf without_defined(ProjectedCnf cnf, Sink& sink);

/// Asks the SAT solver about a component of links and clauses.
bool has_model(const Formula& formula, const Component& component, Effort& effort);

}  // namespace polyclone::components
