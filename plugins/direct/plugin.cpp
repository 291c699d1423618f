// The extremal questions that have polynomially many answers: gather candidates, and keep those
// that no other includes.
#include "plugin.hpp"

#include <numeric>

#include "candidates.hpp"

namespace polyclone {
namespace {

/// Largest first, so a set need only be compared with those already kept: for sparse sets, with
/// those that hold its rarest member.
SetFamily maximal_sets(const SetFamily& sets, const Budget& budget) {
  std::vector<Index> order(sets.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater(), [&](Index index) { return sets[index].size(); });
  const bool sparse = sets.total_size() <= sets.size() * sets.width() / 2;
  // Of dense sets, one that includes this one misses only what this one misses. So each kept set
  // is filed under one thing that it misses, or under all that it holds if sets are sparse.
  std::vector<std::vector<Index>> filed(sets.width());

  SetFamily kept(sets.width());
  for (const Index index : order) {
    budget.check();
    const SetView members = sets[index];
    const auto included_under = [&](Index key) {
      return std::ranges::any_of(filed[key],
                                 [&](Index other) { return members.is_subset_of(kept[other]); });
    };
    const auto emptiest_file = [&](SetView keys) {
      Index best = no_index;
      keys.for_each([&](Index key) {
        if (best == no_index || filed[key].size() < filed[best].size()) best = key;
      });
      return best;
    };
    if (!kept.empty() && (members.empty() || kept[0].full())) break;
    if (sparse) {
      if (!members.empty() && included_under(emptiest_file(members))) continue;
      members.for_each([&](Index key) { filed[key].push_back(kept.size()); });
    } else if (!members.full()) {
      if ((~members).find(included_under) != no_index) continue;
      filed[emptiest_file(~members)].push_back(kept.size());
    }
    kept.add(members);
  }
  return kept;
}

class Direct final : public Search {
 public:
  explicit Direct(const Task& task)
      : answers_(
            maximal_sets(direct::candidates(task.target, task.goal, task.budget), task.budget)) {
    if (task.goal.question == Question::minimal) answers_.complement_all();
  }

  void list(const Assignment& fixed, Sink& sink) const override {
    const bool any_ones = any(fixed.ones);
    for (std::size_t index = 0; index < answers_.size(); ++index) {
      const SetView answer = answers_[index];
      if (!answer.intersects(fixed.zeros) && (!any_ones || answer.includes(fixed.ones)))
        sink.emit_set(answer);
      sink.poll();
    }
  }

 private:
  SetFamily answers_;
};

bool has_few_answers(const Task& task) {
  if (task.goal.proper || std::holds_alternative<Dnf>(task.target)) return true;
  return kind_of(task.target) == TargetKind::hypergraph && task.goal.question == Question::minimal;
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
          .search = [](const Task& task) { return std::make_unique<Direct>(task); }};
}

}  // namespace polyclone
