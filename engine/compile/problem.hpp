#pragma once

#include <new>

#include "boolean/formulas/ready.hpp"
#include "boolean/queries/support.hpp"
#include "compile/plan.hpp"
#include "core/lazy.hpp"
#include "polyclone/error.hpp"
#include "polyclone/formats.hpp"
#include "side/state.hpp"

namespace polyclone {

/// The rules with their domain filled in. Throws InputError if they do not fit together.
Rules checked(Rules rules);

/// Throws InputError unless there is such a column.
void check_column(Column column, std::size_t width);

/// Whether Post's lattice covers checked rules.
inline bool is_boolean(const Rules& rules) { return rules.domain == 2 && rules.operators.empty(); }

/// What a question needs of its target. Where a need changes nothing, they share one plan.
enum class Need {
  whole,       ///< the target of the clone or the structure
  lean,        ///< the same, but a 2-CNF stays clauses if its implication graph is large
  listing,     ///< lean, and it does not wait for the edges of a huge hypergraph
  number,      ///< lean, or any target that tells the number of members
  saturation,  ///< the rows and the operations
  joined,      ///< lean, as one CNF with all side constraints but the knapsack
  semigroup,   ///< a semigroup if the closure is one, and else whole
};

/// A checked closure problem, and what has been compiled from it so far.
class Problem {
 public:
  Problem(Input input, Rules rules);

  /// Null for a ready target.
  const Table* table() const { return std::get_if<Table>(&content_); }
  const Rules& rules() const { return rules_; }
  const std::vector<std::string>& names() const;
  /// Whether a task has set the rules.
  bool by_task() const { return by_task_; }
  bool has_clone() const { return table() != nullptr && is_boolean(rules_); }
  const Where& where() const { return where_; }
  /// Whether a vector meets the side constraints.
  bool admits(const Vector& vector, const Budget& budget) const;

  /// Needs `has_clone()`. They hold the subsets and supersets too, unless the core is affine.
  const Generators& generators(const Budget& budget) const;
  /// By column, the generators that allow a 1 there. Needs `has_clone()`.
  const SetFamily& holders(const Budget& budget) const;
  /// Needs a table.
  const RowIndex& row_index(const Budget& budget) const;
  const Plan& plan(Need need, const Budget& budget) const { return *shared_plan(need, budget); }

  /// A propagation of the members, to be copied: on the target's variables if the plan gives bits,
  /// else one-hot. It is at level 1 with nothing fixed, or at level 0 if it finds no member. It is
  /// complete but for the side constraints.
  const Propagation& root_propagation(const Budget& budget) const;
  /// All that follows from values that the plan has lowered, under the side constraints.
  std::optional<Assignment> propagate(const Assignment& fixed, const Budget& budget) const;

  /// The line by which a formula's file asks for a weighted count, if any.
  const std::string& weighting() const { return weighting_; }
  /// As `Input::odds`.
  const std::vector<std::array<long double, 2>>& odds() const { return odds_; }

 private:
  using SharedPlan = std::shared_ptr<Plan>;

  void check_rows() const;
  void settle_support();
  const SharedPlan& shared_plan(Need need, const Budget& budget) const;
  /// Null if the need changes nothing here.
  SharedPlan plan_of_its_own(Need need, const Budget& budget) const;
  SharedPlan plan_by_rank(const Budget& budget) const;
  SharedPlan plan_for_clone(const Budget& budget, double most_edge_work = HUGE_VAL) const;
  SharedPlan plan_for_formula(Closing closing, const Budget& budget) const;
  /// Whether all models of a formula are wanted.
  bool lists_formula() const { return table() == nullptr && rules_.select == Select::all; }
  SharedPlan joined_plan(const Budget& budget) const;
  SharedPlan plan_for_structure(const Budget& budget) const;
  SharedPlan plain_plan(Target target, const Rules& plain, const Budget& budget) const;
  Rules plain_rules(const Budget& budget) const;

  std::variant<Table, Formula> content_;
  Rules rules_;
  std::string weighting_;
  std::vector<std::array<long double, 2>> odds_;
  bool by_task_;
  Where where_;
  Lazy<std::optional<SideState>> side_state_;
  Lazy<Generators> generators_;
  Lazy<SetFamily> holders_;
  Lazy<RowIndex> row_index_;
  std::array<Lazy<SharedPlan>, static_cast<int>(Need::semigroup) + 1> plans_;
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
