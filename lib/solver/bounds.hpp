// Bounds are part of the question. A solver declares which it obeys, and the engine filters by the
// others, so any solver may ignore them or prune only in part.
#pragma once

#include "bits/set_family.hpp"
#include "solver/measure.hpp"

namespace polyclone {

/// The input's rows, on a target's variables. The support of a model is the weight of the rows that
/// hold every variable at which it has `value`.
struct Supports {
  SetFamily rows;
  /// By row. May be 0.
  std::vector<Index> weights;
  bool value = true;
  /// The target is a DNF, `rows` are its `allowed`, and `value` is 1.
  bool are_terms = false;
};

/// Which answers are wanted. They narrow the answers, and do not change what is extremal. A query
/// has them on its results, and a solver on its models.
struct Bounds {
  /// For the best K: the bound that will tighten as answers come in.
  enum class Aim { none, heaviest, lightest, support };

  Interval weight;
  /// A solver need only see to its lower end.
  Interval support;
  Aim aim = Aim::none;

  Index min_support() const { return static_cast<Index>(support.least); }
  bool aims_at_weight() const { return aim == Aim::heaviest || aim == Aim::lightest; }

  auto operator<=>(const Bounds&) const = default;
};

struct Obeyed {
  /// It gives and tallies only answers of the right weight.
  bool weight = false;
  /// It gives and tallies only answers with enough support, and tells the sink each one's.
  bool support = false;
  /// While counting, it can tally in `Sink::grades`.
  bool grades = false;
  /// It gives only answers that meet `Demand::side`.
  bool side = false;
};

}  // namespace polyclone
