// Between the oracle's text and the library's values.
#pragma once

#include "polyclone/polyclone.hpp"
#include "support/oracle.hpp"

namespace polyclone::testing {

Table table_of(const Rows& rows, std::size_t width);
inline Table table_of(const Rows& rows) { return table_of(rows, rows.at(0).size()); }
Vector vector_of(const std::string& digits);
std::string digits_of(const Vector& vector);

/// In the order in which they come.
Rows in_order(Results results);
/// Sorted, with any repeats.
Rows listed(const Closure& closure, Options options = {});
std::string reduced(const Closure& closure, Format format, const Options& options = {});

/// The rows that have the values.
Rows agreeing(Rows rows, const std::vector<Cell>& cells);
std::vector<Cell> random_cells(std::mt19937& random, std::size_t width);

/// So many by default, and more in a soak: POLYCLONE_TEST_ROUNDS=500 stands for 12.
int rounds(int usual);

/// A small problem with its closure by definition.
struct Instance {
  Rows rows;
  std::size_t width;
  Rules rules;
  Rows members;

  Closure closure() const { return {table_of(rows, width), rules}; }
  std::string description() const;
};

/// Seeded instances for every clone: plain ones, and ones with stars and operators. Made once.
const std::vector<Instance>& small_instances();

/// The built-in solvers that take a question on the target that a run reported.
std::vector<std::string> solvers_for(const std::string& target, const std::string& question);

}  // namespace polyclone::testing
