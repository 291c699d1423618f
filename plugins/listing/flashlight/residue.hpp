// What is left of a CNF under some values. Besides propagating units it knows which variables still
// occur in a clause that is not satisfied, which watched literals would not tell. Clauses of two
// literals, which are most of many encodings, are only implications, and cost nothing to undo.
#pragma once

#include "ranked_cnf.hpp"
#include "solver/measure.hpp"

namespace polyclone::flashlight {

/// Its literals are on ranks.
class Residue {
 public:
  Residue(const RankedCnf& cnf, const Measure& sizes);

  /// Takes the formula's units and these values of its variables. False on a conflict.
  bool start(const Assignment& fixed);
  /// Takes a value of an open rank, and what follows. False on a conflict, which must be undone.
  bool assume(Literal literal);

  /// How many values it has, to come back to.
  std::size_t mark() const { return trail_.size(); }
  void undo(std::size_t mark);
  std::span<const Literal> values_since(std::size_t mark) const {
    return std::span(trail_).subspan(mark);
  }

  /// An open rank in an unsatisfied clause, shown if any is, or `no_index`. It moves `word` past
  /// words that have none, which stays true until an undo.
  Index pick(Index& word);
  /// How many bits the unsatisfied clauses would take from the number of models, were they
  /// independent.
  std::size_t lost_bits() const;

  ConstBits open() const { return open_; }
  std::size_t open_shown() const { return open_shown_; }
  /// The shown variables at 1, by variable. The caller may change the open ones for a while.
  Bits model() { return model_; }
  Interval range() const { return range_; }
  /// How many times a clause was visited.
  std::size_t work() const { return work_; }

 private:
  struct Tally {
    Index true_literals, not_false;
  };

  struct Unpaired {
    Index rank;
    std::size_t mark;
  };

  void enqueue(Literal literal);
  bool propagate();
  bool imply(Literal literal);
  bool tally(Literal literal);
  Index busiest(Index word, Word candidates) const;
  Index in_tightest(Index end, Index otherwise) const;
  bool has_open_partner(Index rank) const;
  void satisfy(Index clause);
  void unsatisfy(Index clause);

  const RankedCnf& cnf_;
  const Measure& sizes_;
  /// By clause, unless it is a pair. They reflect the first `head_` values of the trail.
  std::vector<Tally> tallies_;
  /// By rank: the unsatisfied clauses that it is in, and whether there are any.
  std::vector<Index> uses_;
  BitRow used_;
  /// The ranks that may be in an unsatisfied pair, and those found to be in none.
  BitRow paired_;
  std::vector<Unpaired> unpaired_;
  BitRow open_, model_;
  /// By literal code.
  std::vector<std::uint16_t> holds_;
  /// The shortest clause that the last value shortened.
  Index tightest_ = no_index, tightest_length_ = no_index;
  std::vector<Literal> trail_;
  std::size_t head_ = 0, unsatisfied_ = 0, open_shown_, open_paired_ = 0, work_ = 0;
  Interval range_;
};

}  // namespace polyclone::flashlight
