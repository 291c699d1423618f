// Asks a closure every kind of question, and compares with its members.
#pragma once

#include <doctest/doctest.h>

#include <algorithm>

#include "support/instances.hpp"
#include "support/walks.hpp"

namespace polyclone::testing {

inline std::vector<Column> random_columns(std::mt19937& random, std::size_t width) {
  const unsigned share = random() % 4;
  std::vector<Column> columns;
  for (Column column = 0; column < width; ++column) {
    if (random() % 3 < share) columns.push_back(column);
  }
  return columns;
}

/// The members with their subsets and supersets, by definition.
inline Rows relaxed_rows(const Rows& members, const Rules& rules) {
  return saturate(members, {}, {rules.supersets.begin(), rules.supersets.end()},
                  {rules.subsets.begin(), rules.subsets.end()});
}

inline Rows sized(Rows rows, const Options& options) {
  std::erase_if(rows, [&](const std::string& row) {
    const std::size_t size = std::ranges::count(row, '1');
    return size < options.min_size || size > options.max_size.value_or(SIZE_MAX);
  });
  return rows;
}

inline void check_parts(const Closure& closure, const Rows& members, Options options) {
  options.threads = 2;
  CHECK(listed(closure, options) == members);
  options.threads = 1;
  Rows joined;
  for (options.shard = {1, 3}; options.shard.index <= 3; ++options.shard.index) {
    const Rows part = listed(closure, options);
    CHECK(closure.count(options) == part.size());
    joined.insert(joined.end(), part.begin(), part.end());
  }
  std::ranges::sort(joined);
  CHECK(joined == members);
}

/// The members are sorted.
inline void check_listing(const Closure& closure, const Rows& members, std::mt19937& random) {
  const std::size_t width = closure.names().size();
  CHECK(listed(closure) == members);
  CHECK(closure.count() == members.size());
  CHECK(in_order(closure.enumerate({.order = Order::lex})) == members);

  Options options{.solver = "flashlight"};
  if (random() % 2 == 0) options.assume = random_cells(random, width);
  if (random() % 2 == 0) options.min_size = random() % (width + 1);
  if (random() % 2 == 0) options.max_size = options.min_size + random() % width;
  const Rows wanted = sized(agreeing(members, options.assume), options);
  CHECK(listed(closure, options) == wanted);
  CHECK(closure.count(options) == wanted.size());
  if (random() % 4 == 0) check_parts(closure, wanted, options);
  options.order = Order::lex;
  CHECK(in_order(closure.enumerate(options)) == wanted);
  if (wanted.empty()) return;

  const auto size_of = [](const std::string& row) { return std::ranges::count(row, '1'); };
  const auto [smallest, largest] = std::ranges::minmax(wanted, {}, size_of);
  options.order = random() % 2 == 0 ? Order::largest : Order::smallest;
  options.limit = 1;
  CHECK(size_of(in_order(closure.enumerate(options)).at(0)) ==
        size_of(options.order == Order::largest ? largest : smallest));
}

inline void check_queries(const Closure& closure, const Rows& members, std::mt19937& random) {
  const std::size_t width = closure.names().size();
  for (const std::string& vector : random_rows(random, 8, width, 0.5))
    CHECK(closure.contains(vector_of(vector)) == std::ranges::binary_search(members, vector));
  for (const std::string& drawn :
       members.empty() ? Rows() : in_order(closure.sample(3, random()))) {
    CHECK(std::ranges::binary_search(members, drawn));
    CHECK(closure.contains(vector_of(drawn)));
  }

  const std::vector<Cell> fixed = random_cells(random, width);
  const Rows left = agreeing(members, fixed);
  std::vector<Cell> shared;
  for (Column column = 0; column < width && !left.empty(); ++column) {
    const Cell cell{column, static_cast<std::uint16_t>(left[0][column] - '0')};
    if (agreeing(left, {cell}) == left) shared.push_back(cell);
  }
  CHECK(closure.propagate(fixed) == (left.empty() ? std::nullopt : std::optional(shared)));
  CHECK(fault_in_walk(closure, members, 10, random) == "");

  Formula exported{.names = closure.names()};
  std::vector<int> columns(width);
  std::ranges::generate(columns, [next = 0]() mutable { return ++next; });
  closure.add_clauses(
      columns, [&] { return static_cast<int>(width + ++exported.hidden); },
      [&](std::span<const int> clause) {
        exported.clauses.insert(exported.clauses.end(), clause.begin(), clause.end());
        exported.clauses.push_back(0);
      });
  CHECK(listed(Closure(exported)) == members);
}

}  // namespace polyclone::testing
