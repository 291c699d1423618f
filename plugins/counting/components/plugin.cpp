// The counter keeps what outlasts a call: the formula, its branching order and the cache. All
// scratch space belongs to the call, so one that is suspended or unwound spoils nothing.
#include "plugin.hpp"

#include <cmath>
#include <optional>

#include "circuit/numbers.hpp"
#include "circuit/rings.hpp"
#include "formula/network_formula.hpp"
#include "order/elimination.hpp"
#include "polyclone/error.hpp"
#include "search/component_search.hpp"
#include "solver/counter.hpp"

namespace polyclone {
namespace components {
namespace {

constexpr std::size_t default_cache_bytes = std::size_t{256} << 20;

class ComponentCounter final : public Counter {
 public:
  ComponentCounter(const Job& job, std::size_t cache_bytes)
      : target_(job.target),
        width_(width_of(target_)),
        cache_bytes_(cache_bytes),
        cache_(cache_bytes),
        clauses_(job.clauses),
        must_branch_(job.form == "branching") {
    if (const auto* network = std::get_if<Network>(&target_)) coding_.emplace(*network);
  }

  Big count(const Assignment& fixed, Sink& sink) override {
    progress_ = {};
    Effort effort(sink, progress_);
    const std::optional<Assignment> values = lower(fixed, sink);
    return values ? count_models(*values, effort) : 0;
  }

  std::optional<Tally> tally(const Assignment& fixed, const Breakdown& wanted,
                             Sink& sink) override {
    if (coding_) return std::nullopt;
    progress_ = {};
    Effort effort(sink, progress_);
    const std::optional<Assignment> values = lower(fixed, sink);
    if (!values) return Tally::none(wanted, width_);
    return sweep_or_walk(
        *values, effort, [&](Sweep sweep) { return sweep.tally(wanted, width_); },
        [&] {
          return tally_by_circuits(*values, wanted,
                                   std::min(cache_bytes_, sink.budget().spare_bytes() / 8), effort);
        });
  }

  void select(const Assignment& fixed, std::span<const Big> ranks, Sink& sink) override {
    Progress unwatched;
    Effort effort(sink, unwatched);
    const std::optional<Assignment> values = lower(fixed, sink);
    const Big total = values ? count_models(*values, effort) : 0;
    for (const Big& rank : ranks) {
      if (rank >= 0 && rank < total) continue;
      throw InputError("there is no model of rank " + rank.str(),
                       "ranks start at 0 and stay below the count, " + total.str());
    }
    // The ranks of a batch share each step.
    const std::size_t batch =
        std::clamp<std::size_t>((1 << 24) / (formula_->width + 1), 1, 1 << 16);
    for (std::size_t done = 0; done < ranks.size(); done += batch) {
      const std::span<const Big> some = ranks.subspan(done, std::min(batch, ranks.size() - done));
      BitMatrix models = sweep_or_walk(
          *values, effort, [&](Sweep sweep) { return sweep.select(some); },
          [&] { return ComponentSearch(*formula_, cache_, effort).select(*values, some); });
      for (std::size_t index = 0; index < models.size(); ++index) emit(models[index], sink);
    }
  }

  Circuit compile(const Assignment& fixed, Sink& sink) override {
    progress_ = {};
    Effort effort(sink, progress_);
    const std::size_t bytes = std::min(default_cache_bytes, sink.budget().spare_bytes() / 8);
    Circuit record(bytes);
    try {
      if (const std::optional<Assignment> values = lower(fixed, sink)) {
        sweep_or_walk(
            *values, effort, [&](Sweep sweep) { sweep.record(record); },
            [&] {
              Cache cache(cache_bytes_);
              ComponentSearch(*formula_, cache, effort, &record).count(*values);
            });
      }
      record.end_node(0);
    } catch (const Circuit::Full&) {
      throw Stopped(Ending::out_of_memory,
                    "the circuit takes over " + std::to_string(bytes >> 20) + " MiB");
    }
    return record.restricted(Assignment(width_), width_, sink);
  }

  double progress() const override {
    return progress_.sweeping || preparing_ ? HUGE_VAL : progress_.best;
  }
  std::string_view form() const override { return form_; }

 private:
  struct Counted {
    Assignment values;
    Big count;
  };

  /// What `fixed` and the units say of the formula's variables, unless they plainly leave no model.
  std::optional<Assignment> lower(const Assignment& fixed, Sink& sink) {
    if (!formula_) {
      preparing_ = std::holds_alternative<Cnf>(target_);
      Formula formula = std::holds_alternative<AffineSystem>(target_)
                            ? formula_of(as_clauses(sink), sink)
                            : formula_of(target_, sink);
      // A poll may have entered the counter again.
      if (!formula_) formula_ = std::move(formula);
      preparing_ = false;
    }
    Assignment values = formula_->units;
    if (!coding_) {
      for (const bool value : {false, true})
        unite(Bits(values.side(value)).first(words_for(width_)), fixed.side(value));
    } else if (!coding_->lower(fixed, values)) {
      return std::nullopt;
    }
    if (!values.consistent()) return std::nullopt;
    return values;
  }

  Cnf as_clauses(Sink& sink) const {
    Cnf cnf{width_};
    cnf.variables = clauses_(std::bind_front(&Cnf::add, &cnf), sink.budget());
    return cnf;
  }

  void emit(Bits model, Sink& sink) const {
    if (coding_) return sink.emit_values(coding_->raise(model));
    if (width_ % word_bits != 0) model[width_ / word_bits] &= low_bits(width_ % word_bits);
    sink.emit_bits(model.first(words_for(width_)));
  }

  template <class BySweep, class ByWalk>
  std::invoke_result_t<ByWalk> sweep_or_walk(const Assignment& values, Effort& effort,
                                             BySweep by_sweep, ByWalk by_walk) {
    if (formula_->priority.size() != formula_->width) {
      Ordering ordering = ordering_of(*formula_, effort.sink());
      if (formula_->priority.empty()) {
        formula_->priority = std::move(ordering.priority);
        steps_ = std::move(ordering.sweep);
      }
    }
    form_ = "branching";
    if (!steps_ || must_branch_) return by_walk();
    form_ = "sweep";
    effort.progress().sweeping = true;
    try {
      return by_sweep(Sweep(*steps_, values, cache_bytes_ / 16, effort));
    } catch (const Sweep::TooWide&) {
      effort.progress().sweeping = false;
      form_ = "branching";
      return by_walk();
    }
  }

  Big count_models(const Assignment& values, Effort& effort) {
    if (last_ && last_->values.ones == values.ones && last_->values.zeros == values.zeros)
      return last_->count;
    form_ = "chain";
    auto count = must_branch_ ? std::nullopt : count_as_chain(*formula_, values, effort);
    if (!count) count = count_core(values, effort);
    if (!count) {
      count = sweep_or_walk(
          values, effort, [](Sweep sweep) { return sweep.count(); },
          [&] { return ComponentSearch(*formula_, cache_, effort).count(values); });
    }
    last_ = {values, *count};
    return *std::move(count);
  }

  /// Nothing, if values are fixed or a sweep does better.
  std::optional<Big> count_core(const Assignment& values, Effort& effort) {
    Formula* core = formula_->core.get();
    if (core == nullptr || values.ones != formula_->units.ones ||
        values.zeros != formula_->units.zeros)
      return std::nullopt;
    form_ = "branching";
    if (!core->units.consistent()) return 0;
    if (core->priority.empty()) {
      Ordering ordering = ordering_of(*core, effort.sink());
      if (ordering.sweep && !must_branch_) return std::nullopt;
      if (core->priority.empty()) core->priority = std::move(ordering.priority);
    }
    Cache cache(cache_bytes_);
    return ComponentSearch(*core, cache, effort).count(core->units);
  }

  /// Where one circuit would not fit, each value of one variable gets its own.
  Tally tally_by_circuits(const Assignment& values, const Breakdown& wanted, std::size_t bytes,
                          Effort& effort) {
    const double counted_before = effort.progress().on_stack;
    if (auto whole = tally_by_circuit(values, wanted, bytes, effort)) return *std::move(whole);
    effort.progress().on_stack = counted_before;
    const std::optional<Index> variable =
        ComponentSearch(*formula_, cache_, effort).first_choice(values);
    if (!variable) return tally_by_circuits(values, wanted, 2 * bytes + 1024, effort);
    Tally sum = Tally::none(wanted, width_);
    for (const bool value : {true, false}) {
      Assignment narrower = values;
      narrower.add({*variable, value});
      sum.add(tally_by_circuits(narrower, wanted, bytes, effort));
    }
    return sum;
  }

  std::optional<Tally> tally_by_circuit(const Assignment& values, const Breakdown& wanted,
                                        std::size_t bytes, Effort& effort) {
    Circuit circuit(bytes, wanted.value);
    Big models;
    try {
      Cache cache(cache_bytes_);
      models = ComponentSearch(*formula_, cache, effort, &circuit).count(values);
      circuit.end_node(0);
    } catch (const Circuit::Full&) {
      return std::nullopt;
    }
    effort.progress().add(roughly(models), 1);
    return tally_of(circuit, wanted, width_, models, effort);
  }

  const Target& target_;
  std::size_t width_, cache_bytes_;
  std::optional<NetworkCoding> coding_;
  std::optional<Formula> formula_;
  std::optional<SweepSteps> steps_;
  Cache cache_;
  decltype(Job::clauses) clauses_;
  bool must_branch_;
  /// Simplifying a CNF accounts for no model, but its work is bounded.
  bool preparing_ = false;
  std::string_view form_;
  /// Selecting follows on a count of the same models, and a sweep leaves nothing in the cache.
  std::optional<Counted> last_;
  Progress progress_;
};

Cost cost_of_counting(const Job& job) {
  if (job.goal.question == Question::best) {
    const bool is_formula = kind_of(job.target) == TargetKind::cnf && !job.of_answers;
    return {.share = is_formula ? 8 : Cost::unlikely, .ranks = true};
  }
  // Only a circuit is worth the clauses of a system. Maximal sets are mostly listed sooner.
  if (kind_of(job.target) == TargetKind::affine_system)
    return {.per_model = 2, .chance = Cost::likely};
  if (job.of_answers) return {.chance = Cost::unlikely, .head_start = 0.002};
  // Terms tie all their variables together, and are dear to rewrite. But those that are mostly full
  // may have a closure that is too vast to list, and yet simple to count.
  if (const Dnf* dnf = std::get_if<Dnf>(&job.target)) {
    const bool mostly_full = 2 * dnf->allowed.total_size() > dnf->allowed.size() * dnf->width;
    return {.chance = mostly_full && dnf->width > 2 * dnf->allowed.size() ? Cost::possible
                                                                          : Cost::unlikely};
  }
  // A long, thin formula falls apart at once. Its entries are its literals and the ends of clauses.
  constexpr std::size_t many_entries = 1 << 14, few_entries_per_variable = 6;
  constexpr double seconds_per_entry = 1e-6;
  const Cnf* cnf = std::get_if<Cnf>(&job.target);
  const std::size_t entries = cnf != nullptr ? cnf->clauses.size() : 0;
  const bool thin = entries > many_entries && entries <= few_entries_per_variable * cnf->width;
  return {.chance = Cost::likely,
          .head_start = thin ? seconds_per_entry * static_cast<double>(entries) : 0};
}

}  // namespace
}  // namespace components

Solver components_solver(std::size_t cache_bytes) {
  return {
      .name = "components",
      .summary = "branches, splits into independent components and caches their counts",
      .guarantee = "exact, with a cache of bounded size; exponential time at worst",
      .targets = {TargetKind::implication_graph, TargetKind::plain_dnf, TargetKind::witnessed_dnf,
                  TargetKind::ordered_dnf, TargetKind::hypergraph, TargetKind::cnf,
                  TargetKind::affine_system, TargetKind::network},
      .questions = {Question::count, Question::best},
      .cost = components::cost_of_counting,
      .forms = {"branching"},
      .compiles = true,
      .counter =
          [cache_bytes](const Job& job) {
            return std::make_shared<components::ComponentCounter>(job, cache_bytes);
          },
  };
}

Solver components_solver() { return components_solver(components::default_cache_bytes); }

}  // namespace polyclone
