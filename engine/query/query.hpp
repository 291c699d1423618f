#pragma once

#include "compile/problem.hpp"

namespace polyclone {

/// What a count is broken down by.
enum class By { nothing, size, column };

/// All that a question says of the results that it wants, and all that its route may depend on.
struct Query {
  enum class Purpose { list, count, sample };

  Purpose purpose = Purpose::list;
  By by = By::nothing;
  std::vector<Cell> assume;
  /// On the results as the user sees them. `Plan::lower` turns them into bounds on models.
  Bounds bounds;
  Order order = Order::any;
  bool with_supports = false;
  Shard shard;
  /// If the user has named them.
  const Solver* solver = nullptr;
  std::string form;
  /// Those that could have been named instead.
  std::vector<const Solver*> solvers;
};

/// The sizes that the options allow.
Interval sizes_of(const Options& options);

/// Throws InputError unless the options fit the problem.
Query query_of(const Problem& problem, const Options& options, Query::Purpose purpose,
               By by = By::nothing);

}  // namespace polyclone
