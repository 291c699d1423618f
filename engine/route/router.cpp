// From a query to its route: pick the plan, simplify the query against it, and weigh the solvers.

#include <fmt/format.h>

#include <utility>

#include "algebra/coding.hpp"
#include "builtins.hpp"
#include "query/registry.hpp"
#include "route/route.hpp"
#include "route/thresholds.hpp"
#include "side/joint.hpp"
#include "targets/tractable.hpp"

namespace polyclone {
namespace {

using Purpose = Query::Purpose;

Need need_for(const Query& query) {
  if (query.solver != nullptr) return need_of(*query.solver);
  if (query.shard.count > 1) return Need::lean;
  if (query.purpose == Purpose::list)
    return query.order == Order::lex || query.order == Order::support ? Need::lean : Need::listing;
  const bool of_all = query.by == By::nothing && query.assume.empty() && !query.needs_circuit &&
                      !query.wanted.size.binds() && query.wanted.weight == Interval::everything();
  return query.purpose == Purpose::count && of_all ? Need::number : Need::lean;
}

bool is_cheap_to_cut(const std::shared_ptr<const Side>& side, const Budget& budget) {
  return !side || has_few_cubes(side, budget);
}

bool has_few_ones(const Query& query, std::size_t columns) {
  return std::cmp_less(query.wanted.size.most, columns / 8);
}

/// A knapsack of many cubes becomes the query's weight, unless that is in use. True if it does.
bool weigh_by_knapsack(Query& query, const Problem& problem, const Plan& plan,
                       const Budget& budget) {
  const auto& knapsack = problem.where().knapsack;
  if (!knapsack || query.wanted.weight != Interval::everything() ||
      (query.ranked() != nullptr && query.ranked() != &Criteria::support) ||
      has_few_ones(query, knapsack->by_column.size()) || is_cheap_to_cut(plan.side(), budget))
    return false;
  query.weighting.by_column = knapsack->by_column;
  query.wanted.weight = knapsack->within;
  return true;
}

/// Where the target is itself a list of clauses, further ones are best searched with them. But a
/// few cubes leave the work to a kernel.
bool is_better_joined(const Query& query, const Plan& plan, const Budget& budget) {
  if (!plan.side(false) || plan.empty() || plan.goal().question != Question::all ||
      plan.min_support() > 0 || query.order == Order::support)
    return false;
  if (query.solver != nullptr && std::ranges::count(query.solver->targets, TargetKind::cnf) == 0)
    return false;
  if (const Cnf* cnf = std::get_if<Cnf>(&plan.target())) return !cnf->relaxed;
  const TargetKind kind = kind_of(plan.target());
  return (kind == TargetKind::implication_graph || kind == TargetKind::hypergraph) &&
         !has_few_cubes(plan.side(false), budget);
}

/// Drops the bounds on the size that no result can break, beyond those that a gauge sees.
void simplify(Query& query, const Plan& plan) {
  Interval& sizes = query.wanted.size;
  // Only the empty result has less, and it weighs 0.
  if (sizes.least == 1 && !query.wanted.weight.contains(0)) sizes.least = 0;
  const Dnf* dnf = std::get_if<Dnf>(&plan.target());
  if (dnf == nullptr || plan.compiled().lift.complemented || sizes.most == Interval::endless)
    return;
  // No model is larger than the largest term.
  const Score score(plan.compiled().lift);
  for (std::size_t term = 0; term < dnf->allowed.size(); ++term) {
    Weight size = score.offset;
    dnf->allowed[term].for_each([&](Index variable) { size += score.gains[variable]; });
    if (size > sizes.most) return;
  }
  sizes.most = Interval::endless;
}

/// Solvers prune by one measure: the one that the order ranks by, or else a weight that is bounded.
/// But a small maximum size cuts more than either. False if the bounds leave no result.
bool choose_gauge(Route& route) {
  const Query& query = route.query;
  const Plan& plan = route.plan;
  route.gauge = {std::shared_ptr<const Gauge>(), &plan.size()};
  const std::optional<Interval> sizes = plan.size().lower(query.wanted.size);
  const Interval weights = query.wanted.weight;
  const bool by_weight = query.ranked() == &Criteria::weight;
  if (!sizes || (!by_weight && weights == Interval::everything())) return sizes.has_value();

  const Score score(plan.compiled().lift, query.weighting.by_column);
  if (!weights.meets(score.range)) return false;
  route.filters_weight = !score.range.lies_within(weights);
  const bool few_ones = has_few_ones(query, query.weighting.by_column.size()) && sizes->binds();
  if (few_ones || query.ranked() == &Criteria::size || (!by_weight && !route.filters_weight))
    return true;

  const auto variables = static_cast<Weight>(score.gains.size());
  route.gauged = &Criteria::weight;
  route.gauge = std::make_shared<Gauge>(
      score, by_weight ? query.ranks_high() : weights.least > score.range.least,
      kind_of(plan.target()) == TargetKind::affine_system
          ? thresholds::most_measure_per_code_column * variables
          : thresholds::most_measure);
  route.filters_size = sizes->binds();
  route.filters_weight &= !route.gauge->exact();
  return route.gauge->lower(weights).has_value();
}

/// The bit that comes first in lexicographic order, if the models sort as the results do. Values
/// sort as their codes do where each column is a chain, all rising (min) or all falling (max).
std::optional<bool> first_bit(const Compiled& compiled) {
  if (!compiled.coding) return compiled.lift.complemented;
  bool rising = true, falling = true;
  for (Column column = 0; column < compiled.coding->width(); ++column) {
    const ColumnCode& code = compiled.coding->code(column);
    for (std::size_t rank = 1; rank < code.values().size(); ++rank) {
      const Value low = code.values()[rank - 1], high = code.values()[rank];
      (low < high ? falling : rising) = false;
      if (!code.is_below(low, high) || !(rising || falling)) return std::nullopt;
    }
  }
  return !rising;
}

bool has_small_cnf(const Target& target) {
  const Dnf* dnf = std::get_if<Dnf>(&target);
  return dnf == nullptr || dnf->width * dnf->allowed.size() <= thresholds::most_rival_clauses;
}

Solver no_solver() { return {.name = "none", .cuttable = true}; }

class Router {
 public:
  Router(Route& route, const Bounds& bounds, const Budget& budget)
      : route_(route), query_(route.query), plan_(route.plan), budget_(budget) {
    demand_ = {plan_.goal(), bounds};
    if (!is_boolean(kind_of(plan_.target()))) return;
    demand_.side = route.side;
    demand_.plain_cuts = route.side || query_.needs_circuit;
    demand_.by_weight = query_.by == By::size && route.gauged == &Criteria::size;
    if (bounds.weight.binds() || bounds.aims_at_weight() || demand_.by_weight)
      demand_.weights = route.gauge->weights();
    demand_.supported =
        bounds.support.binds() ||
        (query_.with_supports && route.problem.has_clone() && !route.problem.rules().complement);
  }

  void choose() {
    if (query_.solver != nullptr && query_.shard.count == 1) add_optimisers();
    route_.cutter = route_.lister = lister();
    if (can_count() && !demand_.bounds.support.binds()) add_counter();
    // The parts of a shard do not come in order, and two solvers would not cut them alike.
    if (query_.shard.count > 1) return;
    if (query_.order == Order::lex) add_in_order();
    if (query_.solver == nullptr) add_optimisers();
    if (query_.order == Order::any && query_.solver == nullptr) add_rival();
  }

 private:
  static Method method_of(const Solver& solver, const Job& job) {
    return {&solver, job, solver.obeyed(job), solver.cost(job)};
  }

  bool can_count() const {
    return demand_.goal.question == Question::all || plan_.has_answers_as_clauses();
  }

  bool measure_cuts_much() const {
    const Interval most{thresholds::harmless_sizes,
                        route_.gauge->measure().total() - thresholds::harmless_sizes};
    return demand_.bounds.aims_at_weight() || !most.lies_within(demand_.bounds.weight);
  }
  bool support_cuts_much() const {
    return demand_.bounds.support.binds() || demand_.bounds.aim == Bounds::Aim::support;
  }

  /// How many models it gives for one result.
  double waste_of(const Method& method) const {
    return (!method.obeyed.weight && measure_cuts_much() ? thresholds::size_waste : 1) *
           (!method.obeyed.support && support_cuts_much() ? thresholds::support_waste : 1);
  }

  /// For one result.
  double cost_of(const Method& method) const {
    const double checks =
        (method.leaves_measure() || route_.filters_size || route_.filters_weight
             ? thresholds::size_check
             : 0) +
        (demand_.supported && !method.obeyed.support ? thresholds::support_check : 0);
    const bool tallies =
        checks == 0 && (query_.by == By::nothing || (demand_.by_weight && method.obeyed.grades));
    double per_model = method.cost.per_model;
    if (query_.shard.count > 1) {
      // The shards of a listing are those of a count, so one solver has to serve both.
      per_model = std::sqrt(per_model * method.cost.per_tally);
    } else if (query_.purpose == Purpose::count && tallies) {
      per_model = method.cost.per_tally;
    }
    return per_model * waste_of(method) + checks;
  }

  /// Of equally cheap ones, the first.
  std::optional<Method> cheapest(const Demand& demand,
                                 const std::function<bool(const Method&)>& fits = {}) const {
    const Job job = plan_.job(demand, budget_);
    std::optional<Method> best;
    for (const Solver& solver : builtin_solvers()) {
      if (!solver.declares(job)) continue;
      // To accept a job can take a pass over the target, so that is asked last.
      const Method method = method_of(solver, job);
      if ((!best || cost_of(method) < cost_of(*best)) && (!fits || fits(method)) &&
          solver.takes(job))
        best = method;
    }
    return best;
  }

  /// The named solver if it takes the demand, or the cheapest if none is named.
  std::optional<Method> chosen(Demand demand) const {
    if (query_.solver == nullptr) return cheapest(demand);
    demand.form = query_.form;
    const Job job = plan_.job(demand, budget_);
    return query_.solver->takes(job) ? std::optional(method_of(*query_.solver, job)) : std::nullopt;
  }

  Method lister() {
    if (const auto method = chosen(demand_)) return *method;
    const Solver& named = *query_.solver;
    if (demand_.goal.min_support > 0) {
      // Any solver for all models finds the maximal frequent ones too, through the sieve.
      Demand all = demand_;
      all.goal = {};
      if (const auto method = chosen(all)) return *method;
      route_.notes.push_back(fmt::format(
          "solver '{}' has no search for maximal frequent sets, so another ran", named.name));
      return *cheapest(demand_);
    }
    const Job job = plan_.job(demand_, budget_);
    const bool only_counts =
        query_.purpose != Purpose::list && can_count() &&
        named.takes(
            plan_.job({.goal = {Question::count}, .of_answers = job.goal.question != Question::all},
                      budget_));
    // Next to a removed extreme there are few answers, which a search for many leaves to another.
    if (only_counts || !route_.optimisers.empty() || (job.goal.proper && named.declares(job)))
      return *cheapest(demand_);
    std::string others;
    for (const Solver* solver : query_.solvers) {
      if (solver->takes(job)) others += (others.empty() ? "use " : ", ") + solver->name;
    }
    throw InputError(
        fmt::format("solver '{}' does not take the question '{}' on this {}", named.name,
                    name_of(job.goal.question), name_of(kind_of(job.target))),
        others);
  }

  /// No counter knows of supports, nor of more than one measure.
  void add_counter() {
    const bool of_answers = demand_.goal.question != Question::all;
    if (of_answers && query_.purpose == Purpose::list) return;
    const Demand counting{.goal = {Question::count},
                          .bounds = demand_.bounds,
                          .weights = demand_.weights,
                          .side = demand_.side,
                          .of_answers = of_answers};
    // The shards do not depend on whether they are counted, nor by whom.
    const std::optional<Method> usual = cheapest(counting);
    route_.cutter.demand.plain_cuts |=
        usual && usual->cost.chance > Cost::unlikely && std::holds_alternative<Dnf>(plan_.target());
    if (query_.purpose == Purpose::list || route_.filters_size || route_.filters_weight) return;
    if (route_.gauged == &Criteria::weight &&
        (query_.by == By::size || query_.needs_circuit ||
         route_.gauge->measure().total() > thresholds::most_tallied_measure))
      return;
    const auto serves = [&](const Method& method) {
      return !query_.needs_circuit || method.solver->compiles;
    };
    route_.counter = query_.solver != nullptr ? chosen(counting)
                     : query_.needs_circuit   ? cheapest(counting, serves)
                                              : usual;
    if (route_.counter && !serves(*route_.counter)) route_.counter.reset();
    if (!route_.counter) return;
    Cost& cost = route_.counter->cost;
    if (!route_.few_cubes) cost = {.chance = std::min(cost.chance, Cost::possible)};
    const bool is_ready = plan_.has_circuit() && route_.counter->solver->compiles &&
                          route_.few_cubes && query_.purpose == Purpose::count &&
                          !route_.needs_measure();
    if (query_.solver != nullptr || is_ready) cost.chance = Cost::sure;
  }

  void add_in_order() {
    Demand ordered = demand_;
    ordered.goal.first_value = first_bit(plan_.compiled());
    const std::optional<Method> method = ordered.goal.first_value ? chosen(ordered) : std::nullopt;
    if (method && method->solver == route_.lister.solver) {
      route_.lister = *method;
    } else {
      route_.in_order = method;
    }
  }

  /// An optimiser knows the target alone. What else is asked of a result is left to a filter, so
  /// unless it is named, it runs only where its best model is likely to pass.
  void add_optimisers() {
    const auto ranked = query_.ranked();
    const Goal goal = demand_.goal;
    if (ranked == nullptr || ranked == &Criteria::support || goal.proper || goal.min_support > 0 ||
        !plan_.gives_bits())
      return;
    Score aim(plan_.compiled().lift, ranked == &Criteria::weight
                                         ? std::span(query_.weighting.by_column)
                                         : std::span<const Weight>());
    const Interval scores = query_.wanted.*ranked;
    const bool capped = query_.ranks_high() ? scores.most < aim.range.most
                                            : scores.least > std::max<Weight>(aim.range.least, 1);
    for (Weight& gain : aim.gains) gain = query_.ranks_high() ? gain : -gain;
    const auto works_against_goal = [&](Weight gain) {
      return goal.question == (gain < 0 ? Question::maximal : Question::minimal) && gain != 0;
    };
    const bool filtered =
        ranked == &Criteria::size
            ? route_.filters_weight
            : query_.wanted.size.least > 1 || query_.wanted.size.most != Interval::endless;
    if (query_.solver == nullptr &&
        (capped || filtered || !route_.few_cubes || demand_.bounds.support.binds()))
      return;
    const bool is_futile = std::ranges::any_of(aim.gains, works_against_goal);

    for (const Solver& solver : builtin_solvers()) {
      const bool is_named = query_.solver == &solver;
      if ((query_.solver != nullptr && !is_named) ||
          (solver.compiles ? !can_count() : is_futile && !is_named))
        continue;
      Job job = plan_.job({.goal = {Question::best},
                           .side = demand_.side,
                           .of_answers = solver.compiles && goal.question != Question::all},
                          budget_);
      job.gains = aim.gains;
      if (!solver.takes(job)) continue;
      route_.optimisers.push_back(method_of(solver, job));
      if (is_named) route_.optimisers.back().cost.head_start = HUGE_VAL;
    }
    route_.aim = std::move(aim);
  }

  /// How much a bound removes, and whether a search stalls, is a guess.
  void add_rival() {
    const Method& lister = route_.lister;
    const auto learns = [](const Method& other) { return other.cost.learns; };
    const bool is_steered = !route_.few_cubes && demand_.goal.question == Question::all &&
                            !support_cuts_much() && has_small_cnf(plan_.target());
    const bool may_stall = is_steered || (query_.purpose == Purpose::list && lister.cost.may_stall);
    if (may_stall && !measure_cuts_much()) {
      route_.rival = cheapest(demand_, learns);
    } else if (query_.purpose != Purpose::list) {
      route_.rival = cheapest(demand_, [&](const Method& other) {
        return thresholds::support_check + other.cost.per_model < lister.cost.per_model;
      });
    }
  }

  Route& route_;
  const Query& query_;
  const Plan& plan_;
  const Budget& budget_;
  Demand demand_;
};

}  // namespace

Need need_of(const Solver& solver) {
  const auto takes = [&](TargetKind kind) { return std::ranges::count(solver.targets, kind) != 0; };
  if (takes(TargetKind::algebra)) return Need::saturation;
  if (takes(TargetKind::cnf)) return Need::lean;
  return takes(TargetKind::semigroup) ? Need::semigroup : Need::whole;
}

Route route_of(const Problem& problem, Query query, const Budget& budget) {
  const Plan& apart = problem.plan(need_for(query), budget);
  const bool is_weighed = weigh_by_knapsack(query, problem, apart, budget);
  const Plan& plan =
      is_better_joined(query, apart, budget) ? problem.plan(Need::joined, budget) : apart;
  simplify(query, plan);
  Route route{problem, plan, std::move(query)};
  route.side = plan.side(!is_weighed);
  route.few_cubes = is_cheap_to_cut(route.side, budget);
  const bool possible = choose_gauge(route);
  if (possible) route.fixed = plan.lower(route.query.assume);
  if (const Cnf* cnf = std::get_if<Cnf>(&plan.target()); cnf != nullptr && !is_tractable(*cnf)) {
    route.notes.emplace_back(
        "the formula is not Horn, dual Horn, 2-CNF or affine, so the search may take very long");
  }
  if (plan.empty()) {
    route.lister.solver =
        route.query.solver != nullptr ? route.query.solver : &made_once<no_solver>();
  } else {
    Router(route, *route.lower(possible ? route.query.wanted : Criteria()), budget).choose();
  }
  return route;
}

}  // namespace polyclone
