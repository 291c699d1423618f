#pragma once

#include <optional>

#include "targets/assignment.hpp"

namespace polyclone {

/// How a target's model becomes a vector: each column copies a variable or is constant, and then
/// the whole may be complemented. Variables are numbered in the order of their first columns.
struct Lift {
  static constexpr Index zero = no_index, one = no_index - 1;

  /// By column: a variable, `zero` or `one`.
  std::vector<Index> sources;
  std::size_t variables = 0;
  bool complemented = false;

  static Lift identity(std::size_t width);

  std::size_t columns() const { return sources.size(); }
  bool is_constant(Index column) const { return sources[column] >= one; }
  /// The value of a constant column.
  bool constant(Index column) const { return (sources[column] == one) != complemented; }

  /// For each variable, its first column.
  std::vector<Index> first_columns() const;
  /// For each column, its variable if it is that one's first column, and else `no_index`.
  std::vector<Index> renaming() const;

  /// The same fixed values on the variables, unless the lift alone contradicts them.
  std::optional<Assignment> lower(const Assignment& on_columns) const;
  /// The same fixed values on the columns, with the constant ones.
  Assignment raise(const Assignment& on_variables) const;
};

}  // namespace polyclone
