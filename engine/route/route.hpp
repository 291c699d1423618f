#pragma once

#include "query/query.hpp"

namespace polyclone {

/// A solver, what it is asked, which bounds it sees to by itself, and what it expects to cost.
struct Method {
  const Solver* solver = nullptr;
  Demand demand;
  Obeyed obeyed;
  Cost cost;

  bool is_in_order() const { return demand.goal.first_value.has_value(); }
  /// Whether the engine has to filter what it gives.
  bool leaves_measure() const { return demand.bounds.weight.binds() && !obeyed.weight; }
  bool leaves_support() const { return demand.bounds.support.binds() && !obeyed.support; }
};

/// How a query is answered. Where it has several methods, the estimates could not tell, and they
/// race.
struct Route {
  const Problem& problem;
  const Plan& plan;
  /// Simplified.
  Query query;
  /// The assumptions on the target's variables, unless there is plainly no result.
  std::optional<Assignment> fixed;
  /// The side constraints that neither the target nor the gauge holds, and whether few cubes do.
  std::shared_ptr<const Side> side;
  bool few_cubes = true;
  /// The one of size and weight that solvers prune by.
  Interval Criteria::*gauged = &Criteria::size;
  std::shared_ptr<const Gauge> gauge;
  /// Whether the engine has to look at each result's size, and weight, even if a solver obeys that.
  bool filters_size = false, filters_weight = false;

  Method lister;
  /// Counts without listing.
  std::optional<Method> counter;
  /// Lists in the order that the lister's results would have to be sorted into.
  std::optional<Method> in_order;
  /// Is slower for each result, but may get through where the lister finds nothing for long.
  std::optional<Method> rival;
  /// Each finds one best model by `aim`, again and again.
  std::vector<Method> optimisers;
  /// The score that the order ranks by. Its gains are negated if the best have least.
  std::optional<Score> aim;
  /// The lister, as it cuts parts that any of these may be given.
  Method cutter;
  std::vector<std::string> notes;

  bool sorts() const { return query.order != Order::any && !lister.is_in_order(); }
  /// Whether a bound leaves some of the target's answers out.
  bool is_bounded() const {
    const Bounds& bounds = lister.demand.bounds;
    return bounds.weight.binds() || bounds.support.binds() || filters_size || filters_weight;
  }
  /// Whether the measure leaves out more than the models of all zeros and all ones.
  bool needs_measure() const;

  /// With the minimum support, unless they leave no result. A bound that no model can break is left
  /// out.
  std::optional<Bounds> lower(const Criteria& wanted) const;
  /// Throws InputError if it cannot have the form that was named.
  std::shared_ptr<const Search> search(const Method& method, const Budget& budget) const;
  /// What the query's shard has to search. Needs `fixed`.
  Parts parts(const Budget& budget) const;
  /// For people to read.
  std::string description() const;
};

/// The only place that chooses. Throws InputError if a named solver cannot take the query.
Route route_of(const Problem& problem, Query query, const Budget& budget);

/// What a named solver needs of the target.
Need need_of(const Solver& solver);

}  // namespace polyclone
