#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <span>

namespace polyclone {

/// The one way to CaDiCaL. Literals are as in DIMACS.
class Sat {
 public:
  /// `phase` is the value that it tries first.
  explicit Sat(bool phase = true);
  ~Sat();

  void add(std::span<const int> clause);

  /// Keeps `fresh` clear of the variables up to this one.
  void reserve(int variables);
  /// A variable past those that are reserved.
  int fresh();

  /// Whether the clauses and the assumptions have a model. While it searches it calls `poll`, whose
  /// exceptions pass through.
  bool solve(std::span<const int> assumptions, const std::function<void()>& poll);
  /// The same, but it gives up after so many conflicts.
  std::optional<bool> solve_within(int conflicts, std::span<const int> assumptions,
                                   const std::function<void()>& poll);
  /// How many clauses it has learnt so far: a measure of work that needs no clock.
  std::size_t learnt() const;

  /// Only between a `solve` that found a model and the next change: else CaDiCaL aborts. A
  /// variable in no clause has either value.
  bool value(int variable) const;
  /// Likewise after a `solve` that found none: whether the proof used this assumption.
  bool failed(int assumption) const;

 private:
  struct Engine;
  std::unique_ptr<Engine> engine_;
};

}  // namespace polyclone
