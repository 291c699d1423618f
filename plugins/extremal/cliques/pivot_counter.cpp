// A 2-CNF that only forbids pairs of ones has the cliques of a graph for its models. They are
// counted on one pivot tree for each vertex, over its later neighbours in degeneracy order.
#include <map>

#include "pivot_cost.hpp"
#include "pivot_tree.hpp"
#include "plugin.hpp"
#include "polyclone/error.hpp"
#include "solver/counter.hpp"

namespace polyclone::cliques {
namespace {

/// Visits each size within `sizes`, with the number of sets of that size that `leaves` stand for.
template <class Visit>
void for_each_size(Weight held, Weight optional, Big leaves, Interval sizes, Visit visit) {
  for (Weight taken = 0; taken <= optional && held + taken <= sizes.most; ++taken) {
    if (held + taken >= sizes.least) visit(held + taken, leaves);
    leaves = leaves * (optional - taken) / (taken + 1);
  }
}

/// Adds the sets of the walk's leaf to `by_weight`, as far as that reaches.
void add_by_weight(const PivotWalk& walk, const Measure& measure, std::span<Big> by_weight,
                   Sink& sink) {
  Weight held = 0;
  for (const Index vertex : walk.held) held += measure[vertex];
  if (held >= std::ssize(by_weight)) return;
  std::vector<Big> subsets{1};
  for (const Index vertex : walk.optional) {
    const Weight weight = measure[vertex];
    subsets.resize(std::min(std::ssize(subsets) + weight, std::ssize(by_weight) - held));
    sink.poll(subsets.size());
    for (Weight sum = std::ssize(subsets); sum-- > weight;) subsets[sum] += subsets[sum - weight];
  }
  for (Weight sum = 0; sum < std::ssize(subsets); ++sum) by_weight[held + sum] += subsets[sum];
}

/// Adds to each vertex of a leaf the sets with it. Leaves of one shape share the arithmetic.
auto adder_by_vertex(std::vector<Big>& by_vertex) {
  return [&by_vertex, known = std::map<std::size_t, Big>()](const PivotWalk& walk) mutable {
    const auto add = [&](std::span<const Index> vertices, Weight held, Weight optional) {
      if (vertices.empty()) return;
      const auto [entry, is_new] = known.try_emplace(walk.shape(held, optional));
      Big& sets = entry->second;
      if (is_new)
        for_each_size(held, optional, 1, walk.sizes,
                      [&](Weight, const Big& some) { sets += some; });
      for (const Index vertex : vertices) by_vertex[vertex] += sets;
    };
    add(walk.held, std::ssize(walk.held), std::ssize(walk.optional));
    add(walk.optional, std::ssize(walk.held) + 1, std::ssize(walk.optional) - 1);
  };
}

class PivotCounter final : public Counter {
 public:
  explicit PivotCounter(const Job& job)
      : graph_(std::get<ImplicationGraph>(job.target), true),
        order_(degeneracy_order(graph_, job.budget)) {}

  Big count(const Assignment& fixed, Sink& sink) override {
    const PivotWalk walk = walked(fixed, {}, sink);
    Big total;
    for (std::size_t shape = 0; shape < walk.leaves.size(); ++shape)
      total += Big(walk.leaves[shape]) << shape % walk.stride;
    return total;
  }

  std::optional<Tally> tally(const Assignment& fixed, const Breakdown& wanted,
                             Sink& sink) override {
    const Measure& measure = wanted.measure;
    if (wanted.by_variable && !measure.uniform()) return std::nullopt;
    Tally tally = Tally::none(wanted, graph_.size());
    // The weights of the ones, without those that are fixed.
    const Weight base = measure.of(fixed.ones), total = measure.total();
    const Interval whole = wanted.value ? wanted.sizes : wanted.sizes.taken_from(total);
    const Interval open = Interval{whole.least - base, whole.most - base} & measure.range();
    if (open.empty()) return tally;
    const auto add = [&](Weight weight, const Big& models) {
      tally.by_size[wanted.value ? base + weight : total - base - weight] += models;
    };

    if (!measure.uniform()) {
      const std::vector<Big> by_weight = tally_by_weight(fixed, measure, open, sink);
      for (Weight weight = open.least; weight <= open.most; ++weight)
        add(weight, by_weight[weight]);
      return tally;
    }
    PivotWalk walk{.sizes = measure.empty() ? Interval() : open};
    if (wanted.by_variable) walk.at_leaf = adder_by_vertex(tally.by_variable);
    walk = walked(fixed, std::move(walk), sink);
    const auto stride = static_cast<Weight>(walk.stride);
    for (Weight shape = 0; shape < std::ssize(walk.leaves); ++shape) {
      if (walk.leaves[shape] == 0) continue;
      for_each_size(shape / stride, shape % stride, walk.leaves[shape], walk.sizes,
                    [&](Weight size, const Big& models) {
                      sink.poll(16);
                      add(measure.empty() ? 0 : size, models);
                    });
    }
    if (!wanted.by_variable) return tally;
    const Big all = tally.total();
    for (const Index vertex : ones(fixed.ones)) tally.by_variable[vertex] = all;
    if (!wanted.value)
      for (Big& part : tally.by_variable) part = all - part;
    return tally;
  }

  /// One walk serves all ranks. Within a leaf, the bits of a rank choose the optional vertices.
  void select(const Assignment& fixed, std::span<const Big> ranks, Sink& sink) override {
    std::vector<Index> rising = all_below(ranks.size());
    std::ranges::sort(rising, {}, [&](Index at) -> const Big& { return ranks[at]; });
    std::vector<std::vector<Index>> chosen(ranks.size());
    auto next = rising.begin();
    Big passed;
    const auto pick = [&](const PivotWalk& walk) {
      const Big first = passed;
      passed += Big(1) << walk.optional.size();
      for (; next != rising.end() && ranks[*next] >= first && ranks[*next] < passed; ++next) {
        const Big subset = ranks[*next] - first;
        chosen[*next] = walk.held;
        for (Index at = 0; at < walk.optional.size(); ++at) {
          if (bit_test(subset, at)) chosen[*next].push_back(walk.optional[at]);
        }
      }
    };
    walked(fixed, {.at_leaf = pick}, sink);
    if (next != rising.end()) {
      throw InputError("there is no model of rank " + ranks[*next].str(),
                       "ranks start at 0 and stay below the count, " + passed.str());
    }
    for (const Index vertex : ones(fixed.ones)) sink.push(vertex);
    const std::size_t depth = sink.depth();
    for (const std::vector<Index>& clique : chosen) {
      for (const Index vertex : clique) sink.push(vertex);
      sink.emit_chosen();
      sink.pop_to(depth);
    }
    sink.pop_to(0);
  }

  double progress() const override { return progress_; }

 private:
  /// Right only within `weights`.
  std::vector<Big> tally_by_weight(const Assignment& fixed, const Measure& measure,
                                   Interval weights, Sink& sink) {
    Weight lightest = measure.heaviest();
    for (Index vertex = 0; vertex < graph_.size(); ++vertex)
      lightest = std::min(lightest, measure[vertex]);
    std::vector<Big> by_weight(weights.most + 1);
    walked(fixed,
           {{weights.least / measure.heaviest(), weights.most / lightest},
            [&](const PivotWalk& walk) { add_by_weight(walk, measure, by_weight, sink); }},
           sink);
    return by_weight;
  }

  /// Over the cliques of the open vertices that extend the fixed ones.
  PivotWalk walked(const Assignment& fixed, PivotWalk walk, Sink& sink) {
    progress_ = 0;
    sink.poll(1 + graph_.size() / word_bits);
    std::optional<BitRow> open = graph_.extensions(fixed.ones);
    if (!open || !fixed.consistent()) return walk;
    subtract(*open, fixed.zeros);
    walk.stride = 1;
    for (const Index vertex : ones(*open))
      walk.stride = std::max(walk.stride, order_->later[order_->rank[vertex]].size() + 1);

    LocalGraphBuilder builder(graph_, order_);
    builder.expect_many();
    Arena arena;
    Frontier part;
    const auto walk_part = [&] {
      const LocalGraph& local = *builder.build(part, sink.budget());
      simd::dispatch<simd::Needs::bit_gathers>([&]<simd::Level level> {
        progress_ += walk_pivot_tree<level>(local, walk, arena, sink);
      });
    };
    walk_part();  // the empty clique
    for (const Index vertex : ones(*open)) {
      walk.held = {vertex};
      part.candidates.clear();
      for (const Index later : order_->later[order_->rank[vertex]]) {
        if (test(*open, order_->vertex_at[later]))
          part.candidates.push_back(order_->vertex_at[later]);
      }
      sink.poll(part.candidates.size() * (part.candidates.size() / 4 + 1));
      walk_part();
    }
    return walk;
  }

  CompatibilityGraph graph_;
  /// Always there. The builder of local graphs can do without.
  std::optional<DegeneracyOrder> order_;
  double progress_ = 0;
};

}  // namespace
}  // namespace polyclone::cliques

polyclone::Solver polyclone::pivots_solver() {
  return {
      .name = "pivots",
      .summary = "counts all cliques of a graph on the pivot tree of the maximal ones",
      .guarantee = "exact, in polynomial space; time exponential in the degeneracy at worst",
      .targets = {TargetKind::implication_graph},
      .questions = {Question::count},
      .accepts = cliques::only_forbids_pairs,
      .cost = cliques::cost_of_pivots,
      .counter = [](const Job& job) { return std::make_shared<cliques::PivotCounter>(job); },
  };
}
