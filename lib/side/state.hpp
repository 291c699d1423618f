#pragma once

#include <memory>

#include "bits/set_view.hpp"
#include "core/budget.hpp"
#include "propagation/scratch.hpp"
#include "sat/sat.hpp"
#include "side/side.hpp"

namespace polyclone {

/// Unit propagation on side constraints, which also knows when they are sure to hold. Literals are
/// as in DIMACS. Copies share all that never changes.
class SideState {
 public:
  explicit SideState(std::shared_ptr<const Side> side);

  const Side& side() const { return *side_; }
  /// The variables of a model that some constraint names.
  ConstBits named() const { return index_->named; }
  /// 1 if the literal holds, -1 if its negative does, and else 0.
  int truth(int literal) const { return literal > 0 ? values_[literal] : -values_[-literal]; }
  bool is_own(int literal) const { return static_cast<std::size_t>(std::abs(literal)) > width_; }

  /// What holds, in order.
  std::span<const int> trail() const { return trail_; }
  /// Each of these adds what follows. After false, for a conflict, only `undo` may be called.
  bool start();
  bool assign(int literal);
  /// Keeps so much of the trail.
  void undo(std::size_t kept);

  /// What a sum still lacks, if it matters.
  Weight missing(std::size_t sum) const {
    const Standing& standing = standings_[sum];
    return standing.gate != 0 && values_[standing.gate] == 0 ? 0 : standing.missing;
  }
  /// An open literal of the model that would help a tight constraint, or 0 if the open variables of
  /// the model no longer matter.
  int doubt();
  /// False if that is so, and no values of the constraints' own variables fit.
  bool may_hold(const Budget& budget);
  /// Whether a whole model fits, which agrees with the trail. It changes nothing.
  bool admits(SetView model, const Budget& budget);

 private:
  struct Occurrence {
    Index sum;
    Weight factor;
  };
  struct Occurrences {
    /// By the code of a literal.
    FlatLists<Occurrence> lists;
    BitRow named;
  };
  struct Standing {
    /// What the sum may still lose, what it must still gain, and its largest factor.
    Weight slack, missing, largest;
    int gate;
  };

  std::span<const Occurrence> occurrences(int literal) const;
  void put(int literal);
  bool check(std::size_t sum);
  bool propagate(std::size_t from);
  int open_literal_near(std::size_t sum);

  std::shared_ptr<const Side> side_;
  std::shared_ptr<const Occurrences> index_;
  std::size_t width_;
  std::vector<std::int8_t> values_;
  std::vector<Standing> standings_;
  std::vector<int> trail_;

  /// Whether the last `doubt` has met a sum that only own variables can satisfy.
  bool undecided_ = false;
  Scratch<BitRow> visited_;
  Scratch<std::vector<Index>> queue_;
  Scratch<std::unique_ptr<Sat>> sat_;
};

}  // namespace polyclone
