#pragma once

#include <cstddef>
#include <memory>
#include <span>

#include "polyclone/closure.hpp"

namespace polyclone {

/// A closure as a constraint inside the caller's own search.
///
/// Literals are numbered as in DIMACS. Over two values, `c + 1` says that column c is 1, and its
/// negative that it is 0. Otherwise `c * domain + v + 1` says that column c has the value v.
///
/// It is complete: each value that it leaves is that of some member with all the assigned ones. A
/// call takes polynomial time and, once warm, allocates nothing, except where completeness is hard
/// and it has to search: for a general formula, for a minimum support without intersection, and
/// over a larger domain unless values are only fixed under a near-unanimity operation.
///
/// Under `Rules::where` it is not complete. It gives what follows from the closure and from each
/// constraint by itself, and it is exact once all columns are assigned.
///
/// One thread uses it at a time; copies are independent. Every function throws InputError on a
/// wrong argument, and a call that throws changes nothing.
class POLYCLONE_API Propagator {
 public:
  /// Needs `Select::all`. It keeps the closure alive. The limits are for the set-up, which
  /// propagators of one closure share.
  explicit Propagator(const Closure& closure, const Limits& limits = {});
  /// A copy has the same levels, and shares all that never changes.
  Propagator(const Propagator& other);
  Propagator& operator=(const Propagator& other);
  Propagator(Propagator&& other) noexcept;
  Propagator& operator=(Propagator&& other) noexcept;
  ~Propagator();

  /// What each later call may spend, before it throws Stopped.
  void set_limits(Limits limits);

  /// The literals run from 1 to this.
  int variables() const;
  /// Says that a column has a value.
  int literal(Column column, unsigned value) const;

  /// Makes the literals true. If no member is left it returns false, and has failed.
  bool assign(std::span<const int> literals);
  bool assign(int literal) { return assign({&literal, 1}); }
  bool fix(Column column, unsigned value) { return assign(literal(column, value)); }
  bool remove(Column column, unsigned value) { return assign(-literal(column, value)); }
  /// It stays so until the level is left. Without any member it has failed from the start.
  bool failed() const;

  /// 1 if the literal was assigned or follows, -1 if its negative was or does, and else 0.
  int truth(int literal) const;
  bool allows(Column column, unsigned value) const { return truth(literal(column, value)) >= 0; }
  /// The literals that follow and that no call has given yet. Backtracking forgets the calls that
  /// it undoes. Valid until the next one.
  std::span<const int> take_inferred();

  /// Starts at 0.
  std::size_t level() const;
  /// Opens a new level.
  void push();
  /// Returns to a level, as it was at the `push` that left it.
  void backtrack(std::size_t level);

  /// Clauses that every member satisfies, and valid until the next of them. That for an inferred
  /// literal has it first, and then the negatives of literals that were assigned before it came to
  /// follow. That for a failure has only such negatives. Where it is complete, none of them
  /// can be left out.
  std::span<const int> reason(int literal);
  std::span<const int> conflict();

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace polyclone
