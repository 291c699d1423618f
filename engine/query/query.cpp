#include "query/query.hpp"

#include "query/checks.hpp"
#include "query/registry.hpp"

namespace polyclone {

Interval Criteria::*Query::ranked() const {
  if (order == Order::any || order == Order::lex) return nullptr;
  if (order == Order::support) return &Criteria::support;
  return order == Order::largest || order == Order::smallest ? &Criteria::size : &Criteria::weight;
}

Interval weights_of(const Options& options, unsigned places) {
  return units_between(options.min_weight, options.max_weight, places);
}

Interval sizes_of(const Options& options) {
  const auto capped = [](std::size_t size) {
    return static_cast<Weight>(std::min<std::size_t>(size, Interval::endless));
  };
  return {capped(options.min_size), capped(options.max_size.value_or(SIZE_MAX))};
}

Query query_of(const Problem& problem, const Options& options, Query::Purpose purpose, By by) {
  check(problem, options);
  Query query{purpose, by, options.assume, {sizes_of(options)}, Weighting(options.weights)};
  query.wanted.weight = weights_of(options, query.weighting.places);
  query.shard = options.shard;
  std::tie(query.solver, query.form) = named_solver(options);
  if (query.solver != nullptr) query.solvers = all_solvers(options.plugins);
  if (purpose == Query::Purpose::list) {
    query.order = options.order;
    query.with_supports = options.show.support || options.order == Order::support;
  }
  return query;
}

}  // namespace polyclone
