#include "query/query.hpp"

#include "query/checks.hpp"
#include "query/registry.hpp"

namespace polyclone {
namespace {

Bounds::Aim aim_of(Order order) {
  using Aim = Bounds::Aim;
  if (order == Order::support) return Aim::support;
  if (order == Order::largest) return Aim::heaviest;
  return order == Order::smallest ? Aim::lightest : Aim::none;
}

}  // namespace

Interval sizes_of(const Options& options) {
  const auto capped = [](std::size_t size) {
    return static_cast<Weight>(std::min<std::size_t>(size, Interval::endless));
  };
  return {capped(options.min_size), capped(options.max_size.value_or(SIZE_MAX))};
}

Query query_of(const Problem& problem, const Options& options, Query::Purpose purpose, By by) {
  check(problem, options);
  Query query{purpose, by, options.assume, {sizes_of(options)}};
  query.shard = options.shard;
  std::tie(query.solver, query.form) = named_solver(options);
  if (query.solver != nullptr) query.solvers = all_solvers(options.plugins);
  if (purpose == Query::Purpose::list) {
    query.order = options.order;
    query.bounds.aim = aim_of(options.order);
    query.with_supports = options.show.support || options.order == Order::support;
  }
  return query;
}

}  // namespace polyclone
