#include <doctest/doctest.h>

#include <random>

#include "targets/affine.hpp"

namespace polyclone {
namespace {

/// One byte per variable, and the right side last.
using Tableau = std::vector<std::vector<char>>;

/// Gauss-Jordan from the left. Returns the pivot of each row that remains.
std::vector<Index> reduce_by_hand(Tableau& rows, Index columns) {
  std::vector<Index> pivots;
  for (Index column = 0; column < columns; ++column) {
    const auto next = rows.begin() + pivots.size();
    const auto found = std::find_if(next, rows.end(), [&](auto& row) { return row[column] != 0; });
    if (found == rows.end()) continue;
    std::iter_swap(next, found);
    const char* source = next->data();
    for (auto& row : rows) {
      char* cells = row.data();
      if (cells == source || cells[column] == 0) continue;
      for (Index at = column; at < columns; ++at) cells[at] ^= source[at];
    }
    pivots.push_back(column);
  }
  return pivots;
}

void check_solutions(Tableau rows, Index width) {
  Equations equations{SetFamily(width), empty_row(rows.size())};
  for (const auto& row : rows) {
    std::vector<Index> terms = all_below(width);
    std::erase_if(terms, [&](Index variable) { return row[variable] == 0; });
    if (row[width] != 0) set(equations.right, equations.left.size());
    equations.left.add_list(terms);
  }
  const std::optional<AffineSystem> system = solve(equations, Budget());
  const std::vector<Index> dependent = reduce_by_hand(rows, width + 1);
  REQUIRE(system.has_value() == (dependent.empty() || dependent.back() != width));
  if (!system) return;
  REQUIRE(dependent_variables(*system) == dependent);
  REQUIRE(system->basis.size() == system->pivots.size());
  CHECK(std::ranges::is_sorted(system->pivots));

  const auto column_of = [&](Index variable) {
    BitRow solution = empty_row(width);
    for (Index row = 0; row < dependent.size(); ++row) {
      if (rows[row][variable] != 0) set(solution, dependent[row]);
    }
    if (variable < width) set(solution, variable);
    return solution;
  };
  CHECK(system->offset == column_of(width));
  for (Index row = 0; row < system->pivots.size(); ++row)
    CHECK(copy_of(system->basis[row]) == column_of(system->pivots[row]));
}

TEST_CASE("equations, sparse or dense, have the basis that plain elimination gives") {
  std::mt19937 random(1);
  check_solutions({}, 0);
  check_solutions({{1}}, 0);
  for (Index round = 0; round < 180; ++round) {
    CAPTURE(round);
    const Index width = std::array{1, 9, 64, 256, 257, 319, 320, 321, 400}[round % 9];
    const Index most_terms = std::array{2, 3, 6, 12, 300}[round % 5];
    const bool solvable = random() % 4 != 0;
    std::vector<char> planted(width);
    for (char& value : planted) value = random() % 2;
    Tableau rows(random() % (3 * width / 2 + 2), std::vector<char>(width + 1));
    for (auto& row : rows) {
      for (Index term = random() % 8 == 0 ? random() % most_terms : 0; term < most_terms; ++term) {
        const Index variable = random() % width;
        row[variable] ^= 1;
        row[width] ^= solvable ? planted[variable] : random() % 2;
      }
    }
    check_solutions(std::move(rows), width);
  }
}

TEST_CASE("a shuffled tree of equations needs no square matrix") {
  constexpr Index width = 200000;
  std::mt19937 random(2);
  std::vector<Index> names = all_below(width);
  std::shuffle(names.begin(), names.end(), random);
  Equations equations{SetFamily(width), empty_row(width - 1)};
  for (Index child = 1; child < width; ++child) {
    std::array ends{names[child], names[random() % child]};
    std::ranges::sort(ends);
    equations.left.add_list(ends);
  }
  const std::optional<AffineSystem> system = solve(equations, Budget());
  REQUIRE(system);
  REQUIRE(system->basis.size() == 1);
  CHECK(popcount(system->basis[0]) == width);
}

}  // namespace
}  // namespace polyclone
