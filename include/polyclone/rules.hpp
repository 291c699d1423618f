#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "polyclone/constraint.hpp"
#include "polyclone/export.h"
#include "polyclone/table.hpp"

namespace polyclone {

/// An operation on the values 0 to domain - 1, applied to vectors column by column.
class POLYCLONE_API Operation {
 public:
  static constexpr unsigned max_domain = 256;
  static constexpr unsigned max_arity = 24;
  static constexpr std::size_t max_table = std::size_t{1} << 26;

  /// A name ("maj"), a formula ("x & (y | z)") or a table ("table:0001", "table:0,1,10,...").
  /// Throws InputError.
  static Operation parse(std::string_view text, unsigned domain = 2);

  /// `table` holds the values by arguments in lexicographic order, the last changing fastest.
  /// An operation of arity 0 is a constant. Throws InputError on a wrong size or value.
  Operation(unsigned domain, unsigned arity, std::vector<std::uint8_t> table,
            std::string name = "f");

  unsigned domain() const { return domain_; }
  unsigned arity() const { return arity_; }
  const std::vector<std::uint8_t>& table() const { return table_; }
  const std::string& name() const { return name_; }

 private:
  unsigned domain_, arity_;
  std::vector<std::uint8_t> table_;
  std::string name_;
};

/// The caller's own operator on whole vectors. Its closure is found by saturation.
struct Operator {
  unsigned arity = 1;
  std::function<Vector(std::span<const Vector> arguments)> apply;
};

/// Which members of the closure are results. Vectors are compared by inclusion.
enum class Select { all, minimal, maximal };

/// What the rows are closed under, and which members are wanted.
struct Rules {
  /// A clone of Post's lattice, such as "E2" or "S10^3". It is joined with `operations`.
  std::string clone;
  std::vector<Operation> operations;
  std::vector<Operator> operators;
  /// The number of values. 0 takes it from the operations, and 2 when there are none.
  unsigned domain = 0;

  /// Columns that may be set to 1, and to 0, in any member.
  std::vector<Column> up, down;

  Select select = Select::all;
  /// Minimal and maximal members are taken without the all-zero and all-one vectors, unless kept.
  bool keep_zero = false, keep_one = false;
  /// Gives the complement of each selected member: the transversals of a hypergraph, say.
  bool complement = false;

  /// Columns that may be set to 0, and to 1, after closing. The operations do not act on what
  /// comes out.
  std::vector<Column> subsets, supersets;
  /// Keeps the vectors whose ones are all allowed by this many rows or more, repeats counted. It
  /// acts before `select` and `complement`.
  std::size_t min_support = 0;
  /// Keeps the results that meet all of these. They act last, and steer the search. For two values.
  std::vector<Constraint> where;
};

/// A `min_support` from a number of rows ("50"), or from a share of `rows` that is rounded up
/// exactly ("7%"). Throws InputError.
POLYCLONE_API std::size_t parse_support(std::string_view text, std::size_t rows);

}  // namespace polyclone
