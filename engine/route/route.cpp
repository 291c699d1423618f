#include "route/route.hpp"

#include <fmt/format.h>

namespace polyclone {
namespace {

std::string listing_by(const Method& method) {
  std::string text =
      (method.is_in_order() ? "list in order by " : "list by ") + method.solver->name;
  if (method.leaves_sizes()) text += ", filter by size";
  if (method.leaves_support()) text += ", filter by support";
  return text;
}

}  // namespace

bool Route::needs_sizes() const {
  const Interval inner{1, plan.size().total() - 1};
  return !inner.empty() && !inner.lies_within(lister.demand.bounds.weight);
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
  text += (counter ? " against " : "") + listing_by(lister) + (sorts() ? ", sort" : "");
  for (const auto& other : {in_order, rival}) text += other ? " against " + listing_by(*other) : "";
  return text;
}

}  // namespace polyclone
