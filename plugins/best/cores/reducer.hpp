#pragma once

#include <deque>

#include "part.hpp"

namespace polyclone::cores {

/// Shrinks a formula by rules that keep one of its best models, and splits the rest into parts. On
/// clauses of one sign they are the usual rules for hitting sets.
class Reducer {
 public:
  /// No clause names a variable twice. Variables past the `gains` gain nothing.
  Reducer(const FlatLists<Literal>& clauses, std::size_t variables, std::span<const Weight> gains,
          Sink& sink);

  /// False if it finds that no model agrees with `fixed`.
  bool reduce(const Assignment& fixed);
  /// What is left, with no variable in common.
  std::vector<Part> parts();
  /// Gives the other variables their values, in a row that has those of the parts.
  void complete(Bits model) const;

 private:
  /// Each waits at most once at a time.
  class Agenda {
   public:
    explicit Agenda(std::size_t size) : queue_(size), waiting_(full_row(size)) {
      std::iota(queue_.begin(), queue_.end(), 0);
    }
    bool empty() const { return queue_.empty(); }
    void push(Index item) {
      if (!test(waiting_, item)) queue_.push_back(item);
      set(waiting_, item);
    }
    Index pop() {
      const Index item = queue_.front();
      queue_.pop_front();
      reset(waiting_, item);
      return item;
    }

   private:
    std::deque<Index> queue_;
    BitRow waiting_;
  };

  /// What is left of it: nothing once it is dropped.
  std::span<Literal> literals(Index clause) {
    return {literals_.data() + starts_[clause], sizes_[clause]};
  }
  Index degree(Literal literal) const { return degrees_[literal.code()]; }
  /// What it costs more than its negation.
  Weight price(Literal literal) const {
    return literal.value() ? -gains_[literal.variable()] : gains_[literal.variable()];
  }

  bool assign(Literal literal);
  void drop(Index clause);
  void examine(Literal literal);
  bool is_dominated(Literal literal);
  void fold_pendant(Literal literal);
  void drop_supersets(Index clause);
  void mark(Index clause);
  bool is_marked(Literal literal) const { return marks_[literal.code()] == mark_; }
  void spend(std::size_t steps);

  Sink& sink_;
  std::vector<Weight> gains_;
  std::vector<Literal> literals_;
  std::vector<std::size_t> starts_;
  std::vector<Index> sizes_, degrees_;
  FlatLists<Index> occurrences_;

  BitRow open_, ones_;
  /// The first of each pair is true exactly if the second is false.
  std::vector<std::pair<Literal, Literal>> folds_;

  std::vector<Literal> units_, rivals_;
  Agenda variables_to_examine_, clauses_to_compare_;
  std::vector<std::size_t> marks_;
  std::size_t mark_ = 0;
  /// The steps left for the rules that could take quadratic time.
  std::ptrdiff_t allowance_;
};

}  // namespace polyclone::cores
