#include "query/query.hpp"

#include <fmt/format.h>

#include "core/words.hpp"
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

bool has_chances(const Problem& problem, const Options& options) {
  return !options.probabilities.empty() || !problem.weighting().empty();
}

void add_chances(Query& query, const Problem& problem, const Options& options) {
  const std::span<const std::string> names = problem.names();
  if (problem.rules().domain != 2)
    throw InputError("chances are those of a 1, so they need two values",
                     "leave out --probabilities");
  std::vector<std::array<long double, 2>> odds = problem.odds();
  if (!problem.weighting().empty() &&
      (odds.size() != names.size() || !options.probabilities.empty())) {
    throw InputError(fmt::format("the line '{:.60}' gives the models weights that cannot be used",
                                 problem.weighting()),
                     "delete such lines; or leave out --probabilities, and give both literals of a "
                     "shown variable one line each, as in 'c p weight -1 0.25 0'");
  }
  for (const long double chance : options.probabilities) {
    if (!(chance >= 0 && chance <= 1))
      throw InputError(fmt::format("the probability {:g} is not from 0 to 1", chance));
    odds.push_back({rest_of_one(chance), chance});
  }
  if (odds.size() != names.size()) {
    throw InputError(
        fmt::format("there are {} probabilities for {} columns", odds.size(), names.size()),
        "give --probabilities for all");
  }
  query.needs_circuit = true;
  query.odds.emplace();
  for (const auto& [zero, one] : odds) {
    const Column column = query.odds->size();
    if (!std::isfinite(zero) || !std::isfinite(one) ||
        (query.purpose == Query::Purpose::sample && std::min(zero, one) < 0))
      throw InputError(fmt::format("a weight of '{}' is negative or endless", names[column]));
    query.odds->push_back({zero, one});
    if (query.shard.count > 1) continue;  // an assumption would change the cut
    if (zero == 0) query.assume.push_back({column, 1});
    if (one == 0) query.assume.push_back({column, 0});
  }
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
