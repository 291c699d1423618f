// The best model under implications between ones. An ordered DNF has one such problem per term.
#include "plugin.hpp"

#include "closed_sets.hpp"
#include "solver/optimiser.hpp"

namespace polyclone::cuts {
namespace {

class ByCuts final : public Optimiser {
 public:
  explicit ByCuts(const Job& job)
      : graph_(std::get_if<ImplicationGraph>(&job.target)),
        dnf_(std::get_if<Dnf>(&job.target)),
        width_(width_of(job.target)),
        gains_(job.gains.begin(), job.gains.end()) {
    gains_.resize(width_);
  }

  void maximise(const Assignment& fixed, Incumbent& incumbent, Sink& sink) override {
    const Assignment forced = consequences(fixed, sink);
    if (!forced.consistent()) return;
    const BitRow open = forced.open(width_);
    const auto open_in = [&](Index term) {
      BitRow row = open;
      allowed(term).intersect_into(row);
      return row;
    };

    // A term gains at most what its open variables do that lose nothing.
    std::vector<std::pair<Weight, Index>> hopes;
    const Weight base = sums_of(forced.ones, sink).net();
    for (Index term = 0; term < (dnf_ != nullptr ? dnf_->allowed.size() : 1); ++term) {
      sink.poll(1 + open.size() / 8);
      if (allowed(term).includes(forced.ones))
        hopes.emplace_back(base + sums_of(open_in(term), sink).gained, term);
    }
    if (hopes.empty()) return;
    std::ranges::make_heap(hopes);

    Weight best = -Interval::endless;
    for (; !hopes.empty() && hopes.front().first > best; hopes.pop_back()) {
      std::ranges::pop_heap(hopes);
      incumbent.bound(hopes.back().first);
      BitRow model = best_within(open_in(hopes.back().second), sink);
      unite(model, forced.ones);
      if (const Weight gain = sums_of(model, sink).net(); gain > best) {
        best = gain;
        incumbent.found(model);
      }
    }
    incumbent.bound(best);
  }

 private:
  struct Sums {
    Weight gained = 0, lost = 0;
    Weight net() const { return gained - lost; }
  };

  SetView implied(Index variable) const {
    return dnf_ != nullptr ? dnf_->implied[variable] : graph_->forced({variable, true}, true);
  }
  SetView allowed(Index term) const {
    return dnf_ != nullptr ? dnf_->allowed[term] : SetView::all(width_);
  }

  Sums sums_of(ConstBits variables, Sink& sink) const {
    Sums sums;
    for (const Index variable : ones(variables))
      (gains_[variable] > 0 ? sums.gained : sums.lost) += std::abs(gains_[variable]);
    sink.poll(4 + variables.size() / 8 + popcount(variables) / 8);
    return sums;
  }

  Assignment consequences(const Assignment& fixed, Sink& sink) const {
    Assignment forced = fixed;
    const bool has_zeros = any(fixed.zeros);
    for (Index variable = 0; variable < width_; ++variable) {
      const SetView above = implied(variable);
      if (test(fixed.ones, variable)) above.unite_into(forced.ones);
      if (has_zeros && above.intersects(fixed.zeros)) set(forced.zeros, variable);
      sink.poll(1 + above.size() / 64);
    }
    return forced;
  }

  BitRow best_within(BitRow open, Sink& sink) {
    const Sums sums = sums_of(open, sink);
    if (sums.lost == 0) return open;
    if (sums.gained == 0) return empty_row(width_);
    if (!arcs_) arcs_ = sparse_arcs(width_, std::bind_front(&ByCuts::implied, this), sink);
    return heaviest_closed_set(*arcs_, open, gains_, sink);
  }

  const ImplicationGraph* graph_;
  const Dnf* dnf_;
  std::size_t width_;
  std::vector<Weight> gains_;
  std::optional<FlatLists<Index>> arcs_;
};

bool only_ones_imply_ones(const Job& job) {
  const auto* graph = std::get_if<ImplicationGraph>(&job.target);
  for (Index variable = 0; graph != nullptr && variable < graph->width; ++variable) {
    for (const bool value : {false, true}) {
      if (!graph->forced({variable, value}, !value).empty()) return false;
    }
  }
  return true;
}

Cost cost_of(const Job& job) {
  // Each call passes over all terms, where the search that lists passes once.
  if (kind_of(job.target) == TargetKind::ordered_dnf) return {.head_start = 0.005};
  return {.share = 8, .head_start = 0.05};
}

}  // namespace
}  // namespace polyclone::cuts

namespace polyclone {

Solver cuts_solver() {
  return {.name = "cuts",
          .summary = "the heaviest closed set, by a minimum cut",
          .guarantee = "polynomial time",
          .targets = {TargetKind::implication_graph, TargetKind::ordered_dnf},
          .questions = {Question::best},
          .accepts = cuts::only_ones_imply_ones,
          .cost = cuts::cost_of,
          .optimiser = [](const Job& job) { return std::make_shared<cuts::ByCuts>(job); }};
}

}  // namespace polyclone
