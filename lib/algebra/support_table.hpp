#pragma once

#include "bits/bit_matrix.hpp"
#include "core/budget.hpp"

namespace polyclone {

/// For each set of fewer than `scope` choices, a row of bits: the choices that some model makes
/// together with them. Sets are numbered by size, then in the combinatorial number system.
class SupportTable {
 public:
  SupportTable() = default;
  /// All rows start empty.
  SupportTable(std::size_t choices, unsigned scope, const Budget& budget);

  /// The most nodes that one constraint spans.
  unsigned scope() const { return scope_; }

  Bits operator[](std::span<const Index> rising) { return rows_[number(rising)]; }
  ConstBits operator[](std::span<const Index> rising) const { return rows_[number(rising)]; }

 private:
  std::size_t number(std::span<const Index> rising) const {
    std::size_t sum = 0;
    for (std::size_t at = 0; at < rising.size(); ++at) sum += terms_[at][rising[at]];
    return sum;
  }

  unsigned scope_ = 0;
  /// What a choice adds to a set's number, by its place in the set.
  std::vector<std::vector<std::size_t>> terms_;
  BitMatrix rows_;
};

/// Steps to the next subset of 0..size-1 with as many members. False after the last.
inline bool next_subset(std::span<Index> rising, std::size_t size) {
  for (std::size_t at = rising.size(); at-- > 0; --size) {
    if (rising[at] + 1 == size) continue;
    ++rising[at];
    while (++at < rising.size()) rising[at] = rising[at - 1] + 1;
    return true;
  }
  return false;
}

}  // namespace polyclone
