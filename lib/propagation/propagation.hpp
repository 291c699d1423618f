// Incremental propagation on a target's variables. This class keeps the trail, the levels, the
// minimum support and the reasons. Each target adds one step: what follows from some new values.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "propagation/frequency.hpp"
#include "propagation/scratch.hpp"
#include "targets/assignment.hpp"

namespace polyclone {

/// At level 0 nothing is known, not even what all models share. So start with a `fix`, if only of
/// nothing. One thread uses it at a time, but many may copy it. The target must outlive it.
class Propagation {
 public:
  /// The variables `64 * word + i`, for each bit i, came to have `value`.
  struct Change {
    Word bits;
    Index word;
    bool value;
  };

  virtual ~Propagation() = default;
  Propagation& operator=(const Propagation&) = delete;

  /// The same state with the same levels. What never changes is shared.
  virtual std::unique_ptr<Propagation> copy() const = 0;

  std::size_t variables() const { return variables_; }
  /// The fixed values and all that follows from them.
  const Assignment& known() const { return known_; }
  std::size_t level() const { return levels_.size(); }

  /// Opens a level with these values and what follows. If no model has them, it returns false and
  /// changes nothing. Neither does an exception.
  bool fix(std::span<const Literal> literals, const Budget& budget) {
    return extend(literals, true, budget);
  }
  bool fix(Literal literal, const Budget& budget) { return extend({&literal, 1}, true, budget); }
  bool fix(const Assignment& fixed, const Budget& budget);
  /// Whether `fix` would succeed. It may be much quicker, and changes nothing.
  bool admits(std::span<const Literal> literals, const Budget& budget);
  bool admits(const Assignment& fixed, const Budget& budget);
  /// What `known` would be after `fix`, if that succeeds. It changes nothing either.
  std::optional<Assignment> after(const Assignment& fixed, const Budget& budget);

  /// Keeps this many levels, at most as many as there are.
  void backtrack(std::size_t kept);

  /// What became known, in order, after there were `earlier` levels.
  std::span<const Change> changes_since(std::size_t earlier) const {
    return std::span(trail_).subspan(earlier < level() ? levels_[earlier].changes : trail_.size());
  }
  /// What a model can weigh now, if that was `range` when there were `earlier` levels.
  Interval narrowed(Interval range, const Measure& measure, std::size_t earlier) const;
  /// An open literal that a search should settle first, since it is not complete there.
  virtual std::optional<Literal> doubt() { return std::nullopt; }
  /// The literals that were fixed while they were open, in order.
  std::span<const Literal> decisions() const { return decisions_; }

  /// For a known literal: decisions, no later than it, that give it in every model. Where the
  /// propagation is complete none can be left out. Valid until the next explanation.
  std::span<const Literal> reason(Literal literal, const Budget& budget);
  /// Likewise after `fix` has refused these literals: some of them and of the decisions, which no
  /// model has together.
  std::span<const Literal> conflict(std::span<const Literal> refused, const Budget& budget);

  /// At level 0: keeps count of the support from now on. That is complete if the models are closed
  /// under intersection and hold the rows. Else it is sound, and exact once nothing is open.
  /// `nothing_follows` says that the zeros of rare variables tell the target nothing new.
  void measure(const Supports& supports, const Budget& budget, bool nothing_follows = false);
  /// Leaves only the models with this much support, from the next `fix` on. It may rise at any
  /// level. Needs `measure`.
  void require_support(Index least) { frequency_->require(least); }
  /// The most support that a model may still have; its own once nothing is open. Needs `measure`.
  Index support() const { return frequency_->support(); }

 protected:
  explicit Propagation(std::size_t variables) : variables_(variables), known_(variables) {}
  Propagation(const Propagation&) = default;

  struct Step {
    /// How many steps are in force before this one. Step 0 starts from scratch; every later one
    /// has new values, and comes after steps that inferred.
    std::size_t number;
    /// Already in `known()`. They were open, and are of different variables.
    std::span<const Literal> fresh;
    /// If false, only the answer matters, and the step will be undone at once.
    bool infer;
    const Budget& budget;
  };

  /// Whether a model has the known values; and `learn`s what follows. A level may take several.
  virtual bool absorb(const Step& step) = 0;
  /// Only the first `steps` steps stay in force, however the others ended. `known()` still has
  /// what they learnt. State that is kept by step number needs no undoing.
  virtual void undo(std::size_t /*steps*/) {}

  // What is known already is skipped. To learn its opposite fails the step.
  void learn(Index word, bool value, Word bits) {
    Word& side = known_.side(value)[word];
    bits &= ~side;
    if (bits == 0) return;
    clashed_ |= (known_.side(!value)[word] & bits) != 0;
    trail_.push_back({bits, word, value});
    side |= bits;
  }
  void learn(Literal literal) {
    learn(literal.variable() / word_bits, literal.value(), bit(literal.variable()));
  }
  void learn(ConstBits variables, bool value) {
    for (Index word = 0; word < variables.size(); ++word) learn(word, value, variables[word]);
  }
  void learn(SetView variables, bool value);
  bool clashed() const { return clashed_; }

  /// Writes the variables that are not known.
  void find_open(BitRow& row) const;
  /// Counts work, in words or so, and checks the budget when one call has done much.
  void spend(std::size_t work, const Budget& budget) {
    work_ += work;
    if (work_ < 1 << 20) return;
    work_ = 0;
    budget.check();
  }

 private:
  /// How much of each stack there was before a level.
  struct Level {
    std::size_t changes, decisions, steps;
  };

  bool extend(std::span<const Literal> literals, bool infer, const Budget& budget);
  bool settle(std::span<const Literal> literals, bool infer, const Budget& budget);
  bool keep_frequent(bool infer, const Budget& budget);
  std::span<const Literal> literals_of(const Assignment& fixed);
  std::span<const Literal> shrink(std::size_t kept, const Budget& budget);

  std::size_t variables_, steps_ = 0, work_ = 0;
  Assignment known_;
  bool clashed_ = false;
  std::vector<Change> trail_;
  std::vector<Literal> decisions_;
  std::vector<Level> levels_;
  std::optional<Frequency> frequency_;
  bool rare_is_final_ = false;

  Scratch<std::vector<Literal>> literals_, suspects_;
  Scratch<BitRow> row_;
  /// A second state, on which explanations are tried out.
  Scratch<std::unique_ptr<Propagation>> trial_;
};

/// Gives a propagation its `copy`.
template <class Derived>
class Copyable : public Propagation {
 public:
  std::unique_ptr<Propagation> copy() const final {
    return std::make_unique<Derived>(static_cast<const Derived&>(*this));
  }

 protected:
  using Propagation::Propagation;
};

}  // namespace polyclone
