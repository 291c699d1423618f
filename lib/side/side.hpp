#pragma once

#include "bits/flat_lists.hpp"
#include "side/gates.hpp"

namespace polyclone {

/// A literal past `width`, moved on by so many variables. Any other stays as it is.
inline int shifted_past(int literal, std::size_t width, std::ptrdiff_t shift) {
  if (static_cast<std::size_t>(std::abs(literal)) <= width) return literal;
  return static_cast<int>(literal > 0 ? literal + shift : literal - shift);
}

/// Receives a sum, and what it must reach.
using SumSink = std::function<void(std::span<const Addend>, Weight least)>;

/// The user's constraints in one form: sums of literals that must each reach a bound. A clause is a
/// sum that must reach 1. The first `width` variables are those of a model, which fits if some
/// values of the others do.
class Side {
 public:
  explicit Side(std::size_t width = 0) : width_(width), variables_(width) {}

  std::size_t width() const { return width_; }
  std::size_t variables() const { return variables_; }
  std::size_t size() const { return least_.size(); }
  bool empty() const { return size() == 0; }

  /// Its factors are positive and fall, and its variables differ.
  std::span<const Addend> sum(std::size_t number) const { return sums_[number]; }
  Weight least(std::size_t number) const { return least_[number]; }
  /// The variable that this sum helps to define, or 0. Such a sum constrains nothing while that
  /// variable is open.
  int gate(std::size_t number) const { return gates_[number]; }

  int fresh() { return static_cast<int>(++variables_); }
  /// What they define is added. They must not outlive this, nor a move of it.
  Gates gates();
  /// Factors may have any sign, and literals may repeat or be constant.
  void add(std::vector<Addend> sum, Interval within);
  void add_clause(std::span<const int> clause, int gate = 0);

  /// The same, where `literals` on `width` other variables stand for those of a model.
  Side renamed(std::span<const int> literals, std::size_t width) const;

  /// Streams it. Its own variables follow `variables`, and the new number is returned. Without
  /// `sums`, all comes as clauses.
  std::size_t write(std::size_t variables, const ClauseSink& clauses,
                    const SumSink& sums = {}) const;

 private:
  void add_at_least(std::vector<Addend> sum, Weight least, int gate);

  std::size_t width_, variables_;
  FlatLists<Addend> sums_;
  std::vector<Weight> least_;
  std::vector<int> gates_;
};

}  // namespace polyclone
