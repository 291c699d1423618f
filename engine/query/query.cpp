#include "query/query.hpp"

#include <fmt/format.h>

#include "query/checks.hpp"
#include "query/registry.hpp"

namespace polyclone {
namespace {

__extension__ using WideUnits = __int128;

/// A number in units of so many places, rounded up or down. It cannot overflow.
WideUnits units_of(Decimal number, unsigned places, bool up = false) {
  WideUnits units = number.units(), divisor = 1;
  for (unsigned place = number.places(); place < places; ++place) units *= 10;
  for (unsigned place = places; place < number.places(); ++place) divisor *= 10;
  if (divisor == 1) return units;
  const WideUnits rest = units % divisor;
  return units / divisor + (up && rest > 0 ? 1 : 0) - (!up && rest < 0 ? 1 : 0);
}

}  // namespace

Interval Criteria::*Query::ranked() const {
  if (order == Order::any || order == Order::lex) return nullptr;
  if (order == Order::support) return &Criteria::support;
  return order == Order::largest || order == Order::smallest ? &Criteria::size : &Criteria::weight;
}

Weighting weighting_of(const Options& options) {
  constexpr Weight most_sum = 1'000'000'000'000'000'000;
  Weighting weighting;
  for (const Decimal weight : options.weights)
    weighting.places = std::max(weighting.places, weight.places());
  WideUnits sum = 0;
  for (const Decimal weight : options.weights) {
    const WideUnits units = units_of(weight, weighting.places);
    sum += units < 0 ? -units : units;
    if (sum >= most_sum) {
      throw InputError(fmt::format("the weights up to {} could overflow: with {} decimal places, "
                                   "their sum has over 18 digits",
                                   weight.to_string(), weighting.places),
                       "round them to fewer places, or choose a larger unit");
    }
    weighting.by_column.push_back(static_cast<Weight>(units));
  }
  return weighting;
}

Interval weights_of(const Options& options, unsigned places) {
  const auto end = [&](std::optional<Decimal> bound, Weight open) {
    const WideUnits units = bound ? units_of(*bound, places, open < 0) : open;
    return static_cast<Weight>(std::clamp<WideUnits>(units, -Interval::endless, Interval::endless));
  };
  return {end(options.min_weight, -Interval::endless), end(options.max_weight, Interval::endless)};
}

Interval sizes_of(const Options& options) {
  const auto capped = [](std::size_t size) {
    return static_cast<Weight>(std::min<std::size_t>(size, Interval::endless));
  };
  return {capped(options.min_size), capped(options.max_size.value_or(SIZE_MAX))};
}

Query query_of(const Problem& problem, const Options& options, Query::Purpose purpose, By by) {
  check(problem, options);
  Query query{purpose, by, options.assume, {sizes_of(options)}, weighting_of(options)};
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
