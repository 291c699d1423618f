#pragma once

#include "circuit/chances.hpp"
#include "compile/problem.hpp"
#include "solver/weighting.hpp"

namespace polyclone {

/// What a count is broken down by.
enum class By { nothing, size, column };

/// What a result must have, as the user sees it. `Route::lower` makes bounds on models of it.
struct Criteria {
  Interval size, weight = Interval::everything(), support;
};

/// All that a question says of the results that it wants, and all that its route may depend on.
struct Query {
  enum class Purpose { list, count, sample };

  Purpose purpose = Purpose::list;
  By by = By::nothing;
  std::vector<Cell> assume;
  Criteria wanted;
  /// What `wanted.weight` is measured in: the weights, or the factors of a side constraint.
  Weighting weighting;
  Order order = Order::any;
  bool with_supports = false;
  Shard shard;
  /// If the user has named them.
  const Solver* solver = nullptr;
  std::string form;
  /// Those that could have been named instead.
  std::vector<const Solver*> solvers;
  /// By column, if results count by their chances.
  std::optional<Odds> odds;
  /// Whether a counter must compile.
  bool needs_circuit = false;

  /// What the order ranks by, if anything, and whether the best have most of it.
  Interval Criteria::*ranked() const;
  bool ranks_high() const { return order != Order::smallest && order != Order::lightest; }
};

/// The weights and the sizes that the options allow.
Interval weights_of(const Options& options, unsigned places);
Interval sizes_of(const Options& options);

bool has_chances(const Problem& problem, const Options& options);
/// Makes the query go by chances. A value that has none is ruled out. Throws InputError.
void add_chances(Query& query, const Problem& problem, const Options& options);

/// Throws InputError unless the options fit the problem.
Query query_of(const Problem& problem, const Options& options, Query::Purpose purpose,
               By by = By::nothing);

}  // namespace polyclone
