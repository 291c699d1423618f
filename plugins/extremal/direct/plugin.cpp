// The extremal questions that have polynomially many answers: gather candidates, and keep those
// that no other includes.
#include "plugin.hpp"

#include "candidates.hpp"
#include "solver/agreeing.hpp"

namespace polyclone {
namespace {

/// The sets that no earlier one includes, filed so that few need be compared.
class Antichain {
 public:
  explicit Antichain(std::size_t width) : kept_(width), holding_(width), missing_(width) {}

  /// Sets come largest first, and none is empty or full.
  void offer(SetView members) {
    const auto is_in_one = [&](const std::vector<Index>& file) {
      return std::ranges::any_of(file,
                                 [&](Index other) { return members.is_subset_of(kept_[other]); });
    };
    if (members.is_mostly_full()) {
      // A set that includes this one misses only what this one misses.
      if ((~members).find([&](Index key) { return is_in_one(missing_[key]); }) != no_index) return;
      missing_[shortest_file(missing_, ~members)].push_back(kept_.size());
      large_.push_back(kept_.size());
    } else {
      if (is_in_one(holding_[shortest_file(holding_, members)]) || is_in_one(large_)) return;
      members.for_each([&](Index key) { holding_[key].push_back(kept_.size()); });
    }
    kept_.add(members);
  }

  SetFamily sets() && { return std::move(kept_); }

 private:
  using Files = std::vector<std::vector<Index>>;

  static Index shortest_file(const Files& files, SetView keys) {
    Index best = no_index;
    keys.for_each([&](Index key) {
      if (best == no_index || files[key].size() < files[best].size()) best = key;
    });
    return best;
  }

  SetFamily kept_;
  /// A small set is filed under all that it holds, and a large one under one thing that it misses.
  Files holding_, missing_;
  std::vector<Index> large_;
};

SetFamily maximal_sets(const SetFamily& sets, const Budget& budget) {
  std::vector<Index> order = all_below(sets.size());
  std::ranges::stable_sort(order, std::greater(), [&](Index index) { return sets[index].size(); });
  if (!order.empty() && (sets[order[0]].full() || sets[order[0]].empty())) {
    SetFamily only(sets.width());
    only.add(sets[order[0]]);
    return only;
  }
  Antichain antichain(sets.width());
  for (const Index index : order) {
    budget.check();
    if (!sets[index].empty()) antichain.offer(sets[index]);
  }
  return std::move(antichain).sets();
}

class Direct final : public Search {
 public:
  explicit Direct(const Job& job)
      : answers_(maximal_sets(direct::candidates(job.target, job.goal, job.budget), job.budget)) {
    if (job.goal.question == Question::minimal) answers_.complement_all();
  }

  void list(const Assignment& fixed, Sink& sink) const override {
    emit_agreeing(answers_, fixed, sink);
  }

 private:
  SetFamily answers_;
};

bool has_few_answers(const Job& job) {
  if (job.goal.proper || std::holds_alternative<Dnf>(job.target)) return true;
  return kind_of(job.target) == TargetKind::hypergraph && job.goal.question == Question::minimal;
}

}  // namespace

Solver direct_solver() {
  return {.name = "direct",
          .summary = "the extremal models where there are polynomially many",
          .guarantee = "polynomial time in all",
          .targets = {TargetKind::plain_dnf, TargetKind::witnessed_dnf, TargetKind::ordered_dnf,
                      TargetKind::implication_graph, TargetKind::hypergraph},
          .questions = {Question::minimal, Question::maximal},
          .accepts = has_few_answers,
          .cuttable = true,  // into one part: all the work is in preparing it
          .search = [](const Job& job) { return std::make_unique<Direct>(job); }};
}

}  // namespace polyclone
