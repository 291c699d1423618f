#pragma once

#include "propagator.hpp"

namespace polyclone::components {

/// Finds the components that a choice leaves.
class Splitter {
 public:
  Splitter(const Formula& formula, std::array<bool, 2> marked, Effort& effort);

  /// Nothing, if the literals break a constraint. The smallest components come first.
  std::optional<Branch> assume(const Component& component, std::span<const Literal> literals);

 private:
  void group_by_links(const Component& rest);
  Index join_edge(SetView edge);
  Index join_clause(std::span<const Literal> clause);
  Index join_disjunction(SetView members);
  Index join(Index group, Index variable);
  Index leader_of(Index variable);

  const Formula& formula_;
  Effort& effort_;
  Propagator propagator_;
  Subset open_, unseen_, live_terms_;
  /// By variable: a forest whose trees are the components, and the place of each in the branch.
  std::vector<Index> parent_, place_;
  /// By term: one of the variables of its component, if a disjunction still needs it.
  std::vector<Index> term_anchor_;
  std::vector<Index> queue_;
  BitRow untouched_;
};

}  // namespace polyclone::components
