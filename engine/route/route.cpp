#include "route/route.hpp"

#include <fmt/format.h>

namespace polyclone {
namespace {

std::string listing_by(const Route& route, const Method& method) {
  std::string text =
      (method.is_in_order() ? "list in order by " : "list by ") + method.solver->name;
  const bool by_size = route.gauged == &Criteria::size;
  if (route.filters_size || (by_size && method.leaves_measure())) text += ", filter by size";
  if (route.filters_weight || (!by_size && method.leaves_measure())) text += ", filter by weight";
  if (route.side && !method.obeyed.side) text += route.few_cubes ? ", cube by cube" : ", steered";
  if (method.leaves_support()) text += ", filter by support";
  return text;
}

}  // namespace

bool Route::needs_measure() const {
  const Interval inner{1, gauge->measure().total() - 1};
  return !inner.empty() && !inner.lies_within(lister.demand.bounds.weight);
}

std::optional<Bounds> Route::lower(const Criteria& wanted) const {
  using Aim = Bounds::Aim;
  const std::optional<Interval> weight = gauge->lower(wanted.*gauged);
  if (!weight) return std::nullopt;
  Bounds bounds{*weight, {plan.min_support()}};
  if (query.ranked() == gauged)
    bounds.aim = query.ranks_high() != gauge->negated() ? Aim::heaviest : Aim::lightest;
  // The support of a complement says nothing of the model's.
  if (problem.rules().complement) return bounds;
  bounds.support.least = std::max(bounds.support.least, wanted.support.least);
  if (query.order == Order::support) bounds.aim = Aim::support;
  return bounds;
}

std::shared_ptr<const Search> Route::search(const Method& method, const Budget& budget) const {
  auto prepared = plan.search(*method.solver, method.demand, budget);
  if (method.demand.form.empty() || prepared->form() == method.demand.form) return prepared;
  throw InputError(fmt::format("solver '{}' cannot take the form '{}' on this problem",
                               method.solver->name, method.demand.form),
                   "leave out the form");
}

Parts Route::parts(const Budget& budget) const {
  if (query.shard.count == 1) return {Part(*fixed)};
  if (!cutter.solver->cuttable) {
    throw InputError(fmt::format("solver '{}' cannot be cut into shards", cutter.solver->name),
                     "run it whole, or choose a solver that can be cut");
  }
  return plan.shard(search(cutter, budget), *fixed, query.shard, budget);
}

std::string Route::description() const {
  if (!fixed) return "none: there is plainly no result";
  std::string text = counter ? "count by " + counter->solver->name : "";
  if (counter && counter->cost.chance == Cost::sure) return text;
  text += (counter ? " against " : "") + listing_by(*this, lister) + (sorts() ? ", sort" : "");
  for (const auto& other : {in_order, rival})
    text += other ? " against " + listing_by(*this, *other) : "";
  for (const Method& optimiser : optimisers) {
    if (optimiser.cost.head_start == HUGE_VAL) return "optimise by " + optimiser.solver->name;
    text += " against optimise by " + optimiser.solver->name;
  }
  return text;
}

}  // namespace polyclone
