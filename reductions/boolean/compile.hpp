#pragma once

#include <cmath>
#include <memory>

#include "boolean/lifting/lift.hpp"
#include "boolean/normal_form/generators.hpp"
#include "targets/target.hpp"

namespace polyclone {

class Coding;

/// A closure as the lifted models of a target.
struct Compiled {
  Target target;
  Lift lift;
  /// The closure is empty. The target then only tells its kind.
  bool empty = false;
  /// Set for a semilattice, where the lift gives the bits of coded values.
  std::shared_ptr<const Coding> coding;
  /// The target is a 2-CNF that was left as clauses, since its implication graph is large.
  bool unclosed = false;
  /// Only the number of members was wanted. It is that of the models, doubled so many times.
  std::size_t doublings = 0;
};

/// The kind of target that `compile` gives for a clone.
TargetKind target_of(const Clone& clone);

/// With `Select::minimal` or `maximal`, the target need only have the right extremal models. A
/// hypergraph stays implicit if its edges take more than `most_edge_work` operations on words.
Compiled compile(const Generators& generators, Select select, const Budget& budget,
                 double most_edge_work = HUGE_VAL);

/// A ready target: a hypergraph, 2-CNF or GF(2) system where it is one, and else plain CNF.
Compiled compile(const Formula& formula, const Budget& budget);

/// An empty closure.
Compiled compile_nothing(TargetKind kind, std::size_t columns);

}  // namespace polyclone
