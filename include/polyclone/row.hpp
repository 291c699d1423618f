#pragma once

#include <cstddef>
#include <cstdint>
#include <iosfwd>
#include <span>
#include <string>
#include <vector>

#include "polyclone/decimal.hpp"
#include "polyclone/export.h"
#include "polyclone/table.hpp"

namespace polyclone {

struct Block;

/// A view of one result. It is valid until the run moves on; `values()` makes a copy to keep.
class POLYCLONE_API Row {
 public:
  /// For the library's own use.
  Row(const Block& block, std::size_t index) : block_(&block), index_(index) {}

  std::size_t size() const;
  /// The value in a column below `size()`.
  unsigned operator[](std::size_t column) const;
  Vector values() const;
  /// The columns that are not 0, rising.
  std::vector<Column> support() const;
  /// One digit per column, or numbers between spaces when a value is above 9.
  std::string to_string() const;

  /// `values()` and `support()` without allocating. Each takes room for `size()` entries, or
  /// throws InputError. `copy_support` returns the part that it filled.
  void copy_values(std::span<std::uint8_t> room) const;
  std::span<Column> copy_support(std::span<Column> room) const;

  /// How many input rows allow all of its ones, and which, rising. Each throws InputError unless
  /// `Options::show` asked for it.
  std::size_t frequency() const;
  std::vector<std::size_t> holders() const;
  /// Needs `Options::show.weight`.
  Decimal weight() const;

 private:
  const Block* block_;
  std::size_t index_;
};

/// A view of one or more results that were found together. It is valid until the run moves on.
class POLYCLONE_API RowBlock {
 public:
  /// For the library's own use.
  explicit RowBlock(const Block& block) : block_(&block) {}

  std::size_t size() const;
  std::size_t width() const;
  /// A result below `size()`.
  Row operator[](std::size_t index) const { return {*block_, index}; }

  /// Writes the results one after another, as `width()` values each. Throws InputError if there is
  /// less room.
  void copy_values(std::span<std::uint8_t> room) const;
  /// Likewise as `(width() + 63) / 64` words each, in which bit c says that column c is not 0.
  void copy_bits(std::span<std::uint64_t> room) const;

 private:
  const Block* block_;
};

POLYCLONE_API std::ostream& operator<<(std::ostream& out, const Row& row);

}  // namespace polyclone
