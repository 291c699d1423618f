// The best model of a target's CNF: reduces it, splits it, and solves each part by itself.
#include "plugin.hpp"

#include "core_search.hpp"
#include "reducer.hpp"
#include "solver/optimiser.hpp"

namespace polyclone::cores {
namespace {

/// Puts the models of the parts together, and tells the incumbent.
class Assembly {
 public:
  Assembly(const Reducer& reducer, std::size_t variables, std::span<const Weight> gains,
           Incumbent& incumbent, Sink& sink)
      : reducer_(reducer),
        gains_(gains),
        incumbent_(incumbent),
        sink_(sink),
        model_(empty_row(variables)) {}

  void take(const Part& part, ConstBits model) {
    for (Index variable = 0; variable < part.size(); ++variable) {
      const Literal meaning = part.meanings[variable];
      (test(model, variable) == meaning.value() ? set : reset)(model_, meaning.variable());
    }
    changed_ = true;
  }

  /// The parts as taken could gain up to `gap` more.
  void report(Weight gap) {
    if (std::exchange(changed_, false)) {
      reducer_.complete(model_);
      BitRow shown = full_row(gains_.size());
      intersect(shown, model_);
      Weight gain = 0;
      for (const Index variable : ones(shown)) gain += gains_[variable];
      sink_.poll(10 + gains_.size() / 4);
      if (gain > gain_) incumbent_.found(shown);
      gain_ = gain;
    }
    if (gain_ + gap < bound_) incumbent_.bound(bound_ = gain_ + gap);
  }

 private:
  const Reducer& reducer_;
  std::span<const Weight> gains_;
  Incumbent& incumbent_;
  Sink& sink_;
  BitRow model_;
  bool changed_ = true;
  Weight gain_ = -Interval::endless, bound_ = Interval::endless;
};

class ByCores final : public Optimiser {
 public:
  explicit ByCores(const Job& job)
      : stream_(job.clauses), gains_(job.gains.begin(), job.gains.end()) {
    gains_.resize(width_of(job.target));
  }

  void maximise(const Assignment& fixed, Incumbent& incumbent, Sink& sink) override {
    if (!variables_) load(sink);
    Reducer reducer(clauses_, *variables_, gains_, sink);
    if (!reducer.reduce(fixed)) return;
    std::vector<Part> parts = reducer.parts();
    std::ranges::stable_sort(parts, {}, &Part::size);

    Assembly assembly(reducer, *variables_, gains_, incumbent, sink);
    std::deque<CoreSearch> searches;
    Weight gap = 0;
    for (const Part& part : parts) {
      if (part.size() <= tiny_size) {
        const auto model = search_tiny(part, sink);
        if (!model) return;
        assembly.take(part, *model);
      } else {
        CoreSearch& search = searches.emplace_back(part, sink);
        if (!search.start()) return;
        assembly.take(part, search.best());
        gap += search.gap();
      }
    }
    assembly.report(gap);

    std::size_t unreported = 0;
    for (const Part& part : std::span(parts).last(searches.size())) {
      CoreSearch& search = searches.front();
      gap -= search.gap();
      BitRow taken = search.best();
      search.finish([&] {
        if (taken != search.best()) assembly.take(part, taken = search.best());
        // A report passes over all variables, which many small parts cannot each afford.
        unreported += part.size();
        if (unreported < *variables_ / 64) return;
        unreported = 0;
        assembly.report(gap + search.gap());
      });
      searches.pop_front();
    }
    assembly.report(0);
  }

 private:
  void load(Sink& sink) {
    clauses_.clear();
    std::vector<Literal> clause;
    const auto add = [&](std::span<const int> numbers) {
      sink.poll(4 + 2 * numbers.size());
      clause.clear();
      for (const int number : numbers) clause.push_back(Literal::from_dimacs(number));
      std::ranges::sort(clause, {}, [](Literal literal) { return literal.code(); });
      clause.erase(std::unique(clause.begin(), clause.end()), clause.end());
      const auto clash = [](Literal one, Literal other) { return one == ~other; };
      if (std::ranges::adjacent_find(clause, clash) == clause.end()) clauses_.add_list(clause);
    };
    variables_ = stream_(add, sink.budget());
  }

  decltype(Job::clauses) stream_;
  std::vector<Weight> gains_;
  FlatLists<Literal> clauses_;
  std::optional<std::size_t> variables_;  // once loaded
};

/// About how many literals the target's CNF has.
std::size_t literals_in(const Target& target) {
  if (const auto* cnf = std::get_if<Cnf>(&target)) return cnf->clauses.size();
  if (const auto* hypergraph = std::get_if<Hypergraph>(&target))
    return hypergraph->edges.total_size() + 2 * hypergraph->implied.total_size();
  if (const auto* graph = std::get_if<ImplicationGraph>(&target))
    return graph->forced_ones.total_size() + graph->forced_zeros.total_size();
  if (const auto* dnf = std::get_if<Dnf>(&target))
    return 3 * dnf->allowed.size() * dnf->width + 2 * dnf->implied.total_size();
  const auto& system = std::get<AffineSystem>(target);
  return 8 * system.basis.size() * (system.width - system.basis.size());
}

bool is_listed_as_clauses(const Target& target) {
  return kind_of(target) == TargetKind::cnf || kind_of(target) == TargetKind::hypergraph;
}

bool has_compact_cnf(const Job& job) {
  constexpr std::size_t always_compact = 1 << 20, compact_per_variable = 64;
  return job.clauses &&
         (is_listed_as_clauses(job.target) ||
          literals_in(job.target) <= always_compact + compact_per_variable * width_of(job.target));
}

Cost cost_of(const Job& job) {
  constexpr std::size_t narrow = 256;
  const std::size_t width = width_of(job.target);
  const TargetKind kind = kind_of(job.target);
  if (kind == TargetKind::cnf) return {.share = 8, .head_start = 0.05};
  // Terms and equations have searches that suit them better than clauses do.
  if (kind != TargetKind::hypergraph && kind != TargetKind::implication_graph)
    return {.share = Cost::unlikely};
  const std::size_t sparse_per_variable = std::max<std::size_t>(32, width / 32);
  if (literals_in(job.target) > sparse_per_variable * width) return {.share = Cost::possible};
  // On a narrow target the rival's bounds are often enough.
  if (width <= narrow) return {.share = 0.5, .head_start = 0.005};
  return {.share = 8, .head_start = 0.05};
}

}  // namespace
}  // namespace polyclone::cores

namespace polyclone {

Solver cores_solver() {
  return {.name = "cores",
          .summary = "reductions, independent parts, and unsatisfiable cores on CaDiCaL",
          .guarantee = "none; the problem is NP-hard",
          .targets = {TargetKind::implication_graph, TargetKind::plain_dnf,
                      TargetKind::witnessed_dnf, TargetKind::ordered_dnf, TargetKind::affine_system,
                      TargetKind::hypergraph, TargetKind::cnf},
          .questions = {Question::best},
          .accepts = cores::has_compact_cnf,
          .cost = cores::cost_of,
          .optimiser = [](const Job& job) { return std::make_shared<cores::ByCores>(job); }};
}

}  // namespace polyclone
