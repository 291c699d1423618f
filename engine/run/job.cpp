#include "run/job.hpp"

#include <fmt/format.h>

#include "algebra/coding.hpp"
#include "problem/registry.hpp"
#include "run/listing.hpp"
#include "targets/tractable.hpp"

namespace polyclone {
namespace {

const Plan& plan_for(const Problem& problem, const Options& options, const Budget& budget,
                     Job::Purpose purpose) {
  problem.check(options);
  const Solver* named = named_solver(options);
  if (purpose == Job::Purpose::listing && named == nullptr && options.shard.count == 1 &&
      options.order != Order::lex && options.order != Order::support)
    return problem.listing_plan(budget);
  return named != nullptr ? problem.plan_for(*named, budget) : problem.lean_plan(budget);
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

}  // namespace

void Job::run(const Problem& problem, const Options& options, Outcome& outcome,
              const std::function<void(Job&)>& body, Purpose purpose) {
  record(options, outcome, [&](const Budget& budget) {
    Job job(problem, options, budget, outcome, purpose);
    if (options.progress) options.progress(0);
    body(job);
  });
}

void Job::record(const Options& options, Outcome& outcome,
                 const std::function<void(const Budget&)>& work) {
  const Budget budget(options.limits);
  outcome = {.ending = Ending::interrupted};
  try {
    guarded([&] { work(budget); });
  } catch (const Stopped& stop) {
    outcome.ending = stop.ending();
    outcome.seconds = budget.elapsed();
    throw;
  }
  if (outcome.ending != Ending::limit_reached) outcome.ending = Ending::exhausted;
  outcome.seconds = budget.elapsed();
}

Job::Job(const Problem& problem, const Options& options, const Budget& budget, Outcome& outcome,
         Purpose purpose)
    : problem_(problem),
      options_(options),
      budget_(budget),
      plan_(plan_for(problem, options, budget, purpose)),
      outcome_(outcome),
      window_(window_of(options)),
      fixed_(plan_.lower(window_) ? plan_.lower(options.assume) : std::nullopt) {
  outcome.clone = plan_.clone();
  outcome.target = name_of(kind_of(plan_.target()));
  outcome.notes = plan_.notes(problem.by_task());
  if (const Cnf* cnf = std::get_if<Cnf>(&plan_.target()); cnf != nullptr && !is_tractable(*cnf))
    note("the formula is not Horn, dual Horn, 2-CNF or affine, so the search may take very long");
}

bool Job::bounded() const {
  const Bounds bounds = plan_.lower(window_).value_or(Bounds());
  return bounds.min_size > 0 || bounds.max_size != no_index || bounds.min_support > 0;
}

const Solver* Job::counter() const {
  if (plan_.goal().question != Question::all || plan_.empty()) return nullptr;
  if (const auto bounds = plan_.lower(window_); !bounds || bounds->min_support > 0) return nullptr;
  const Task task = plan_.task({Question::count}, budget_);
  const Solver* named = named_solver(options_);
  if (named == nullptr) return default_solver(task);
  return takes(*named, task) ? named : nullptr;
}

Task Job::task(const Method& method) const {
  Task task = plan_.task(method.goal, budget_);
  task.measures = method.measures;
  task.bounds = method.bounds;
  return task;
}

Job::Method Job::method(Order order, bool with_supports) {
  return choose(options_, order, with_supports);
}

Job::Method Job::method_for_counting() {
  const Solver* named = named_solver(options_);
  const bool only_counts = named != nullptr && plan_.goal().question == Question::all &&
                           !takes(*named, plan_.task(plan_.goal(), budget_)) &&
                           takes(*named, plan_.task({Question::count}, budget_));
  return choose(only_counts ? Options() : options_, Order::any, false);
}

Job::Method Job::choose(const Options& options, Order order, bool with_supports) {
  using Aim = Bounds::Aim;
  const Solver* named = named_solver(options);
  if (plan_.empty()) {
    static const Solver nothing{.name = "none", .cuttable = true};
    return {named != nullptr ? named : &nothing};
  }
  Window aimed = window_;
  aimed.aim = aim_of(order);
  Method method{nullptr, plan_.goal(), {}, plan_.lower(aimed).value_or(Bounds())};
  if (const Bounds& bounds = method.bounds; is_boolean(kind_of(plan_.target()))) {
    if (bounds.min_size > 0 || bounds.max_size != no_index || bounds.aim == Aim::largest ||
        bounds.aim == Aim::smallest)
      method.measures.sizes = plan_.sizes();
    if (bounds.min_support > 0 || bounds.aim == Aim::support ||
        (with_supports && problem_.has_clone() && !problem_.rules().complement))
      method.measures.supports = &plan_.supports(budget_);
  }
  const auto is_taken = [&] {
    return named != nullptr ? takes(*named, task(method)) : default_solver(task(method)) != nullptr;
  };
  // The parts of a shard do not come in order.
  if (order == Order::lex && options.shard.count == 1) {
    method.goal.first_value = first_bit(plan_.compiled());
    if (!is_taken()) method.goal.first_value.reset();
  }
  // Any solver for all models finds the maximal frequent ones too, through the sieve.
  if (method.goal.min_support > 0 && !is_taken()) {
    method.goal = {Question::all};
    if (!is_taken()) {
      note(fmt::format("solver '{}' has no search for maximal frequent sets, so another ran",
                       named->name));
      return choose({.shard = options.shard}, order, with_supports);
    }
  }
  method.solver = &choose_solver(task(method), options);
  method.obeyed = obeyed_by(*method.solver, task(method));
  return method;
}

Parts Job::parts() {
  if (options_.shard.count == 1) return {Part(*fixed_)};
  const Method method = method_for_counting();
  return parts(method, search(method));
}

std::shared_ptr<const Search> Job::search(const Method& method) const {
  return plan_.search(*method.solver, task(method));
}

Parts Job::parts(const Method& method, const std::shared_ptr<const Search>& search) {
  if (options_.shard.count == 1) return {Part(*fixed_)};
  if (!method.solver->cuttable) {
    throw InputError(fmt::format("solver '{}' cannot be cut into shards", method.solver->name),
                     "run it whole, or choose a solver that can be cut");
  }
  return plan_.shard(search, *fixed_, options_.shard, budget_);
}

void Job::note(const std::string& text) {
  if (std::ranges::count(outcome_.notes, text) != 0) return;
  outcome_.notes.push_back(text);
  if (options_.note) options_.note(text);
}

std::optional<DoubleWord> Job::run_pass(const Method& method, const Pass& pass) {
  const Solver& solver = *method.solver;
  outcome_.solver = solver.name;
  if (pass.limit == 0) outcome_.ending = Ending::limit_reached;
  if (!fixed_ || pass.limit == 0 || !plan_.lower(pass.window)) return 0;
  if (pass.threads > 1 && !solver.cuttable)
    note(fmt::format("solver '{}' cannot be cut, so it ran on one thread", solver.name));
  const auto prepared = search(method);
  Listing listing(*this, method, *prepared, pass);
  const Parts due = pass.part != nullptr ? Parts{*pass.part} : parts(method, prepared);
  if (!listing.run(due, solver.cuttable ? pass.threads : 1)) return std::nullopt;
  return listing.results();
}

std::optional<DoubleWord> Job::tally(const Watch& watch) {
  return run_pass(method_for_counting(),
                  {.window = window_, .threads = options_.threads, .watch = watch});
}

}  // namespace polyclone
