#include "sweep.hpp"

namespace polyclone::components {
namespace {

/// Gives each demand a bit, from the step that may raise it to the step that settles it.
class SweepPlanner {
 public:
  SweepPlanner(const Formula& formula, const SetFamily& direct, std::span<const Index> sequence,
               Sink& sink)
      : formula_(formula), clauses_(formula.clauses), bans_(2 * formula.width) {
    std::vector<Literal> clause;
    for (std::size_t edge = 0; edge < formula.edges.size(); ++edge) {
      clause.clear();
      formula.edges[edge].for_each([&](Index variable) { clause.emplace_back(variable, false); });
      clauses_.add_list(clause);
      sink.poll(clause.size());
    }
    occurrences_ = occurrences_in(clauses_, formula.width);
    unmet_.resize(clauses_.size());
    seen_.resize(clauses_.size());

    std::vector<Index> place(formula.width);
    for (Index at = 0; at < sequence.size(); ++at) place[sequence[at]] = at;
    later_ = FlatLists<Index>::grouped(formula.width, [&](auto add) {
      for (Index a = 0; a < formula.width; ++a) {
        direct[a].for_each([&](Index b) { place[a] < place[b] ? add(a, b) : add(b, a); });
        sink.poll(1 + direct[a].size());
      }
    });
  }

  bool ran_out() const { return ran_out_; }

  SweepStep step_for(Index variable) {
    SweepStep step{variable};
    for (const bool value : {false, true}) {
      const Literal literal(variable, value);
      settle(step, value, bans_[literal.code()]);
      for (const Index clause : occurrences_[literal.code()]) pass_clause(step, clause, value);
    }
    for (const Index other : later_[variable]) {
      for (const bool value : {false, true}) {
        for (const bool forced : {false, true}) {
          if (!formula_.forced({variable, value}, forced).contains(other)) continue;
          step.moves[value].raised |= take(bans_[Literal(other, !forced).code()]);
        }
      }
    }
    return step;
  }

 private:
  Demands take(Demands& demand) {
    if (demand == 0) demand = spare_ & -spare_;
    ran_out_ = ran_out_ || demand == 0;
    spare_ &= ~demand;
    return demand;
  }

  /// The demand ends at this step, and rules out one value.
  void settle(SweepStep& step, bool ruled_out, Demands demand) {
    step.moves[ruled_out].refused |= demand;
    for (SweepStep::Move& move : step.moves) move.cleared |= demand;
    spare_ |= demand;
  }

  void pass_clause(SweepStep& step, Index clause, bool meeting) {
    const bool first = seen_[clause]++ == 0, last = seen_[clause] == clauses_[clause].size();
    if (first && last) {
      step.moves[!meeting].possible = false;
    } else if (first) {
      step.moves[!meeting].raised |= take(unmet_[clause]);
    } else if (last) {
      settle(step, !meeting, unmet_[clause]);
    } else {
      step.moves[meeting].cleared |= unmet_[clause];
    }
  }

  const Formula& formula_;
  FlatLists<Literal> clauses_;
  /// By literal code, its clauses; and by variable, the later ones that it is linked to.
  FlatLists<Index> occurrences_, later_;
  /// By literal code, and by clause.
  std::vector<Demands> bans_, unmet_;
  /// By clause: how many of its variables are passed.
  std::vector<Index> seen_;
  Demands spare_ = ~Demands{0};
  bool ran_out_ = false;
};

}  // namespace

std::optional<SweepSteps> plan_sweep(const Formula& formula, const SetFamily& direct,
                                     std::span<const Index> sequence, Sink& sink) {
  SweepPlanner planner(formula, direct, sequence, sink);
  SweepSteps steps;
  steps.reserve(sequence.size());
  for (const Index variable : sequence) {
    steps.push_back(planner.step_for(variable));
    if (planner.ran_out()) return std::nullopt;
    sink.poll(16 + 4 * direct[variable].size());
  }
  return steps;
}

std::optional<Big> count_as_chain(const Formula& formula, const Assignment& fixed, Effort& effort) {
  constexpr std::size_t long_width = 1024, few_links = 4, most_words = 32;
  if (formula.width < long_width || formula.counted < formula.width ||
      !formula.disjunctions.empty() || formula.linked.total_size() > few_links * formula.width ||
      formula.linked.total_size() + formula.clauses.items().size() < formula.width)
    return std::nullopt;
  effort.progress().sweeping = true;
  const auto steps = plan_sweep(formula, formula.linked, all_below(formula.width), effort.sink());
  std::optional<Big> count;
  try {
    if (steps) count = Sweep(*steps, fixed, 0, effort).count(most_words);
  } catch (const Sweep::TooWide&) {
    count.reset();
  }
  effort.progress().sweeping = false;
  return count;
}

}  // namespace polyclone::components
