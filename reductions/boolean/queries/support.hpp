// The support of a vector is the number of input rows that allow a 1 wherever it has one.
#pragma once

#include "boolean/compile.hpp"
#include "solver/bounds.hpp"

namespace polyclone {

/// Finds the rows behind a vector, whatever made it. Threads share it.
class RowIndex {
 public:
  /// What one thread works in.
  struct Room {
    BitRow bits;
    std::vector<Index> list, counts;
  };

  RowIndex(const Table& table, const Budget& budget);

  std::size_t size() const { return rows_.size(); }

  /// The rows that allow these ones. The view may lie in `room`.
  SetView holders(SetView ones, Room& room) const;

  /// Whether no further column is allowed by `min_support` of the vector's holders.
  bool is_maximal(SetView ones, SetView holders, std::size_t min_support, Room& room) const;

 private:
  SetFamily rows_, columns_;
  /// The columns again, if the rows are few.
  BitMatrix short_columns_;
};

/// Whether the members that have a support are, at their largest, intersections of rows: a vector
/// lies under the intersection of its rows, which has the same support.
bool holds_intersections(const Clone& clone, const Rules& rules, std::size_t width);

/// The intersections of what the rows allow.
Compiled compile_intersections(const Table& table, const Budget& budget);

/// The rows on the variables of a lift. `negated` says that a 1 in a model is a 0 in the member.
Supports supports_on(const Table& table, const Lift& lift, bool negated, const Budget& budget);

/// The same where the first terms of a DNF are the rows.
Supports supports_on(const Dnf& dnf, std::size_t rows);

}  // namespace polyclone
