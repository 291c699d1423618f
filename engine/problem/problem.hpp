#pragma once

#include <new>

#include "boolean/ready.hpp"
#include "boolean/support.hpp"
#include "polyclone/error.hpp"
#include "problem/lazy.hpp"
#include "problem/plan.hpp"

namespace polyclone {

/// The rules with their domain filled in. Throws InputError if they do not fit together.
Rules checked(Rules rules);

/// Whether Post's lattice covers checked rules.
inline bool is_boolean(const Rules& rules) { return rules.domain == 2 && rules.operators.empty(); }

/// A checked closure problem, and what has been compiled from it so far.
class Problem {
 public:
  Problem(std::variant<Table, Formula> content, Rules rules, std::string weighting = {},
          bool by_task = false);

  /// Null for a ready target.
  const Table* table() const { return std::get_if<Table>(&content_); }
  const Rules& rules() const { return rules_; }
  const std::vector<std::string>& names() const;
  /// Whether a task has set the rules.
  bool by_task() const { return by_task_; }
  bool has_clone() const { return table() != nullptr && is_boolean(rules_); }

  /// Needs `has_clone()`. They hold the subsets and supersets too, unless the core is affine.
  const Generators& generators(const Budget& budget) const;
  /// By column, the generators that allow a 1 there. Needs `has_clone()`.
  const SetFamily& holders(const Budget& budget) const;
  /// Needs a table.
  const RowIndex& row_index(const Budget& budget) const;
  const Plan& plan(const Budget& budget) const;
  /// The same, but a 2-CNF stays clauses if its implication graph is large.
  const Plan& lean_plan(const Budget& budget) const;
  /// For the default solver to list by. It does not wait for the edges of a huge hypergraph.
  const Plan& listing_plan(const Budget& budget) const;
  /// The same closure as a target for plain saturation.
  const Plan& saturation(const Budget& budget) const;
  /// For a solver that was named. One for saturation or for semigroups gets the closure in its own
  /// form, if it has that.
  const Plan& plan_for(const Solver& solver, const Budget& budget) const;
  /// A complete propagation of the members, to be copied: on the target's variables if the plan
  /// gives bits, else one-hot. It is at level 1 with nothing fixed, or at level 0 if there is no
  /// member.
  const Propagation& root_propagation(const Budget& budget) const;
  /// What it would know with values that the plan has lowered.
  std::optional<Assignment> propagate(const Assignment& fixed, const Budget& budget) const;

  /// Each throws InputError unless its argument fits the columns and the domain.
  void check(std::span<const Cell> cells) const;
  void check(const Vector& vector) const;
  void check(const Options& options) const;
  void check_bounds(const Options& options) const;
  /// Throws InputError, naming `what`, if only extremal members are selected.
  /// Refuses a formula whose file asks for a weighted count.
  void require_equal_weights(std::string_view what) const;
  void require_all_members(std::string_view what) const;
  /// Likewise if there is a minimum support.
  void require_any_support(std::string_view what) const;
  /// Likewise if there are subsets or supersets.
  void require_closed(std::string_view what) const;

 private:
  void check_rows() const;
  void settle_support();
  std::unique_ptr<Plan> plan_for_clone(const Budget& budget,
                                       double most_edge_work = HUGE_VAL) const;
  std::unique_ptr<Plan> plan_for_formula(Closing closing, const Budget& budget) const;
  /// Whether all models of a formula are wanted.
  bool lists_formula() const { return table() == nullptr && rules_.select == Select::all; }
  std::unique_ptr<Plan> plan_for_structure(const Budget& budget) const;
  std::unique_ptr<Plan> plain_plan(Target target, const Rules& plain, const Budget& budget) const;
  Rules plain_rules(const Budget& budget) const;

  std::variant<Table, Formula> content_;
  Rules rules_;
  std::string weighting_;
  bool by_task_;
  Lazy<Generators> generators_;
  Lazy<SetFamily> holders_;
  Lazy<RowIndex> row_index_;
  Lazy<Plan> plan_, lean_plan_, listing_plan_, saturation_;
  Lazy<std::unique_ptr<Plan>> semigroup_;
  Lazy<std::shared_ptr<const Propagation>> root_propagation_;
};

/// Runs `call`, with a failed allocation reported as the library's own error.
template <class Call>
auto guarded(Call call) {
  try {
    return call();
  } catch (const std::bad_alloc&) {
    throw Stopped(Ending::out_of_memory, "the memory ran out");
  }
}

}  // namespace polyclone
