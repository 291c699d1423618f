#pragma once

#include <array>
#include <map>
#include <mutex>
#include <optional>

#include "boolean/compile.hpp"
#include "compile/circuit_store.hpp"
#include "compile/gauge.hpp"
#include "compile/parts.hpp"
#include "compile/where.hpp"
#include "core/lazy.hpp"
#include "polyclone/options.hpp"
#include "solver/solver.hpp"

namespace polyclone {

class Propagation;
enum class Use;

/// Every column with its value, 0 too.
std::vector<Cell> cells_of(const Vector& vector);

/// A compiled problem with its question, and the searches that have been prepared for it.
class Plan {
 public:
  /// The input behind the target, which supports are measured in. It outlives the plan.
  struct Source {
    const Table* rows;
    /// Where the target is a DNF, its first terms allow just what the rows do.
    bool are_terms;
  };

  Plan(Compiled compiled, std::string clone, const Rules& rules, const Budget& budget,
       Source source = {});

  /// Its lift gives the results, so it includes the rules' complement.
  const Compiled& compiled() const { return compiled_; }
  const Target& target() const { return compiled_.target; }
  /// Whether results are rows of bits. Even a Boolean target gives values if it has a coding.
  bool gives_bits() const { return is_boolean(kind_of(target())) && !compiled_.coding; }
  /// The columns of a result.
  std::size_t width() const;
  const std::string& clone() const { return clone_; }
  /// A task leaves out the zero vector by its definition, so that gets no note.
  const std::vector<std::string>& notes(bool by_task) const {
    return by_task ? task_notes_ : notes_;
  }
  Goal goal() const { return goal_; }
  /// Whether there is no result at all.
  bool empty() const { return compiled_.empty || all_removed_; }

  /// Once, before it is shared.
  void constrain(const Where& where);
  /// The side constraints on the target's variables, or null.
  const std::shared_ptr<const Side>& side(bool with_knapsack = true) const {
    return with_knapsack ? whole_side_ : rest_of_side_;
  }
  /// The same problem as one CNF, with these side constraints.
  Compiled joined(bool with_knapsack, const Budget& budget) const;

  /// With the measure and the supports, if the demand has them.
  Job job(const Demand& demand, const Budget& budget) const;

  /// The support that a model needs; 0 if all have enough.
  Index min_support() const { return min_support_; }
  /// For a Boolean target that came from rows.
  const Supports& supports(const Budget& budget) const;
  /// Of the size of a result. It is exact.
  const Gauge& size() const { return *size_; }

  /// Each of these obeys `Demand::side`. A built-in solver's searches are kept for the next call.
  std::shared_ptr<const Search> search(const Solver& solver, const Demand& demand,
                                       const Budget& budget) const;
  /// A `repeatable` one ranks and polls alike, whatever was asked before.
  std::shared_ptr<Counter> counter(const Solver& solver, const Demand& demand, bool repeatable,
                                   const Budget& budget) const;
  std::shared_ptr<Optimiser> optimiser(const Solver& solver, const Demand& demand,
                                       std::span<const Weight> gains, const Budget& budget) const;
  bool has_circuit() const { return circuits_.has_circuit(); }
  /// Whether the goal is extremal, and `Demand::of_answers` may be set.
  bool has_answers_as_clauses() const;
  /// One shard's parts. The last cut is kept, since a rank asks for many shards of it.
  Parts shard(const std::shared_ptr<const Search>& search, const Assignment& fixed, Shard shard,
              const Budget& budget) const;

  /// Values of columns as values of variables, unless they plainly leave no result.
  std::optional<Assignment> lower(std::span<const Cell> cells) const;
  /// The other way: the columns that these values of variables settle.
  std::vector<Cell> raise(const Assignment& known) const;

  // These are about the target's models, with its variables, and know of no side constraints.
  std::unique_ptr<Propagation> propagation(Use use, const Budget& budget) const;
  /// The solver that is asked where the target has no propagation of its own.
  const Solver& member_solver(const Budget& budget) const;
  /// It comes as the variables that are 1 in it.
  std::optional<BitRow> find_model(const Assignment& fixed, const Budget& budget) const;
  bool satisfiable(const Assignment& fixed, const Budget& budget) const;
  /// Whether the model that `fixed` gives in full answers the question.
  bool is_answer(const Assignment& fixed, const Budget& budget) const;

 private:
  void settle_goal(const Rules& rules, const Budget& budget);
  void settle_frequent_goal(const Rules& rules);
  void note_removal(bool value);

  Compiled compiled_;
  std::string clone_;
  unsigned domain_;
  Goal goal_;
  bool all_removed_ = false;
  std::vector<std::string> notes_, task_notes_;

  Source source_;
  bool complement_;
  Index min_support_ = 0;
  Lazy<Supports> supports_;
  std::optional<Gauge> size_;
  std::shared_ptr<const Side> whole_side_, rest_of_side_;

  Lazy<Target> answers_;
  CircuitStore circuits_;
  Memo<std::pair<const Solver*, Demand>, Search> searches_{8};
  /// By the search, the zeros and ones that are fixed, and the number of shards.
  Memo<std::tuple<std::shared_ptr<const Search>, BitRow, BitRow, unsigned>, Parts> shard_cuts_{1};
};

}  // namespace polyclone
