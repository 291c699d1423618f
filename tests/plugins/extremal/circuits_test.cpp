#include <doctest/doctest.h>

#include <set>

#include "suite.hpp"
#include "targets/affine.hpp"

namespace polyclone::testing {
namespace {

using Sets = std::vector<BitRow>;
using Edges = std::vector<std::pair<Index, Index>>;
constexpr Goal circuits{Question::minimal, true};

AffineSystem coset_of(BitRow offset, Sets directions, std::size_t width) {
  AffineSystem system = affine_point(std::move(offset), width);
  for (BitRow& direction : directions) add_direction(system, direction);
  return system;
}

/// Lists the whole coset by rising weight, and keeps what includes nothing kept before.
Rows minimal_members(const AffineSystem& system, const BitRow& offset, bool proper) {
  std::vector<std::pair<std::size_t, BitRow>> members;
  BitRow member = offset;
  for (Word step = 1;; ++step) {
    if (!proper || any(member)) members.emplace_back(popcount(member), member);
    if (lowest(step) == system.basis.size()) break;
    toggle(member, system.basis[lowest(step)]);
  }
  std::ranges::sort(members, {}, [](const auto& entry) { return entry.first; });
  Sets minimal;
  Rows rows;
  for (const auto& entry : members) {
    const auto is_smaller = [&](const BitRow& other) { return is_subset(other, entry.second); };
    if (std::ranges::any_of(minimal, is_smaller)) continue;
    minimal.push_back(entry.second);
    rows.push_back(text_of(entry.second, system.width));
  }
  return rows;
}

/// One of the four questions, on a coset of the span.
void check_code(const Sets& directions, std::size_t width, Index question, Dice& dice) {
  const bool proper = question % 2 == 0, minimal = question / 2 % 2 == 0;
  const BitRow offset = dice.row(width, proper ? 0 : 30);
  BitRow shown = offset;
  if (!minimal) complement(shown, width);
  const AffineSystem system = coset_of(shown, directions, width);
  const Rows rows = minimal_members(system, offset, proper);
  const Goal goal{minimal ? Question::minimal : Question::maximal, proper};
  check_solver("circuits", system, goal, minimal ? rows : complements_of(rows), dice);
  if (rows.size() > 150) return;
  check_solver("exchange", system, goal, minimal ? rows : complements_of(rows), dice);
}

AffineSystem kernel_of(const Sets& checks, std::size_t width) {
  Equations equations{SetFamily(width), empty_row(checks.size())};
  for (const BitRow& check : checks) equations.left.add_bits(check);
  return *solve(equations, Budget());
}

AffineSystem cycle_space(const Edges& edges, std::size_t vertices) {
  Sets stars(vertices, empty_row(edges.size()));
  for (Index edge = 0; edge < edges.size(); ++edge) {
    set(stars[edges[edge].first], edge);
    set(stars[edges[edge].second], edge);
  }
  return kernel_of(stars, edges.size());
}

AffineSystem grid(Index rows, Index columns) {
  Edges edges;
  for (Index at = 0; at < rows * columns; ++at) {
    if (at % columns != 0) edges.emplace_back(at - 1, at);
    if (at >= columns) edges.emplace_back(at - columns, at);
  }
  return cycle_space(edges, rows * columns);
}

TEST_CASE("small cosets, with loops, parallel columns and several components") {
  Dice dice(1);
  for (Index round = 0; round < 152; ++round) {
    CAPTURE(round);
    const std::size_t width = round % 19;
    const Index percent = 10 + dice.below(45);
    Sets directions(dice.below(12));
    for (BitRow& direction : directions) direction = dice.row(width, percent);
    check_code(directions, width, round, dice);
  }
}

/// Checks that `word` passes. Each column is in `degree` of them at most, and a few are in none.
AffineSystem sparse_coset(const BitRow& word, std::size_t width, std::size_t count, Index degree,
                          Dice& dice) {
  Sets checks(count, empty_row(width));
  for (Index column = 0; column < width; ++column) {
    for (Index left = dice.chance(3) ? 0 : degree; left > 0; --left)
      set(checks[dice.below(count)], column);
  }
  Equations equations{SetFamily(width), empty_row(count)};
  for (BitRow& check : checks) {
    equations.left.add_bits(check);
    intersect(check, word);
    if (popcount(check) % 2 != 0) set(equations.right, equations.left.size() - 1);
  }
  return *solve(equations, Budget());
}

TEST_CASE("light and heavy words of codes that keep their sparse checks") {
  Dice dice(8);
  for (Index round = 0; round < 120; ++round) {
    CAPTURE(round);
    const bool proper = round % 2 == 0, minimal = round / 2 % 2 == 0;
    const std::size_t width = 24 + dice.below(round % 5 == 0 ? 50 : 25);
    const BitRow offset = dice.row(width, proper ? 0 : 15);
    BitRow shown = offset;
    if (!minimal) complement(shown, width);
    const AffineSystem system =
        sparse_coset(shown, width, width - 3 - dice.below(7), 2 + dice.below(3), dice);
    REQUIRE(!system.checks.empty());
    if (system.basis.size() > 13) continue;
    const Rows rows = minimal_members(system, offset, proper);
    check_sizes("circuits", system, {minimal ? Question::minimal : Question::maximal, proper},
                minimal ? rows : complements_of(rows), dice);
    const Target target = system;
    check_sizes("gray", target, {},
                models_of(*search_of("gray", target, {}), target, Assignment(width)), dice);
  }
}

TEST_CASE("a system forgets its checks when its directions change") {
  const AffineSystem cycles = grid(3, 3);
  CHECK(cycles.checks.size() == 9);
  Assignment fixed(cycles.width);
  fixed.add({0, true});
  CHECK(restricted(cycles, fixed, Budget()).value_or(cycles).checks.empty());
  AffineSystem wider = cycles;
  REQUIRE(add_direction(wider, fixed.ones));
  CHECK(wider.checks.empty());
}

TEST_CASE("long codes of small rank, around the word borders") {
  Dice dice(2);
  Index question = 0;
  for (const std::size_t width : {63, 64, 65, 127, 128, 129, 200}) {
    CAPTURE(width);
    for (const auto& [rank, percent] : {std::pair(5, 50), std::pair(8, 4)}) {
      Sets directions(rank);
      for (BitRow& direction : directions) direction = dice.row(width, percent);
      check_code(directions, width, question++, dice);
    }
    ++question;
  }
}

TEST_CASE("long codes of high rank: the circuits of a direct sum are those of its parts") {
  Dice dice(3);
  for (const auto& [parts, length] : {std::pair(5, 13), std::pair(8, 16), std::pair(3, 43)}) {
    const std::size_t width = parts * length;
    Sets all_directions;
    Rows expected;
    for (int part = 0; part < parts; ++part) {
      Sets directions(6, empty_row(width));
      for (BitRow& direction : directions) {
        for (const Index at : indices_of(dice.row(length, 40))) set(direction, at * parts + part);
      }
      const BitRow zero = empty_row(width);
      const Rows rows = minimal_members(coset_of(zero, directions, width), zero, true);
      expected.insert(expected.end(), rows.begin(), rows.end());
      all_directions.insert(all_directions.end(), directions.begin(), directions.end());
    }
    const Target system = coset_of(empty_row(width), all_directions, width);
    check_solver("circuits", system, circuits, expected, dice);
    check_solver("exchange", system, circuits, expected, dice);
  }
}

TEST_CASE(
    "long cosets of high rank: the extremal vectors of a direct sum combine those of its parts") {
  Dice dice(4);
  for (const auto& [parts, length] : {std::pair(4, 17), std::pair(4, 33)}) {
    const std::size_t width = parts * length;
    Sets all_directions;
    BitRow whole_offset = empty_row(width);
    Rows expected{std::string(width, '0')};
    for (int part = 0; part < parts; ++part) {
      Sets rows(5, empty_row(width));
      for (BitRow& row : rows) {
        for (const Index at : indices_of(dice.row(length, 15))) set(row, at * parts + part);
      }
      const Sets directions(rows.begin() + 1, rows.end());
      Rows combined;
      for (const std::string& own :
           minimal_members(coset_of(rows[0], directions, width), rows[0], false)) {
        for (std::string row : expected) {
          std::ranges::transform(row, own, row.begin(), std::bit_or());
          combined.push_back(row);
        }
      }
      expected = combined;
      unite(whole_offset, rows[0]);
      all_directions.insert(all_directions.end(), directions.begin(), directions.end());
    }
    REQUIRE(coset_of(whole_offset, all_directions, width).pivots.size() >= 15);  // too many to scan
    check_solver("circuits", coset_of(whole_offset, all_directions, width), {Question::minimal},
                 expected, dice);
    complement(whole_offset, width);
    check_solver("circuits", coset_of(whole_offset, all_directions, width), {Question::maximal},
                 complements_of(expected), dice);
  }
}

TEST_CASE("exchange gives the first circuits of a long dense code") {
  Dice dice(5);
  Sets directions(100);
  for (BitRow& direction : directions) direction = dice.row(200, 50);
  const AffineSystem code = coset_of(empty_row(200), directions, 200);
  const Rows first = first_answers("exchange", code, circuits, 200);
  CHECK(std::set(first.begin(), first.end()).size() == 200);
  for (const std::string& word : first) {
    Assignment within(200);
    for (Index column = 0; column < 200; ++column) {
      if (word[column] == '0') within.add({column, false});
    }
    const AffineSystem inside = *restricted(code, within, Budget());
    REQUIRE(inside.basis.size() == 1);
    CHECK(text_of(inside.basis[0], 200) == word);
  }
}

TEST_CASE("the cycles of complete graphs, grids and ladders") {
  Edges complete;
  for (Index a = 0; a < 9; ++a) {
    for (Index b = 0; b < a; ++b) complete.emplace_back(a, b);
  }
  at_each_simd_level([&] {
    CHECK(count_with("circuits", cycle_space(complete, 9), circuits) == 62814);
    CHECK(count_with("circuits", grid(5, 5), circuits) == 9349);
    CHECK(count_with("circuits", grid(2, 40), circuits) == 40 * 39 / 2);
    CHECK(count_with("circuits", grid(70, 2), circuits) == 70 * 69 / 2);
  });
  CHECK(count_with("exchange", grid(4, 4), circuits) == 213);
}

TEST_CASE("the minimal words of the Hamming and Golay codes") {
  Sets checks(5, empty_row(31));
  for (Index column = 0; column < 31; ++column) {
    for (const Index row : ones(Word{column + 1})) set(checks[row], column);
  }
  CHECK(count_with("circuits", kernel_of(checks, 31), circuits) == 155 + 1085 + 5208 + 13888);

  Sets shifts;
  for (Index shift = 0; shift < 12; ++shift) shifts.push_back({Word{0xc75} << shift | bit(23)});
  CHECK(count_with("circuits", coset_of({0}, shifts, 24), circuits) == 759 + 2576);
}

TEST_CASE("a coset with few answers beside a component with very many circuits") {
  // The paths between two corners of a triangle, which shares a vertex with K14.
  Edges edges{{0, 14}, {14, 15}, {15, 0}};
  for (Index a = 0; a < 14; ++a) {
    for (Index b = 0; b < a; ++b) edges.emplace_back(a, b);
  }
  AffineSystem paths = cycle_space(edges, 16);
  set(paths.offset, 0);
  reduce_by_basis(paths, paths.offset);
  CHECK(count_with("circuits", paths, {Question::minimal}) == 2);
  CHECK(count_with("exchange", paths, {Question::minimal}) == 2);
}

}  // namespace
}  // namespace polyclone::testing
