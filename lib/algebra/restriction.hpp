#pragma once

#include <optional>

#include "algebra/vectors.hpp"
#include "polyclone/table.hpp"
#include "targets/assignment.hpp"

namespace polyclone {

/// A one-hot assignment, read as the values that each column may still take.
class Restriction {
 public:
  Restriction(const Assignment& fixed, std::size_t width, unsigned domain);

  bool allows(Column column, unsigned value) const {
    return !test(forbidden_, std::size_t{column} * domain_ + value);
  }
  bool admits(std::span<const Value> vector) const {
    return std::ranges::all_of(columns_, [&](Column at) { return allows(at, vector[at]); });
  }

  /// The columns that have lost a value: first those with at most one left, then the others.
  const std::vector<Column>& columns() const { return columns_; }

  /// The only vector that can be admitted, when no column has a choice.
  std::optional<Vector> only_vector() const;

  /// Says that a column has a value.
  Literal literal(Column column, unsigned value) const { return {column * domain_ + value, true}; }

 private:
  std::size_t width_, settled_ = 0;
  unsigned domain_;
  BitRow forbidden_;
  std::vector<Column> columns_;
};

}  // namespace polyclone
