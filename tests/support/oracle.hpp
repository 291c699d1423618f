// Boolean closures by their definition. Nothing here shares code with the library.
#pragma once

#include <bitset>
#include <functional>
#include <random>
#include <string>
#include <vector>

namespace polyclone::testing {

using Rows = std::vector<std::string>;
using Point = std::bitset<320>;

struct Function {
  unsigned arity;
  std::function<Point(const Point*)> apply;
  bool symmetric = false;
};

struct NamedClone {
  std::string name;
  std::vector<Function> base;
};

/// Every clone of Post's lattice, the infinite families with degrees 2 to 4.
const std::vector<NamedClone>& all_clones();
const NamedClone& clone_named(const std::string& name);

/// From its values, the last argument changing fastest.
Function function_of(const std::string& table);

/// Applies the functions and the operators until nothing new appears. The result is sorted.
Rows saturate(const Rows& cubes, const std::vector<Function>& functions,
              const std::vector<unsigned>& up = {}, const std::vector<unsigned>& down = {});

/// The same under AND alone, for rows of any width without stars.
Rows intersections(const Rows& rows);

/// The maximal or minimal rows, once the all-zero and all-one rows are removed unless kept.
Rows extremal(Rows rows, bool maximal, bool keep_zero, bool keep_one);

/// All rows of a width, sorted.
Rows all_rows(std::size_t width);

/// Each cell is a star with one chance, and else a one with the other.
Rows random_rows(std::mt19937& random, std::size_t rows, std::size_t width, double ones,
                 double stars = 0);

}  // namespace polyclone::testing
