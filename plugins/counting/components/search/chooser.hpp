#pragma once

#include "propagator.hpp"

namespace polyclone::components {

/// Picks the variable to branch on: the next in a fixed order, or the one that settles most.
class Chooser {
 public:
  Chooser(const Formula& formula, Effort& effort);

  /// A counted variable, of which the component must have one.
  Index branching_variable(const Component& component);

 private:
  void count_occurrences(const Component& component);
  void weigh_clauses(const Component& component);
  Word score_of(Index variable, bool among_clauses);
  std::size_t forced_by(Literal literal);

  const Formula& formula_;
  Effort& effort_;
  Subset open_;
  /// By variable, and by the code of the literal that is chosen.
  std::vector<Index> occurrences_, pressures_;
};

}  // namespace polyclone::components
