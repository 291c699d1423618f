// The propagation of a closure's members: that of its target, with the minimum support.
#include "compile/coded_members.hpp"
#include "compile/problem.hpp"
#include "propagation/targets.hpp"

namespace polyclone {

const Propagation& Problem::root_propagation(const Budget& budget) const {
  return *root_propagation_.get(budget, [&] {
    const Plan& planned = plan(Need::whole, budget);
    std::shared_ptr root = planned.propagation(Use::often, budget);
    if (!planned.empty() && planned.min_support() > 0) {
      const Supports& supports = planned.supports(budget);
      measure_support(*root, planned.target(), supports, budget);
      root->require_support(planned.min_support());
      if (!holds_intersections(Clone::of(rules_, budget), rules_, names().size()))
        root = propagation_by_search(root->variables(), 0, finder_on(root, !supports.value),
                                     Use::often);
    }
    if (planned.compiled().coding) root = propagation_of_values(planned.compiled(), *root, budget);
    if (!planned.empty()) root->fix(std::span<const Literal>(), budget);
    return root;
  });
}

std::optional<Assignment> Problem::propagate(const Assignment& fixed, const Budget& budget) const {
  if (rules_.min_support == 0)
    return plan(Need::whole, budget).propagation(Use::once, budget)->after(fixed, budget);
  const Propagation& root = root_propagation(budget);
  return root.level() == 0 ? std::nullopt : root.copy()->after(fixed, budget);
}

}  // namespace polyclone
