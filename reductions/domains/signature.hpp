#pragma once

#include "algebra/vectors.hpp"
#include "core/budget.hpp"
#include "polyclone/rules.hpp"

namespace polyclone {

/// The operations of some rules, sorted by what they add to a closure. A constant adds one row,
/// and a projection or a repeated table adds nothing.
struct Signature {
  explicit Signature(const Rules& rules);

  /// The vectors, followed by one of the same width for each constant.
  std::vector<Vector> with_constants(std::vector<Vector> vectors) const;

  unsigned domain;
  std::vector<Operation> operations;
  std::vector<Value> constants;
};

/// The rows of a table, in full.
std::vector<Vector> vectors_of(const Table& table, const Budget& budget);

}  // namespace polyclone
