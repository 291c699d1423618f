// Extremal models of a 2-CNF as maximal cliques. A dense graph is searched as one matrix. A sparse
// one is peeled in degeneracy order, with a small matrix for the later neighbours of each vertex,
// so memory stays near the graph's size (Eppstein, Löffler and Strash).
#include "plugin.hpp"

#include "branching.hpp"
#include "conflict_search.hpp"
#include "pairs.hpp"

namespace polyclone::cliques {
namespace {

/// Whether lists of this total length are quicker to follow than the matrix that would hold them.
bool is_sparse(std::size_t entries, std::size_t rows, std::size_t columns) {
  return columns > 2 * word_bits && word_bits * entries < rows * columns;
}

/// Which are kept is hard to guess, so there is no branch on it.
void keep_within(SetView vertices, ConstBits wanted, std::vector<Index>& kept) {
  kept.resize(vertices.size());
  std::size_t size = 0;
  vertices.for_each([&](Index vertex) {
    kept[size] = vertex;
    size += test(wanted, vertex) ? 1 : 0;
  });
  kept.resize(size);
}

/// By vertex, a weight that no clique with it exceeds. It rises along the order.
std::vector<Weight> reach_of(const DegeneracyOrder& order, const Measure& weights) {
  std::vector<Weight> by_rank(order.rank.size()), reach(order.rank.size());
  for (Index vertex = 0; vertex < reach.size(); ++vertex) {
    Weight& weight = by_rank[order.rank[vertex]] = weights[vertex];
    for (const Index later : order.later[order.rank[vertex]])
      weight += weights[order.vertex_at[later]];
  }
  for (Index rank = 1; rank < reach.size(); ++rank)
    by_rank[rank] = std::max(by_rank[rank], by_rank[rank - 1]);
  for (Index vertex = 0; vertex < reach.size(); ++vertex)
    reach[vertex] = by_rank[order.rank[vertex]];
  return reach;
}

class CliqueSearch final : public Search {
 public:
  explicit CliqueSearch(const Job& job)
      : graph_(implications_of(job), job.goal.question == Question::maximal),
        weights_(job.measure),
        always_peels_(job.form == "peeling") {
    const bool bounded = WeightWindow(weights_, graph_.value(), job.bounds).binds();
    std::size_t entries = 0;
    for (Index vertex = 0; vertex < graph_.size(); ++vertex) {
      entries += graph_.around(vertex).size();
    }
    if (job.takes_form("peeling", is_sparse(entries, graph_.size(), graph_.size()))) {
      order_ = degeneracy_order(graph_, job.budget);
      if (bounded) reach_ = reach_of(*order_, weights_);
    } else if (bounded) {
      dense_rank_ = degeneracy_ranks(graph_, job.budget);
    }
  }

  void list(const Assignment& fixed, Sink& sink) const override {
    std::optional<Frontier> frontier = frontier_of(fixed);
    if (!frontier) return;
    sink.set_complemented(!graph_.value());
    for (const Index member : ones(fixed.side(graph_.value()))) sink.push(member);

    LocalGraphBuilder builder(graph_, order_);
    Arena arena;
    const WeightWindow sizes(weights_, graph_.value(), sink.bounds());
    const WeightWindow* window = sizes.binds() ? &sizes : nullptr;
    const Weight fixed_weight = weights_.of(fixed.side(graph_.value()));
    const auto search = [&](Frontier& part, Weight weight) {
      if (window != nullptr) put_core_first(part.candidates);
      sink.poll((part.candidates.size() + part.excluded.size()) * (part.candidates.size() / 4 + 1));
      const LocalGraph* local = builder.build(part, sink.budget());
      if (local == nullptr) return;
      simd::dispatch<simd::Needs::bit_gathers>(
          [&]<simd::Level level> { list_cliques<level>(*local, window, weight, arena, sink); });
    };
    if (!should_peel(*frontier)) return search(*frontier, fixed_weight);
    builder.expect_many();
    const auto visit = [&](Index vertex, Frontier& part) {
      sink.push(vertex);
      search(part, fixed_weight + weights_[vertex]);
      sink.pop_to(sink.depth() - 1);
    };
    if (window == nullptr || reach_.empty()) return peel(*frontier, visit);
    peel_heavy(
        *frontier, [&] { return sizes.least() - fixed_weight; }, visit);
  }

  Split split(const Assignment& fixed, const Budget& budget) const override {
    const std::optional<Frontier> frontier = frontier_of(fixed);
    if (!frontier) return {};
    if (!should_peel(*frontier)) {
      LocalGraphBuilder builder(graph_, order_);
      const LocalGraph* local = builder.build(*frontier, budget);
      return local == nullptr ? Split{} : split_at_pivot(*local, graph_.value());
    }
    // A part costs some passes over all vertices, so those with less to do stay together.
    const double worth_a_part = static_cast<double>(graph_.size()) / (8 * word_bits);
    Split split;
    double rest = 0;
    std::size_t peeled = 0;
    peel(*frontier, [&](Index vertex, const Frontier& part) {
      if (++peeled % 64 == 0) budget.check();
      const double weight = expected_cliques(part.candidates.size(), 0.5);
      if (weight < worth_a_part) {
        rest += weight;
      } else {
        split.pivots.emplace_back(vertex, graph_.value());
        split.weights.push_back(weight);
      }
    });
    split.weights.push_back(rest);
    return split;
  }

  std::string_view form() const override { return order_ ? "peeling" : "matrix"; }

 private:
  const ImplicationGraph& implications_of(const Job& job) {
    const auto* hypergraph = std::get_if<Hypergraph>(&job.target);
    if (hypergraph == nullptr) return std::get<ImplicationGraph>(job.target);
    return converted_ = as_implications(*hypergraph, job.budget);
  }

  std::optional<Frontier> frontier_of(const Assignment& fixed) const {
    const std::optional<BitRow> common = graph_.extensions(fixed.side(graph_.value()));
    if (!common) return std::nullopt;
    Frontier frontier;
    for (const Index vertex : ones(*common)) {
      (fixed.fixes(vertex) ? frontier.excluded : frontier.candidates).push_back(vertex);
    }
    return frontier;
  }

  bool should_peel(const Frontier& frontier) const {
    if (!order_ || always_peels_) return always_peels_ && !frontier.candidates.empty();
    std::size_t entries = 0;
    for (const Index vertex : frontier.candidates) entries += graph_.around(vertex).size();
    for (const Index vertex : frontier.excluded) entries += graph_.around(vertex).size();
    const std::size_t columns = frontier.candidates.size();
    return is_sparse(entries, columns + frontier.excluded.size(), columns);
  }

  /// Visits each candidate, with the frontier of the cliques in which it is the earliest.
  template <class Visit>
  void peel(const Frontier& frontier, Visit visit) const {
    BitRow open_ranks = empty_row(graph_.size()), closed = open_ranks;
    for (const Index vertex : frontier.candidates) set(open_ranks, order_->rank[vertex]);
    for (const Index vertex : frontier.excluded) set(closed, vertex);

    Frontier part;
    for (const Index rank : ones(open_ranks)) {
      const Index vertex = order_->vertex_at[rank];
      keep_within(SetView::of_list(order_->later[rank], graph_.size()), open_ranks,
                  part.candidates);
      for (Index& candidate : part.candidates) candidate = order_->vertex_at[candidate];
      keep_within(graph_.around(vertex), closed, part.excluded);
      visit(vertex, part);
      set(closed, vertex);
    }
  }

  /// The same for the cliques that weigh `needed()` or more, from the densest core outwards.
  template <class Needed, class Visit>
  void peel_heavy(const Frontier& frontier, Needed needed, Visit visit) const {
    BitRow open = empty_row(graph_.size()), present = open;
    for (const Index vertex : frontier.candidates) set(present, vertex);
    for (const Index vertex : frontier.excluded) set(present, vertex);
    std::vector<Index> order = frontier.candidates;
    put_core_first(order);

    Frontier part;
    for (const Index vertex : order) {
      const Weight least = needed();
      if (reach_[vertex] < least) return;
      part.candidates.clear();
      part.excluded.clear();
      Weight weight = weights_[vertex];
      graph_.around(vertex).for_each([&](Index neighbour) {
        if (test(open, neighbour)) {
          part.candidates.push_back(neighbour);
          weight += weights_[neighbour];
        } else if (test(present, neighbour) && neighbour != vertex && reach_[neighbour] > least) {
          part.excluded.push_back(neighbour);
        }
      });
      if (weight >= least) visit(vertex, part);
      set(open, vertex);
    }
  }

  /// Greedy colouring needs the fewest colours in this order.
  void put_core_first(std::vector<Index>& vertices) const {
    const std::vector<Index>& rank = order_ ? order_->rank : dense_rank_;
    if (rank.empty()) return;
    std::ranges::sort(vertices, std::greater(), [&](Index vertex) { return rank[vertex]; });
  }

  /// Only for a hypergraph.
  ImplicationGraph converted_;
  CompatibilityGraph graph_;
  /// Only if the graph is sparse.
  std::optional<DegeneracyOrder> order_;
  Measure weights_;
  bool always_peels_;
  /// Only if the size is bounded: the first for a sparse graph, the second for a dense one.
  std::vector<Weight> reach_;
  std::vector<Index> dense_rank_;
};

bool accepts(const Job& job) {
  const auto* hypergraph = std::get_if<Hypergraph>(&job.target);
  if (job.goal.proper) return false;
  return hypergraph == nullptr || (job.goal.question == Question::maximal && is_graph(*hypergraph));
}

Cost cost_of_cliques(const Job& job) {
  const auto* graph = std::get_if<Hypergraph>(&job.target);
  return {.per_model = graph != nullptr && is_graph(*graph) && suits_diagram(*graph) ? 8.0 : 1.0};
}

std::unique_ptr<Search> search_for(const Job& job) {
  const auto* hypergraph = std::get_if<Hypergraph>(&job.target);
  if (hypergraph != nullptr && (job.form == "conflicts" || !suits_matrix(*hypergraph)))
    return search_on_conflicts(job);
  return std::make_unique<CliqueSearch>(job);
}

}  // namespace
}  // namespace polyclone::cliques

polyclone::Solver polyclone::cliques_solver() {
  return {
      .name = "cliques",
      .summary = "maximal cliques by Bron-Kerbosch with pivots, on bit rows",
      .guarantee = "polynomial space; no bound on the delay",
      .targets = {TargetKind::implication_graph, TargetKind::hypergraph},
      .questions = {Question::minimal, Question::maximal},
      .accepts = cliques::accepts,
      .obeys = obeys_measure,
      .cost = cliques::cost_of_cliques,
      .forms = {"matrix", "peeling", "conflicts"},
      .cuttable = true,
      .search = cliques::search_for,
  };
}
