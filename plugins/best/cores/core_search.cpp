#include "core_search.hpp"

#include <array>
#include <utility>

namespace polyclone::cores {
namespace {

constexpr int no_limit = -1;
/// For the calls that only make a core smaller or stronger.
constexpr int few_conflicts = 100;

}  // namespace

bool CoreSearch::start() {
  if (keep_if_cheaper(full_row(part_.size()))) return true;
  load();
  if (solve_without({}, no_limit) != true) return false;
  take_model();
  return true;
}

void CoreSearch::finish(const std::function<void()>& progress) {
  if (gap() == 0) return;
  if (!sat_) load();
  for (Index variable = 0; variable < part_.size(); ++variable)
    charge(Literal(variable, true).dimacs(), part_.costs[variable]);
  charge_cliques();
  progress();
  for (Weight level = level_below(Interval::endless); gap() > 0;) {
    harden();
    collect_cores(level, progress);
    // Totalizers wait until no core is left, which keeps the cores small and the calls easy.
    if (waiting_.empty()) level = level_below(level);
    for (const Core& core : std::exchange(waiting_, {})) {
      if (gap() > 0) relax(core);
    }
    progress();
  }
  sat_.reset();
}

void CoreSearch::load() {
  // CaDiCaL's memory for a variable, and for a clause with its watches.
  sink_.budget().require(
      160.0 * static_cast<double>(part_.size()) + 80.0 * static_cast<double>(part_.clauses.size()),
      "the SAT solver");
  sat_.emplace(false);
  sat_->reserve(part_.size());
  sink_.poll(3000);
  std::vector<int> numbers;
  for (std::size_t clause = 0; clause < part_.clauses.size(); ++clause) {
    numbers.clear();
    for (const Literal literal : part_.clauses[clause]) numbers.push_back(literal.dimacs());
    sat_->add(numbers);
    sink_.poll(10 + 3 * numbers.size());
  }
}

std::optional<bool> CoreSearch::solve_without(std::span<const int> variables, int conflicts) {
  std::vector<int> assumptions;
  for (const int variable : variables) assumptions.push_back(-variable);
  sink_.poll(100 + 5 * assumptions.size());
  // CaDiCaL calls back after about ten decisions, which take longer in a large formula.
  const std::size_t work_per_call = 200 + std::min<std::size_t>(part_.size() / 16, 800);
  constexpr std::size_t work_per_conflict = 1600;
  const auto poll = [&] {
    const std::size_t fresh = sat_->learnt() - std::exchange(learnt_, sat_->learnt());
    sink_.poll(work_per_call + work_per_conflict * fresh);
  };
  return sat_->solve_within(conflicts, assumptions, poll);
}

/// False if it is no model.
bool CoreSearch::keep_if_cheaper(BitRow model) {
  if (!thinner_.thin(model, sink_)) return false;
  if (const Weight cost = part_.cost_of(model); cost < upper_) {
    upper_ = cost;
    best_ = std::move(model);
  }
  return true;
}

void CoreSearch::take_model() {
  BitRow model = empty_row(part_.size());
  for (Index variable = 0; variable < part_.size(); ++variable) {
    if (sat_->value(Literal(variable, true).dimacs())) set(model, variable);
  }
  sink_.poll(3 * part_.size());
  keep_if_cheaper(std::move(model));
}

void CoreSearch::charge(int variable, Weight cost) {
  if (std::cmp_greater_equal(variable, softs_.size())) softs_.resize(variable + 1);
  softs_[variable].cost += cost;
}

void CoreSearch::charge_count(Index totalizer, Index count, Weight cost) {
  if (count >= totalizers_[totalizer].size()) return;
  const int output = totalizers_[totalizer].more_than(count, *sat_, sink_);
  charge(output, cost);
  softs_[output].totalizer = totalizer;
  softs_[output].count = count;
}

/// Where each two of some variables make a clause, all but one are 1. That takes no search.
void CoreSearch::charge_cliques() {
  const auto neighbours = FlatLists<int>::grouped(part_.size() + 1, [&](auto add) {
    for (std::size_t at = 0; at < part_.clauses.size(); ++at) {
      const auto clause = part_.clauses[at];
      sink_.poll();
      if (clause.size() != 2 || !clause[0].value() || !clause[1].value()) continue;
      add(clause[0].dimacs(), clause[1].dimacs());
      add(clause[1].dimacs(), clause[0].dimacs());
    }
  });
  const auto degree = [&](int variable) { return neighbours[variable].size(); };
  const auto cost_of = [&](int variable) { return softs_[variable].cost; };
  std::vector<Index> seeds = all_below(neighbours.size());
  std::ranges::stable_sort(seeds, {}, degree);
  std::vector<int> clique, candidates, last_neighbour(neighbours.size());
  for (const int seed : seeds) {
    while (cost_of(seed) > 0) {
      clique.clear();
      candidates.assign(neighbours[seed].begin(), neighbours[seed].end());
      for (int member = seed;; member = std::ranges::min(candidates, {}, degree)) {
        clique.push_back(member);
        for (const int other : neighbours[member]) last_neighbour[other] = member;
        std::erase_if(candidates, [&](int other) {
          return last_neighbour[other] != member || cost_of(other) == 0;
        });
        sink_.poll(2 + degree(member) / 2);
        if (candidates.empty()) break;
      }
      if (clique.size() == 1) break;
      const Weight cost = cost_of(std::ranges::min(clique, {}, cost_of));
      lower_ += cost * (std::ssize(clique) - 1);
      for (int& member : clique) {
        softs_[member].cost -= cost;
        member = -member;
      }
      clique.push_back(sat_->fresh());
      sat_->add(clique);
      charge(clique.back(), cost);
      sink_.poll(30);
    }
  }
}

/// Pays for cores among the variables that cost `level` or more, until a model has them all at 0.
void CoreSearch::collect_cores(Weight level, const std::function<void()>& progress) {
  const auto is_cheap = [&](int variable) { return softs_[variable].cost < level; };
  std::vector<int> dear;
  for (int variable = 1; variable < std::ssize(softs_); ++variable) {
    if (!is_cheap(variable)) dear.push_back(variable);
  }
  const auto clear_of_cores = [&](std::vector<int> assumed) {
    while (gap() > 0) {
      std::erase_if(assumed, is_cheap);
      const std::size_t learnt = sat_->learnt();
      if (solve_without(assumed, no_limit) == true) return true;
      std::vector<int> core = assumed;
      keep_failed(core);
      // Those up to the core have just passed, so the next core is more likely among the others.
      if (!core.empty()) std::ranges::rotate(assumed, std::ranges::find(assumed, core.back()));
      // A core that took no search is seldom worth it.
      if (sat_->learnt() > learnt) shrink(core);
      pay(std::move(core));
      progress();
    }
    return false;
  };
  // Each call pays for all its assumptions, so short runs of them go first while they yield cores.
  constexpr std::size_t run = 64;
  for (std::size_t at = 0; dear.size() > 4 * run && at + run <= dear.size(); at += run) {
    const std::size_t known = waiting_.size();
    clear_of_cores({dear.begin() + at, dear.begin() + at + run});
    if (waiting_.size() < known + 2) break;
  }
  if (clear_of_cores(dear)) take_model();
}

void CoreSearch::keep_failed(std::vector<int>& variables) {
  std::erase_if(variables, [&](int variable) { return !sat_->failed(-variable); });
}

/// Tries to do without each variable, the cheapest first.
void CoreSearch::shrink(std::vector<int>& core) {
  std::ranges::stable_sort(core, {}, [&](int variable) { return softs_[variable].cost; });
  for (const int spared : std::vector(core)) {
    if (core.size() <= 2) return;
    std::vector<int> rest = core;
    if (std::erase(rest, spared) == 0 || solve_without(rest, few_conflicts) != false) continue;
    keep_failed(rest);
    core = std::move(rest);
  }
}

void CoreSearch::pay(std::vector<int> core) {
  // Hardening has left no model, so none is cheaper than the best.
  if (core.empty()) {
    lower_ = upper_;
    return;
  }
  Weight cost = Interval::endless;
  for (const int variable : core) cost = std::min(cost, softs_[variable].cost);
  for (const int variable : core) softs_[variable].cost -= cost;
  lower_ += cost;
  if (core.size() == 1) sat_->add(core);
  waiting_.push_back({std::move(core), cost});
}

void CoreSearch::relax(const Core& core) {
  for (const int variable : core.variables) {
    const Soft soft = softs_[variable];
    if (soft.totalizer != no_index) charge_count(soft.totalizer, soft.count + 1, core.cost);
  }
  if (core.variables.size() == 1) return;
  Totalizer& totalizer = totalizers_.emplace_back(core.variables);
  // Often more than one of them must be 1, and a short search shows it.
  Index count = 1;
  for (; count < totalizer.size() && gap() > 0; ++count) {
    const std::array output{totalizer.more_than(count, *sat_, sink_)};
    if (solve_without(output, few_conflicts) != false) break;
    sat_->add(output);
    lower_ += core.cost;
  }
  charge_count(totalizers_.size() - 1, count, core.cost);
}

/// A variable that costs the whole gap is 0 in every cheaper model.
void CoreSearch::harden() {
  sink_.poll(softs_.size() / 2);
  for (int variable = 1; variable < std::ssize(softs_); ++variable) {
    if (softs_[variable].cost < gap()) continue;
    sat_->add(std::array{-variable});
    softs_[variable].cost = 0;
  }
}

/// The next stratum goes down to half of the highest cost that is not yet assumed.
Weight CoreSearch::level_below(Weight level) const {
  Weight highest = 0;
  for (const Soft& soft : softs_) {
    if (soft.cost < level) highest = std::max(highest, soft.cost);
  }
  return highest / 2 + 1;
}

}  // namespace polyclone::cores
