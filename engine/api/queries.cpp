// Questions about single vectors and partial ones.
#include "boolean/queries/membership.hpp"
#include "certificates/certificates.hpp"
#include "polyclone/closure.hpp"
#include "propagation/consequences.hpp"
#include "query/checks.hpp"
#include "query/registry.hpp"
#include "run/forcing.hpp"
#include "run/listing.hpp"
#include "stacks/coroutine.hpp"

namespace polyclone {
namespace {

bool decided_by_cubes(const Problem& problem, const Budget& budget) {
  return problem.has_clone() && problem.rules().select == Select::all &&
         problem.generators(budget).clone.core() != Core::l2;
}

/// With the `shortcut` the answer is the same, but the obstacle may not hold for the whole closure.
std::optional<std::vector<Index>> obstacle_to(const Problem& problem, const Vector& vector,
                                              bool shortcut, const Budget& budget) {
  const Generators& generators = problem.generators(budget);
  BitRow bits = in_core_terms(generators, vector);
  if (problem.rules().complement) complement(bits, vector.size());
  const SetView cubes = shortcut && only_covers_matter(generators.clone)
                            ? likely_covers(problem.holders(budget), bits)
                            : SetView::all(generators.cubes.size());
  return find_obstacle(generators, cubes.to_list(), bits, budget);
}

/// A semilattice is a semigroup again for the solvers that take those.
const Plan& plan_for_members(const Problem& problem, const Solver* named, const Budget& budget) {
  const Plan& plan = problem.plan(Need::lean, budget);
  return named != nullptr && plan.compiled().coding ? problem.plan(need_of(*named), budget) : plan;
}

/// Whether the plan asks this solver about members anyway. It then keeps what it learns.
bool answers_membership(const Solver& solver, const Problem& problem, const Budget& budget) {
  if (problem.has_clone() || problem.rules().select != Select::all) return false;
  const Plan& plan = plan_for_members(problem, &solver, budget);
  return !has_propagation(plan.target()) && &solver == &plan.member_solver(budget);
}

/// Whether the named solver lists the vector.
bool is_listed(const Problem& problem, const Vector& vector, Options options,
               const Budget& budget) {
  options.limits = budget.as_limits();
  options.assume = cells_of(vector);
  options.shard = {};
  options.order = Order::any;
  options.show = {};
  options.anytime = false;
  Outcome outcome;
  bool listed = false;
  Run::perform(options, outcome, [&](Run& run) {
    const Route route = run.route(problem, Query::Purpose::list);
    listed = !list(run, route, route.lister,
                   {.receive = [](const Block&, std::vector<char>&) { throw Halt(); }});
  });
  return listed;
}

bool has_weight(const Vector& vector, const Options& options) {
  if (!options.min_weight && !options.max_weight) return true;
  const Weighting weighting(options.weights);
  const Weight weight =
      std::inner_product(vector.begin(), vector.end(), weighting.by_column.begin(), Weight{0});
  return weights_of(options, weighting.places).contains(weight);
}

bool has_support(const Problem& problem, const Vector& vector, const Budget& budget) {
  const Rules& rules = problem.rules();
  if (rules.min_support == 0) return true;
  BitRow bits = empty_row(vector.size());
  for (Column column = 0; column < vector.size(); ++column) {
    if ((vector[column] != 0) != rules.complement) set(bits, column);
  }
  const RowIndex& index = problem.row_index(budget);
  RowIndex::Room room;
  const SetView member = SetView::of_bits(bits, vector.size()),
                holders = index.holders(member, room);
  if (holders.size() < rules.min_support) return false;
  return rules.select != Select::maximal ||
         ((rules.keep_zero || !member.empty()) &&
          index.is_maximal(member, holders, rules.min_support, room));
}

/// Of cells that no member has together, some that none has either, and none of which can go.
/// Whole runs are left out first, so that a small obstacle takes few questions.
std::vector<Cell> least_obstacle(const Plan& plan, std::vector<Cell> cells, const Budget& budget) {
  for (std::size_t run = std::bit_floor(cells.size()); run != 0; run /= 2) {
    for (std::size_t start = 0; start < cells.size();) {
      std::vector<Cell> fewer = cells;
      fewer.erase(fewer.begin() + start, fewer.begin() + std::min(start + run, fewer.size()));
      if (const auto fixed = plan.lower(fewer); fixed && plan.satisfiable(*fixed, budget)) {
        start += run;
      } else {
        cells = std::move(fewer);
      }
    }
  }
  return cells;
}

Explanation explain_over_values(const Problem& problem, const Vector& vector,
                                const Budget& budget) {
  const Plan& plan = problem.plan(Need::whole, budget);
  const auto fixed = plan.lower(cells_of(vector));
  Explanation explanation{.member = fixed && plan.satisfiable(*fixed, budget)};
  if (explanation.member) {
    with_deep_stack(vector.size() * problem.rules().domain, [&] {
      explanation.steps = build_algebra_term(*problem.table(), problem.rules(), vector, budget);
    });
    return explanation;
  }
  for (const Cell cell : least_obstacle(plan, cells_of(vector), budget)) {
    for (unsigned value = 0; value < problem.rules().domain; ++value) {
      if (value != cell.value)
        explanation.constraint.push_back({cell.column, static_cast<std::uint16_t>(value)});
    }
  }
  return explanation;
}

}  // namespace

bool Closure::contains(const Vector& vector, const Options& options) const {
  check(*problem_, vector);
  check_bounds(*problem_, options);
  if (!sizes_of(options).contains(std::ssize(vector) - std::ranges::count(vector, 0))) return false;
  if (!has_weight(vector, options)) return false;
  if (std::ranges::any_of(options.assume,
                          [&](Cell cell) { return vector[cell.column] != cell.value; }))
    return false;
  return guarded([&] {
    const Budget budget(options.limits);
    const Solver* named = named_solver(options).first;
    if (!problem_->admits(vector, budget) || !has_support(*problem_, vector, budget)) return false;
    // A maximal frequent vector is the intersection of its rows, and so a member.
    if (problem_->rules().min_support > 0 && problem_->rules().select == Select::maximal)
      return true;
    if (named == nullptr && decided_by_cubes(*problem_, budget))
      return !obstacle_to(*problem_, vector, true, budget);
    if (named != nullptr && !answers_membership(*named, *problem_, budget))
      return is_listed(*problem_, vector, options, budget);
    const Plan& plan = plan_for_members(*problem_, named, budget);
    const auto fixed = plan.lower(cells_of(vector));
    return fixed && plan.is_answer(*fixed, budget);
  });
}

Explanation Closure::explain(const Vector& vector, const Limits& limits) const {
  check(*problem_, vector);
  require_all_members(*problem_, "an explanation");
  require_closed(*problem_, "an explanation");
  if (problem_->table() == nullptr || problem_->rules().complement)
    throw InputError("only the closure of rows, not complemented, can be explained");
  return guarded([&] {
    const Budget budget(limits);
    if (!problem_->has_clone()) return explain_over_values(*problem_, vector, budget);
    if (!has_support(*problem_, vector, budget)) {
      Explanation too_rare;
      for (Column column = 0; column < vector.size(); ++column) {
        if (vector[column] != 0) too_rare.constraint.push_back({column, 0});
      }
      return too_rare;
    }
    const Generators& generators = problem_->generators(budget);
    if (decided_by_cubes(*problem_, budget)) {
      const auto obstacle = obstacle_to(*problem_, vector, false, budget);
      if (obstacle) return broken_clause(*obstacle, vector);
    } else if (const auto broken = broken_equation(problem_->plan(Need::whole, budget).compiled(),
                                                   vector, budget)) {
      return *broken;
    }
    Explanation explanation{.member = true};
    with_deep_stack(vector.size(), [&] {
      explanation.steps =
          build_term(*problem_->table(), problem_->rules(), generators, vector, budget);
    });
    return explanation;
  });
}

std::optional<std::vector<Cell>> Closure::propagate(const std::vector<Cell>& fixed,
                                                    const Limits& limits) const {
  check(*problem_, fixed);
  require_all_members(*problem_, "propagation");
  std::optional<std::vector<Cell>> forced;
  Outcome outcome;
  Run::perform({.assume = fixed, .limits = limits}, outcome,
               [&](Run& run) { forced = find_forced(run, *problem_); });
  return forced;
}

}  // namespace polyclone
