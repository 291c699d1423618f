#pragma once

#include <memory>
#include <span>

#include "core/budget.hpp"

namespace polyclone {

/// CaDiCaL, behind an interface that cannot be misused into aborting. Literals are as in DIMACS.
class Sat {
 public:
  Sat();
  ~Sat();

  void add(std::span<const int> clause);

  /// Whether the clauses and the assumptions have a model. While
  /// it searches it calls `poll`, whose exceptions pass through.
  bool solve(std::span<const int> assumptions, const std::function<void()>& poll);

  /// In the last model, which lasts until the next change. A variable in no clause is false.
  bool value(int variable) const;

 private:
  struct Engine;
  std::unique_ptr<Engine> engine_;
};

}  // namespace polyclone
