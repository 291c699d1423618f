#include "plugin.hpp"

#include "sized_walk.hpp"
#include "sparse_walk.hpp"
#include "walk.hpp"

namespace polyclone {
namespace {

using namespace ideals;

class Ideals final : public Search {
 public:
  explicit Ideals(const Job& job)
      : target_(job.target), events_(events_of(job.target, job.budget)), weights_(job.measure) {
    gains_ = gains_of(events_, weights_);
    sparse_ = can_walk_sparse(events_) && job.takes_form("lists", is_sparse(events_));
  }

  void list(const Assignment& fixed, Sink& sink) const override {
    const auto start = start_of(target_, events_, fixed, sink.budget());
    if (!start) return;
    if (const WeightWindow window(weights_, true, sink.bounds()); window.binds())
      return walk_within(events_, gains_, *start, window, sink);
    if (sparse_) return walk_sparse(events_, *start, sink);
    if (sink.counting()) return IdealTree<0, true>(events_, sink).run(*start);
    if (events_.base.size() == 1) return IdealTree<1, false>(events_, sink).run(*start);
    if (events_.base.size() == 2) return IdealTree<2, false>(events_, sink).run(*start);
    IdealTree<0, false>(events_, sink).run(*start);
  }

  /// The parts are the children with the highest ranks. Each open rank at most doubles a part.
  Split split(const Assignment& fixed, const Budget& budget) const override {
    const auto weight = [](ConstBits open) {
      const std::size_t ranks = popcount(open);
      return (1.0 + static_cast<double>(ranks)) * Split::doubled(ranks);
    };
    auto start = start_of(target_, events_, fixed, budget);
    if (!start) return {};

    // Each pivot costs a pass over the sets.
    const std::size_t sets =
        events_.rule == Rule::pieces ? events_.sets.size() : start->sets.size();
    const std::size_t most_pivots = std::clamp<std::size_t>((1 << 18) / (sets + 1), 2, 1024);
    Split split;
    Arena arena;
    BitRow child;
    std::vector<Index> ranks = indices_of(start->open);
    for (; !ranks.empty() && split.pivots.size() < most_pivots; ranks.pop_back()) {
      const Index rank = ranks.back(), variable = events_.variable_at[rank];
      const Arena::Scope scope(arena);
      reset(start->open, rank);
      child = start->open;
      set(start->taken, rank);
      step_wide(events_, start->sets, rank, start->taken, child, arena, budget);
      reset(start->taken, rank);
      split.pivots.emplace_back(variable, !test(events_.base, variable));
      split.weights.push_back(weight(child));
    }
    split.weights.push_back(weight(start->open));
    return split;
  }

  std::string_view form() const override { return sparse_ ? "lists" : "bits"; }

 private:
  const Target& target_;
  Events events_;
  Measure weights_;
  std::vector<Weight> gains_;
  bool sparse_;
};

/// Among terms, each step takes time by the width. And it bounds a weight by all that is still
/// open, which is far more than any one term allows.
Cost cost_of_ideals(const Job& job) {
  const Dnf* dnf = std::get_if<Dnf>(&job.target);
  if (dnf == nullptr) return {};
  const bool sparse = dnf->width > 2 * word_bits &&
                      16 * dnf->allowed.total_size() < dnf->allowed.size() * dnf->width;
  const bool needs_much = job.bounds.weight.least > 2 || job.bounds.aim == Bounds::Aim::heaviest;
  return {.per_model = sparse || needs_much ? 8.0 : 1.0};
}

}  // namespace

Solver ideals_solver() {
  return {
      .name = "ideals",
      .summary = "a walk over the ideals of compatible flips, with a model at every node",
      .guarantee =
          "delay O(n) on implication graphs, O(mn) on DNF, O(n^k) on hypergraphs; "
          "polynomial space",
      .targets = {TargetKind::implication_graph, TargetKind::ordered_dnf, TargetKind::hypergraph,
                  TargetKind::implicit_hypergraph, TargetKind::plain_dnf},
      .questions = {Question::all},
      .accepts =
          [](const Job& job) {
            return kind_of(job.target) != TargetKind::plain_dnf ||
                   shared_model(std::get<Dnf>(job.target));
          },
      .obeys = obeys_measure,
      .cost = cost_of_ideals,
      .forms = {"bits", "lists"},
      .cuttable = true,
      .search = [](const Job& job) { return std::make_unique<Ideals>(job); }};
}

}  // namespace polyclone
