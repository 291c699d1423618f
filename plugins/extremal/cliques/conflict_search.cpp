#include "conflict_search.hpp"

#include "branching.hpp"
#include "gain_bounds.hpp"

namespace polyclone::cliques {
namespace {

/// False if no answer agrees. The fixed ones are chosen.
template <class Poll>
bool assume(OpenVertices& open, const Assignment& fixed, Poll poll) {
  for (const Index vertex : ones(fixed.ones)) {
    if (!open.is_candidate(vertex)) return false;
    open.choose(vertex);
    poll();
  }
  for (const Index vertex : ones(fixed.zeros)) {
    if (open.is_candidate(vertex)) open.exclude(vertex);
    poll();
  }
  return true;
}

/// Visits the options of a vertex until `visit` returns false. It must leave none a candidate.
template <class Visit>
void for_each_option(const OpenVertices& open, Index vertex, Visit visit) {
  if (open.is_candidate(vertex) && !visit(vertex)) return;
  for (const Index other : open.conflicts(vertex)) {
    if (open.is_candidate(other) && !visit(other)) return;
  }
}

/// Calls `choose` for each vertex that is the only option of some other, or its own. Returns the
/// pivot then, which has no option at a dead end, and is `no_index` at an answer.
template <class Choose>
Index follow_forced(const OpenVertices& open, Choose choose) {
  Index pivot = open.pivot();
  for (; pivot != no_index && open.options(pivot) == 1; pivot = open.pivot())
    for_each_option(open, pivot, [&](Index vertex) { return choose(vertex), false; });
  return pivot;
}

class PivotBranching {
 public:
  PivotBranching(const ConflictGraph& graph, const Measure& weights, Sink& sink)
      : open_(graph),
        gains_(open_, weights),
        sizes_(weights, true, sink.bounds()),
        bounded_(sizes_.binds()),
        sink_(sink),
        row_of_(open_.width()) {}

  void run(const Assignment& fixed) {
    if (!assume(open_, fixed, [&] { poll(); })) return;
    for (const Index vertex : ones(fixed.ones)) sink_.push(vertex);
    visit(sizes_.weights().of(fixed.ones), open_.width());
  }

 private:
  void poll() { sink_.poll(open_.take_work() / 2); }

  Weight choose(Index vertex) {
    sink_.push(vertex);
    open_.choose(vertex);
    poll();
    return sizes_.weights()[vertex];
  }

  /// The caller takes the changes back. A bound costs a pass over all open vertices, so along first
  /// branches it waits until at most `bound_at` are left.
  void visit(Weight weight, std::size_t bound_at) {
    const Index pivot = follow_forced(open_, [&](Index vertex) { weight += choose(vertex); });
    if (pivot == no_index) return answer(weight);
    if (open_.options(pivot) == 0 || weight > sizes_.most()) return;
    if (bounded_ && open_.size() <= bound_at) {
      sink_.poll(open_.size() + open_.entries() / 2);
      if (!gains_.may_gain(sizes_.least() - weight, sizes_.most() - weight)) return;
      bound_at = open_.size() - open_.size() / 4;
    }
    if (open_.candidates() <= word_bits ||
        matrix_pays(open_.size(), open_.candidates(), open_.entries()))
      return finish_on_matrix(weight);

    for_each_option(open_, pivot, [&](Index vertex) {
      const std::size_t mark = open_.mark(), depth = sink_.depth();
      const Weight grown = weight + choose(vertex);
      visit(grown, std::exchange(bound_at, open_.width()));
      sink_.pop_to(depth);
      open_.restore(mark);
      open_.exclude(vertex);
      poll();
      return true;
    });
  }

  void answer(Weight weight) {
    if (!sizes_.admits(weight)) return;
    sink_.emit_chosen();
    sizes_.answered(sink_);
  }

  /// The candidates with the fewest conflicts come first, as the kernel's colouring likes it.
  [[gnu::noinline]] void finish_on_matrix(Weight weight) {
    open_.list(listed_);
    const std::size_t columns = open_.candidates();
    if (columns > 4 * word_bits)
      sink_.budget().require(BitMatrix::bytes_for(columns, listed_.size()),
                             "the matrix of compatible columns");
    LocalGraph local{std::span(listed_).first(columns), BitMatrix(columns, listed_.size())};
    for (Index row = 0; row < listed_.size(); ++row) {
      row_of_[listed_[row]] = row;
      complement(local.rows[row], columns);
    }
    for (Index column = 0; column < columns; ++column) {
      const std::span<const Index> conflicts = open_.conflicts(listed_[column]);
      sink_.poll(1 + conflicts.size() / 4);
      reset(local.rows[column], column);
      for (const Index other : conflicts) {
        if (open_.is_open(other)) reset(local.rows[row_of_[other]], column);
      }
    }
    simd::dispatch<simd::Needs::bit_gathers>([&]<simd::Level level> {
      list_cliques<level>(local, bounded_ ? &sizes_ : nullptr, weight, arena_, sink_);
    });
  }

  OpenVertices open_;
  GainBounds gains_;
  WeightWindow sizes_;
  bool bounded_;
  Sink& sink_;
  Arena arena_;
  std::vector<Index> listed_, row_of_;
};

/// The weight of a part of the search.
double expected_answers(const OpenVertices& open) {
  if (const Index pivot = open.pivot(); pivot != no_index && open.options(pivot) == 0) return 0;
  std::vector<Index> listed;
  open.list(listed);
  std::size_t constrained = 0, conflicts = 0;
  for (const Index vertex : std::span(listed).first(open.candidates())) {
    constrained += open.options(vertex) > 1 ? 1 : 0;
    conflicts += open.options(vertex) - 1;
  }
  if (constrained == 0) return 1;
  const double share =
      static_cast<double>(conflicts) / static_cast<double>(constrained * constrained);
  return expected_cliques(constrained, std::max(0.0, 1 - share));
}

class ConflictSearch final : public Search {
 public:
  explicit ConflictSearch(const Job& job)
      : graph_(conflicts_of(std::get<Hypergraph>(job.target), job.budget)), weights_(job.measure) {}

  void list(const Assignment& fixed, Sink& sink) const override {
    sink.set_complemented(false);
    PivotBranching(graph_, weights_, sink).run(fixed);
  }

  Split split(const Assignment& fixed, const Budget& budget) const override {
    OpenVertices open(graph_);
    if (!assume(open, fixed, [] {})) return {};
    const Index pivot = follow_forced(open, [&](Index vertex) { open.choose(vertex); });
    if (open.candidates() < worth_cutting || open.options(pivot) == 0) return {};
    Split split;
    for_each_option(open, pivot, [&](Index vertex) {
      budget.check();
      const std::size_t mark = open.mark();
      open.choose(vertex);
      split.pivots.emplace_back(vertex, true);
      split.weights.push_back(expected_answers(open));
      open.restore(mark);
      open.exclude(vertex);
      return true;
    });
    split.weights.push_back(0);  // The pivot extends each set that avoids all its options.
    return split;
  }

  std::string_view form() const override { return "conflicts"; }

 private:
  ConflictGraph graph_;
  Measure weights_;
};

}  // namespace

std::unique_ptr<Search> search_on_conflicts(const Job& job) {
  return std::make_unique<ConflictSearch>(job);
}

}  // namespace polyclone::cliques
