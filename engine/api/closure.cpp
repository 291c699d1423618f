#include "polyclone/closure.hpp"

#include "api/lazy_run.hpp"
#include "query/checks.hpp"
#include "run/counting.hpp"
#include "run/weighing.hpp"

namespace polyclone {
namespace {

/// One count for each size or column, or just the total.
std::vector<Count> count_by(By by, const Problem& problem, const Options& options,
                            Outcome* outcome) {
  if (by != By::nothing && problem.rules().domain != 2) {
    throw InputError("counts by size and by column count ones, so they need two values",
                     "count the results with one value by assuming it");
  }
  require_equal_weights(problem, options);
  Outcome own;
  std::vector<Count> counts;
  Run::perform(options, outcome != nullptr ? *outcome : own, [&](Run& run) {
    const Tally tally = count_results(run, run.route(problem, Query::Purpose::count, by)).tally;
    run.outcome().count = to_count(tally.total());
    if (by == By::nothing) return counts.push_back(run.outcome().count);
    for (const Big& count : by == By::size ? tally.by_size : tally.by_variable) {
      if (counts.size() % 64 == 0) run.budget().check();
      counts.push_back(to_count(count));
    }
  });
  return counts;
}

std::vector<Chance> chance_by(By by, const Problem& problem, const Options& options,
                              Outcome* outcome) {
  Outcome own;
  std::vector<Chance> chances;
  Run::perform(options, outcome != nullptr ? *outcome : own, [&](Run& run) {
    Query query = query_of(problem, options, Query::Purpose::count, by);
    add_chances(query, problem, options);
    Chances found = weigh_results(run, run.route(problem, std::move(query)));
    std::vector<Real>& parts = by == By::column ? found.by_variable : found.by_size;
    while (!parts.empty() && parts.back() == 0) parts.pop_back();
    if (by != By::size) parts.resize(by == By::column ? problem.names().size() : 1);
    for (const Real& part : parts) chances.emplace_back(part.to_string(), part.to_double());
  });
  return chances;
}

}  // namespace

Closure::Closure(Table rows, Rules rules) : Closure(Input{std::move(rows)}, std::move(rules)) {}

Closure::Closure(Formula formula, Rules rules)
    : Closure(Input{std::move(formula)}, std::move(rules)) {}

Closure::Closure(Input input, Rules rules) : task_(input.task) {
  problem_ = std::make_shared<Problem>(std::move(input), std::move(rules));
}

const std::vector<std::string>& Closure::names() const { return problem_->names(); }
unsigned Closure::domain() const { return problem_->rules().domain; }

Results Closure::enumerate(Options options) const {
  auto state = std::make_unique<Results::State>(problem_, std::move(options));
  state->picture = traits_of(task_).picture;
  return Results(std::move(state));
}

Results Closure::sample(std::uint64_t size, std::uint64_t seed, Options options) const {
  if (options.order != Order::any)
    throw InputError("samples come in the order of their drawing", "leave out the order");
  options.limit.reset();
  if (has_chances(*problem_,
                  options)) {  // so that bad ones are refused now, and not at the first draw
    Query trial{Query::Purpose::sample};
    add_chances(trial, *problem_, options);
  }
  auto state = std::make_unique<Results::State>(problem_, std::move(options));
  state->sample = {size, seed};
  return Results(std::move(state));
}

Count Closure::count(const Options& options, Outcome* outcome) const {
  return count_by(By::nothing, *problem_, options, outcome).front();
}

Chance Closure::chance(const Options& options, Outcome* outcome) const {
  return chance_by(By::nothing, *problem_, options, outcome).front();
}

std::vector<Chance> Closure::chance_by_size(const Options& options, Outcome* outcome) const {
  return chance_by(By::size, *problem_, options, outcome);
}

std::vector<Chance> Closure::chance_by_column(const Options& options, Outcome* outcome) const {
  return chance_by(By::column, *problem_, options, outcome);
}

std::vector<Count> Closure::count_by_size(const Options& options, Outcome* outcome) const {
  std::vector<Count> counts = count_by(By::size, *problem_, options, outcome);
  while (!counts.empty() && counts.back() == 0) counts.pop_back();
  return counts;
}

std::vector<Count> Closure::count_by_column(const Options& options, Outcome* outcome) const {
  std::vector<Count> counts = count_by(By::column, *problem_, options, outcome);
  counts.resize(names().size());
  return counts;
}

}  // namespace polyclone
