#include "polyclone/closure.hpp"

#include "api/results_state.hpp"
#include "run/counting.hpp"
#include "run/ordering.hpp"
#include "run/rank.hpp"
#include "run/sampling.hpp"

namespace polyclone {

Closure::Closure(Table rows, Rules rules) : Closure(Input{std::move(rows)}, std::move(rules)) {}

Closure::Closure(Formula formula, Rules rules)
    : Closure(Input{std::move(formula)}, std::move(rules)) {}

Closure::Closure(Input input, Rules rules)
    : problem_(std::make_shared<Problem>(std::move(input.content), std::move(rules),
                                         std::move(input.weighting), !input.task.empty())),
      task_(std::move(input.task)) {}

const std::vector<std::string>& Closure::names() const { return problem_->names(); }
unsigned Closure::domain() const { return problem_->rules().domain; }

Results Closure::enumerate(Options options) const {
  auto state = std::make_unique<Results::State>(problem_, std::move(options), list_in_order);
  state->task = task_;
  state->purpose = Job::Purpose::listing;
  return Results(std::move(state));
}

Results Closure::sample(std::uint64_t size, std::uint64_t seed, Options options) const {
  problem_->require_equal_weights("a sample");
  if (options.order != Order::any)
    throw InputError("samples come in the order of their drawing", "leave out the order");
  auto state = std::make_unique<Results::State>(
      problem_, std::move(options), [size, seed](Job& job, const Job::Receive& receive) {
        draw_samples(job, size, seed, receive);
      });
  state->is_sample = true;
  return Results(std::move(state));
}

Count Closure::count(const Options& options, Outcome* outcome) const {
  problem_->require_equal_weights("a count");
  Outcome own;
  Outcome& kept = outcome != nullptr ? *outcome : own;
  if (count_by_rank(*problem_, options, kept)) return kept.count;
  Job::run(*problem_, options, kept,
           [&](Job& job) { kept.count = to_count(Counting(job).total()); });
  return kept.count;
}

}  // namespace polyclone
