// The Boolean targets: plain values that reductions build and solvers read.
#pragma once

#include <optional>

#include "bits/set_family.hpp"
#include "targets/assignment.hpp"

namespace polyclone {

/// A 2-CNF, transitively closed, in which every literal holds in some model. So one step of
/// propagation from a literal finds all its consequences and never conflicts.
struct ImplicationGraph {
  std::size_t width = 0;
  /// By literal code: the variables that the literal forces to 1, and to 0. Each literal forces
  /// itself.
  SetFamily forced_ones, forced_zeros;

  SetView forced(Literal literal, bool value) const {
    return (value ? forced_ones : forced_zeros)[literal.code()];
  }
};

/// A disjunction of terms with a side condition. Term t says that the model lies within
/// `allowed[t]`, which includes `required[t]`.
struct Dnf {
  enum class Condition {
    /// None; and term t also says that the model includes `required[t]`.
    plain,
    /// For each variable at 0, some true term does not require it.
    witnessed,
    /// The model is closed under `implied`, as each `allowed[t]` is. Nothing is required.
    ordered,
  };

  std::size_t width = 0;
  Condition condition = Condition::plain;
  SetFamily allowed, required;
  /// If ordered: for each variable, those it forces to 1, itself included. A partial order.
  SetFamily implied;
};

/// The solutions of linear equations over GF(2), given as `offset` plus the span of `basis`.
struct AffineSystem {
  std::size_t width = 0;
  BitRow offset;
  /// In reduced echelon form: row i alone has a 1 at `pivots[i]`, and `offset` has a 0 there.
  BitMatrix basis;
  std::vector<Index> pivots;
  /// The left sides of the equations as they were given, since elimination makes sparse ones dense.
  /// `offset` tells their right sides. Whatever changes the span of `basis` empties this.
  SetFamily checks;
};

/// The models are the sets that include no edge and are closed under `implied`.
struct Hypergraph {
  std::size_t width = 0;
  /// None is empty. One may include or repeat another.
  SetFamily edges;
  /// For each vertex, those it forces to 1, itself included: a partial order. Adding them keeps
  /// any set independent, so the maximal independent sets are models.
  SetFamily implied;
  /// Where the edges are too many to list: they are the sets of at most `degree` vertices that lie
  /// within none of `rows`. Else 0.
  unsigned degree = 0;
  SetFamily rows;
};

/// The solutions of a system, in which some variables may then be overwritten.
struct RelaxedSystem {
  AffineSystem system;
  /// The values that may be written. A variable may have both.
  Assignment loose;
};

/// Any CNF, in DIMACS literals with a 0 after each clause. Its models are projected onto the
/// first `width` variables.
struct Cnf {
  std::size_t width = 0;
  std::size_t variables = 0;
  std::vector<int> clauses;
  /// The same models, if they have this form. Unlike the clauses, it can be propagated completely.
  std::optional<RelaxedSystem> relaxed;

  void add(std::span<const int> clause) {
    clauses.insert(clauses.end(), clause.begin(), clause.end());
    clauses.push_back(0);
  }
};

}  // namespace polyclone
