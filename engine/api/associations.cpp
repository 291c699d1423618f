#include "api/lazy_run.hpp"
#include "boolean/normal_form/relaxation.hpp"
#include "formats/write/rule_formatter.hpp"
#include "polyclone/closure.hpp"
#include "query/checks.hpp"
#include "run/mining.hpp"

namespace polyclone {
namespace {

using MiningState = Stream<Association>::State;

RuleCounts counts_of(const Association& rule) {
  return {static_cast<Index>(rule.support), static_cast<Index>(rule.premise_support),
          static_cast<Index>(rule.conclusion_support), static_cast<Index>(rule.rows)};
}

void mine(MiningState& state, const ReceiveRules& receive) {
  Run::perform(state.options, state.outcome,
               [&](Run& run) { mine_rules(run, *state.problem, receive); });
}

std::shared_ptr<const Problem> frequent_itemsets_of(std::shared_ptr<const Problem> problem) {
  Rules rules = problem->rules();
  const std::vector<Column> all = all_below(problem->names().size());
  if (!problem->has_clone() || !rules.clone.empty() || !rules.operations.empty() ||
      !rules.up.empty() || relaxes(rules) || rules.select != Select::all || rules.complement ||
      (rules.down != all && (!rules.down.empty() || !problem->where().empty()))) {
    throw InputError("association rules come from the frequent itemsets of rows",
                     "give --find frequent-itemsets, and no other operations");
  }
  if (rules.down == all) return problem;
  rules.down = all;
  return std::make_shared<Problem>(Input{*problem->table()}, std::move(rules));
}

void check_for_rules(const Problem& problem, Options options) {
  for (const Column column : options.conclusions) check_column(column, problem.names().size());
  if (options.order != Order::any && options.order != Order::support &&
      options.order < Order::confidence) {
    throw InputError("rules cannot come in this order",
                     "give --order support, confidence, lift or leverage");
  }
  if (options.show.rows || options.show.weight || options.min_weight || options.max_weight ||
      options.anytime || options.shard.count != 1 || !options.solver.empty())
    throw InputError("rules take no rows to show, weights, shard, solver or --anytime");
  if (options.min_confidence.units() < 0 || options.min_confidence.to_double() > 1 ||
      options.min_lift.units() < 0)
    throw InputError("a confidence is from 0 to 1, and a lift is not negative");
  options.order = Order::any;
  options.show = {};
  check(problem, options);
}

}  // namespace

double Association::confidence() const { return counts_of(*this).confidence(); }
double Association::lift() const { return counts_of(*this).lift(); }
double Association::leverage() const { return counts_of(*this).leverage(); }

template <>
void MiningState::list(const Give& give) {
  mine(*this, [&](const RuleBlock& block, std::vector<char>& /*scratch*/) {
    std::vector<Column> premise;
    for (const auto& [itemset, conclusion, counts] : block.rules) {
      premise.assign(block.itemsets[itemset].begin(), block.itemsets[itemset].end());
      std::erase(premise, conclusion);
      Association rule{std::move(premise), conclusion,        counts.both,
                       counts.premise,     counts.conclusion, counts.rows};
      give(&rule);
      premise = std::move(rule.premise);
    }
  });
}

template <>
void MiningState::write(Format format, const TextSink& out) {
  Show show = options.show;
  if (!show.support && !show.confidence && !show.lift && !show.leverage)
    show = {.support = true, .confidence = true, .lift = true};
  const RuleFormatter formatter(format, problem->names(), show);
  if (!formatter.header().empty()) out(formatter.header());
  std::mutex mutex;
  mine(*this, [&](const RuleBlock& block, std::vector<char>& scratch) {
    const std::string_view text = formatter.format(block, scratch);
    const std::lock_guard lock(mutex);
    out(text);
  });
}

Stream<Association> Closure::associations(Options options) const {
  auto itemsets = frequent_itemsets_of(problem_);
  check_for_rules(*itemsets, options);
  return Stream<Association>(
      std::make_unique<MiningState>(std::move(itemsets), std::move(options)));
}

}  // namespace polyclone
