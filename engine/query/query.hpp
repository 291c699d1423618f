#pragma once

#include "compile/problem.hpp"

namespace polyclone {

/// What a count is broken down by.
enum class By { nothing, size, column };

/// What a result must have, as the user sees it. `Route::lower` makes bounds on models of it.
struct Criteria {
  Interval size, weight = Interval::everything(), support;
};

/// The user's weights as whole numbers, in units of so many decimal places.
struct Weighting {
  std::vector<Weight> by_column;
  unsigned places = 0;

  Weight of(SetView ones) const {
    Weight weight = 0;
    ones.for_each([&](Index column) { weight += by_column[column]; });
    return weight;
  }
};

/// All that a question says of the results that it wants, and all that its route may depend on.
struct Query {
  enum class Purpose { list, count, sample };

  Purpose purpose = Purpose::list;
  By by = By::nothing;
  std::vector<Cell> assume;
  Criteria wanted;
  Weighting weighting;
  Order order = Order::any;
  bool with_supports = false;
  Shard shard;
  /// If the user has named them.
  const Solver* solver = nullptr;
  std::string form;
  /// Those that could have been named instead.
  std::vector<const Solver*> solvers;

  /// What the order ranks by, if anything, and whether the best have most of it.
  Interval Criteria::*ranked() const;
  bool ranks_high() const { return order != Order::smallest && order != Order::lightest; }
};

/// Throws InputError if a sum could overflow.
Weighting weighting_of(const Options& options);

/// The weights and the sizes that the options allow.
Interval weights_of(const Options& options, unsigned places);
Interval sizes_of(const Options& options);

/// Throws InputError unless the options fit the problem.
Query query_of(const Problem& problem, const Options& options, Query::Purpose purpose,
               By by = By::nothing);

}  // namespace polyclone
