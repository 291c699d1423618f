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

  /// A search that cannot be cut well on the target's variables may use others of its own, from
  /// this one on. It alone is given such parts, and their assignments are as wide as they need.
  static Index first_own(std::size_t variables) { return words_for(variables) * word_bits; }
  static bool reaches_own(const Assignment& part, std::size_t variables) {
    return part.ones.size() > words_for(variables);
  }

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

  /// The search that cuts parts which a counter may be given. It is another if this one has
  /// variables of its own, and a counter is likely to beat it.
  virtual const Search& for_counter() const { return *this; }
};

class Counter;

/// What a solver is asked. The target outlives the search, but the task and its budget do not.
struct Task {
  const Target& target;
  Goal goal;
  const Budget& budget;
  /// Streams the target's CNF and returns its number of variables. Those of an Assignment come
  /// first. It may be copied into the search. Empty when the target has no compact CNF.
  std::function<std::size_t(const ClauseSink&, const Budget&)> clauses;
  Measures measures;
  /// Where the bounds start, to choose a solver by. A search reads them from its sink.
  Bounds bounds;
};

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
  std::function<bool(const Task&)> accepts;
  /// Which bounds it obeys on a task that it takes; none if unset. The default solver is the first
  /// that obeys all of a task's bounds, or else the first that obeys most.
  std::function<Obeyed(const Task&)> obeys;
  /// Whether it obeys `Goal::first_value`.
  bool lexicographic = false;
  /// Whether its searches implement `split`.
  bool cuttable = false;
  /// Whether its counter answers in polynomial time, so that listing need not be tried.
  bool closed_form = false;
  /// Whether its searches ask `Sink::skips`, and so reach a model about as fast as they count.
  bool skips = false;

  /// For every question but `count`.
  std::function<std::unique_ptr<Search>(const Task&)> search;
  /// For `count`.
  std::function<std::shared_ptr<Counter>(const Task&)> counter;
};

}  // namespace polyclone
