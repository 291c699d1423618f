#pragma once

#include <array>
#include <optional>
#include <set>

#include "../formula/formula.hpp"
#include "../formula/subset.hpp"
#include "circuit/effort.hpp"

namespace polyclone::components {

/// Gives values to some variables of a component and to those that they force, and drops the
/// constraints that are then met.
class Propagator {
 public:
  /// `marked` says, by value, whether it reports the variables that get it.
  Propagator(const Formula& formula, std::array<bool, 2> marked, Effort& effort);

  struct Outcome {
    std::vector<Literal> marked;
    /// Not always connected. It may list terms that none of its disjunctions has.
    Component rest;
  };

  /// Nothing, if a constraint is broken.
  std::optional<Outcome> assume(const Component& component, std::span<const Literal> literals);

 private:
  struct Step {
    Literal literal;
    bool from_link;
  };

  void assign(Literal literal, bool from_link = false);
  void follow_links(Literal literal);
  void follow_clauses(Literal literal);
  /// These two say whether the constraint still has to be kept.
  bool review_edge(SetView edge);
  bool review_disjunction(SetView members);
  void review_terms(std::vector<Index>& terms);
  void assign_shared_literals(bool value);

  const Formula& formula_;
  std::array<bool, 2> marked_;
  Effort& effort_;
  Subset open_, live_clauses_, live_terms_, true_terms_;
  std::array<Subset, 2> assigned_;
  std::vector<Step> trail_;
  std::vector<Index> members_;
  std::set<std::vector<Index>> seen_members_;
  BitRow shared_;
  bool broken_ = false;
};

}  // namespace polyclone::components
