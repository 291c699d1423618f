#pragma once

#include "formula.hpp"

namespace polyclone::components {

/// Unit propagation on watched literals, over clauses that may be set aside and added meanwhile.
class Prober {
 public:
  Prober(std::size_t width, Effort& effort)
      : effort_(effort), holds_(2 * width), watches_(2 * width) {}

  /// These two are for when nothing is assumed. A clause loses its false literals.
  void add(std::span<const Literal> clause);
  void add_unit(Literal literal) { refuted_ = refuted_ || !assume(literal); }
  bool refuted() const { return refuted_; }

  std::size_t clauses() const { return clauses_.size(); }
  /// Its literals come in no fixed order.
  std::span<const Literal> clause(Index number) const {
    return {&literals_[clauses_[number].start], clauses_[number].size};
  }
  /// A clause that is set aside may come back.
  enum class State : std::uint8_t { active, aside, dropped };
  bool is_active(Index number) const { return states_[number] == State::active; }
  void set_state(Index number, State state) { states_[number] = state; }

  /// False if that breaks a clause.
  bool assume(Literal literal);
  bool holds(Literal literal) const { return holds_[literal.code()] != 0; }
  std::span<const Literal> trail() const { return trail_; }
  void undo_to(std::size_t length);

 private:
  struct Place {
    std::size_t start, size;
  };
  struct Watch {
    /// Another literal of the clause. While it holds, the clause need not be read.
    Literal blocker;
    Index clause : 31, is_pair : 1;
  };

  void assign(Literal literal);
  bool visit_watches(Literal failed);

  Effort& effort_;
  std::vector<Literal> literals_, trail_;
  std::vector<Place> clauses_;
  std::vector<State> states_;
  /// By literal code.
  std::vector<std::uint8_t> holds_;
  std::vector<std::vector<Watch>> watches_;
  bool refuted_ = false;
};

}  // namespace polyclone::components
