// The contract between the engine and its solvers. A solver knows targets, and has never heard of
// a clone.
#pragma once

#include <cmath>
#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "solver/sink.hpp"
#include "targets/clauses.hpp"
#include "targets/target.hpp"

namespace polyclone {

enum class Question {
  all,
  minimal,
  maximal,
  count,
  /// Like `all`, but the caller fixes most variables, and one model is enough.
  member,
  /// One model with the greatest gain.
  best,
};

struct Goal {
  Question question = Question::all;
  /// The all-zero vector (for `minimal`) or the all-one vector (for `maximal`) is a model, and
  /// the extremal ones among the other models are wanted.
  bool proper = false;
  /// For `maximal`: the models with less support are left out first. Only a solver that obeys the
  /// support is asked so, and only on a witnessed DNF whose terms are the rows.
  Index min_support = 0;
  /// Set when the models must come in lexicographic order: the value that comes first. Over a
  /// larger domain the values rise.
  std::optional<bool> first_value;

  auto operator<=>(const Goal&) const = default;
};

/// One cut of a search. Part i has `pivots[i]` and the negations of the pivots before it; one
/// last part has all the negations. So the parts are disjoint and lose nothing.
struct Split {
  /// Weights stay near or below this, so that their sums are finite.
  static constexpr double heaviest = 0x1p660;
  /// 2 to the power of `exponent`, up to `heaviest`.
  static double doubled(std::size_t exponent) {
    return std::ldexp(1.0, std::min<std::size_t>(exponent, 660));
  }

  /// Unless `Demand::plain_cuts` is set, they may be variables of the search's own, past the words
  /// of the target's. The assignments of such parts are as wide as they need.
  std::vector<Literal> pivots;
  /// One per part: an estimate of its size that is comparable across all splits of the search and
  /// the same on every machine. 0 only if the part is certainly empty.
  std::vector<double> weights;
};

/// A target, prepared for one goal. Threads share it, so scratch space belongs to each call.
class Search {
 public:
  virtual ~Search() = default;

  /// Gives each answer that agrees with `fixed` once, in a fixed order. For an extremal goal the
  /// answers are extremal among all models, not only among those that agree. The call may recurse
  /// once per variable, with up to 2 KiB of stack each time. The sink comes with nothing
  /// chosen, and may be left in any state.
  virtual void list(const Assignment& fixed, Sink& sink) const = 0;

  /// Cuts what `list(fixed)` would give, on variables that `fixed` leaves open. No pivots means
  /// that it is not worth cutting.
  virtual Split split(const Assignment& /*fixed*/, const Budget& /*budget*/) const { return {}; }

  /// Which of its solver's forms it has, if there are several.
  virtual std::string_view form() const { return {}; }
};

class Counter;
class Side;
class Optimiser;

/// All in which two jobs on one target can differ. Prepared searches are kept under it.
struct Demand {
  Goal goal;
  /// Where the bounds start. A search reads them from its sink.
  Bounds bounds;
  /// What the job's measure is a view of, if it has one.
  std::shared_ptr<const std::vector<Weight>> weights;
  /// Whether the job has supports.
  bool supported = false;
  /// The count is to be broken down by weight.
  bool by_weight = false;
  /// The parts of the search may go to another solver.
  bool plain_cuts = false;
  /// The form that the user has named, if any.
  std::string form;
  /// The user's own constraints, on the target's variables, if there are any.
  std::shared_ptr<const Side> side;
  /// The job's target is a CNF whose models are the answers to an extremal goal.
  bool of_answers = false;

  /// Whether to take a form that is possible here, which the solver would if it `pays`.
  bool takes_form(std::string_view name, bool pays) const {
    return form.empty() ? pays : form == name;
  }

  auto operator<=>(const Demand&) const = default;
};

/// What a solver is asked. The target, the measure and the supports outlive the search, but the job
/// and its budget do not.
struct Job : Demand {
  const Target& target;
  const Budget& budget;
  /// Streams the target's CNF and returns its number of variables. Those of an Assignment come
  /// first. It may be copied into the search. Empty when the target has no compact CNF.
  std::function<std::size_t(const ClauseSink&, const Budget&)> clauses;
  /// Empty unless the weight matters.
  Measure measure;
  /// Null unless the support is bounded or shown.
  const Supports* supports = nullptr;
  /// For `best`: what a 1 at each variable gains, of any sign. No sum of them reaches 2^60.
  std::span<const Weight> gains;
};

/// What a solver expects of a job, apart from what it can do. Only the ratios between solvers
/// count.
struct Cost {
  /// Of ending before its rivals, and so its share of the time while it trails in a race.
  static constexpr double sure = 1, likely = 1.0 / 4, possible = 1.0 / 16, unlikely = 1.0 / 32;

  /// The time to give one model, and to tally one. For a target's own kernel, both are 1.
  double per_model = 1, per_tally = per_model;
  /// For a counter.
  double chance = sure;
  /// For an optimiser: its time in a race, over that of the search that lists.
  double share = 1;
  /// An optimiser that lists by gain needs no more time for each further result than for the first.
  bool ranks = false;
  /// Seconds in which it is likely to be through, before a rival could even be prepared.
  double head_start = 0;
  /// It may search for very long between two models.
  bool may_stall = false;
  /// It learns from dead ends, and so finds a few models where others stall.
  bool learns = false;
};

/// For `Solver::cost`, where that does not depend on the job.
inline auto always(Cost cost) {
  return [cost](const Job& /*job*/) { return cost; };
}

struct Solver {
  std::string name;
  /// The method, in one line.
  std::string summary;
  /// What it promises about delay and space.
  std::string guarantee;

  /// It takes each of these questions on each of these targets...
  std::vector<TargetKind> targets;
  std::vector<Question> questions;
  /// ...unless this is set and says no.
  std::function<bool(const Job&)> accepts;
  /// Which bounds it obeys on a job that it takes; none if unset.
  std::function<Obeyed(const Job&)> obeys;
  /// The default solver is the cheapest, counting the models that it would give in vain.
  std::function<Cost(const Job&)> cost = always({});
  /// The forms of its search or counter that can be asked for by name.
  std::vector<std::string> forms;
  /// Whether it obeys `Goal::first_value`.
  bool lexicographic = false;
  /// Whether its searches implement `split`.
  bool cuttable = false;
  /// Whether its searches ask `Sink::skips`, and so reach a model about as fast as they count.
  bool skips = false;
  /// Whether its counter implements `compile`. It then takes `best` too, through its circuit.
  bool compiles = false;

  /// For every question but `count` and `best`.
  std::function<std::unique_ptr<Search>(const Job&)> search;
  /// For `count`.
  std::function<std::shared_ptr<Counter>(const Job&)> counter;
  /// For `best`, unless it compiles.
  std::function<std::shared_ptr<Optimiser>(const Job&)> optimiser;

  bool declares(const Job& job) const;
  bool takes(const Job& job) const;
  /// Of the bounds that the job has the means to measure.
  Obeyed obeyed(const Job& job) const;
};

}  // namespace polyclone
