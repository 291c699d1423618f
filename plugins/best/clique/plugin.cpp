// Where all gains have one sign, some best model of a 2-CNF is an extremal one, and so a heaviest
// clique. The graph is reduced and split, and each part is searched by itself.
#include "plugin.hpp"

#include <deque>
#include <numeric>

#include "search.hpp"
#include "solver/optimiser.hpp"
#include "targets/compatibility.hpp"

namespace polyclone::best_clique {
namespace {

/// The order by classes takes cubic time.
constexpr std::size_t most_for_classes = 2048;

/// The value that the members of a clique have in its model.
bool member_value(const Job& job) {
  return std::ranges::none_of(job.gains, [](Weight gain) { return gain < 0; });
}

/// A part of the graph, with its weights divided by their common factor.
struct Part {
  Part(const Graph& whole, std::vector<Index> vertices, Sink& sink)
      : names(core_first(whole, std::move(vertices), sink)), graph(induced(whole, names, sink)) {
    for (const Weight weight : graph.weights) unit = std::gcd(unit, weight);
    for (Weight& weight : graph.weights) weight /= unit;
  }

  Weight ceiling_for(const Graph& ordered, Sink& sink) const {
    return simd::dispatch<simd::Needs::bit_gathers>(
        [&]<simd::Level level> { return ceiling_of<level>(ordered, record->weight(), sink); });
  }

  /// Brings the record and the ceiling together.
  void search(Sink& sink) {
    record->walk_until(graph.size() * graph.size() / 4);
    if (record->weight() == ceiling) return;
    // An order by classes is much the worse one, unless they all but prove the record.
    std::vector<Index> order;
    if (graph.size() <= most_for_classes) order = by_classes(graph, sink);
    const Weight lower = order.empty() ? ceiling : ceiling_for(induced(graph, order, sink), sink);
    if (lower - record->weight() > (ceiling - record->weight()) / 3) order.clear();
    simd::dispatch<simd::Needs::bit_gathers>([&]<simd::Level level> {
      find_heaviest<level>(graph, order, std::min(ceiling, lower), *record, sink);
    });
    ceiling = record->weight();
  }

  std::vector<Index> names;
  Graph graph;
  Weight unit = 0, ceiling = 0;
  std::optional<Record> record;
};

class CliqueOptimiser final : public Optimiser {
 public:
  explicit CliqueOptimiser(const Job& job)
      : implications_(std::get_if<ImplicationGraph>(&job.target)),
        pairs_(std::get_if<Hypergraph>(&job.target)),
        value_(member_value(job)) {
    for (const Weight gain : job.gains) graph_.weights.push_back(std::abs(gain));
  }

  void maximise(const Assignment& fixed, Incumbent& incumbent, Sink& sink) override {
    if (graph_.conflicts.size() != graph_.size()) read_conflicts(sink);
    const std::optional<Assignment> forced = consequences(fixed, sink);
    if (!forced) return;
    const BitRow open = forced->open(graph_.size());
    BitRow settled = forced->side(value_), kernel = open;
    for (const Index vertex : reduce(graph_, kernel, sink)) set(settled, vertex);

    std::deque<Part> parts;
    std::optional<Weight> reported;
    const auto report = [&] {
      BitRow model = settled;
      for (const Part& part : parts) {
        for (const Index vertex : ones(part.record->clique())) set(model, part.names[vertex]);
      }
      extend(model, open, sink);
      // An earlier clique may have gained more by its extension.
      const Weight gain = gain_of(model);
      if (reported && gain <= *reported) return;
      reported = gain;
      if (!value_) complement(model, graph_.size());
      incumbent.found(model);
    };
    for (std::vector<Index>& vertices : independent_parts(graph_, kernel, sink)) {
      Part& part = parts.emplace_back(graph_, std::move(vertices), sink);
      part.record.emplace(part.graph, sink, report);
    }
    report();

    Weight bound = gain_of(settled);
    for (Part& part : parts)
      bound += part.unit * (part.ceiling = part.ceiling_for(part.graph, sink));
    incumbent.bound(bound);
    for (Part& part : parts) {
      const Weight before = part.ceiling;
      if (part.record->weight() == before) continue;
      part.search(sink);
      incumbent.bound(bound -= part.unit * (before - part.ceiling));
    }
  }

 private:
  void read_conflicts(Sink& sink) {
    const std::size_t width = graph_.size();
    // With the copies that a search makes.
    sink.budget().require(6 * BitMatrix::bytes_for(width, width), "the matrix of conflicts");
    BitMatrix conflicts(width, width);
    loops_ = empty_row(width);
    for (Index vertex = 0; implications_ != nullptr && vertex < width; ++vertex) {
      implications_->forced(Literal(vertex, value_), !value_).copy_to(conflicts[vertex]);
      sink.poll(1 + conflicts.stride() / 4);
    }
    for (std::size_t edge = 0; pairs_ != nullptr && edge < pairs_->edges.size(); ++edge) {
      Index low = no_index, high = no_index;
      pairs_->edges[edge].for_each([&](Index end) { low = std::min(low, high = end); });
      if (low == high) {
        set(loops_, low);
      } else {
        set(conflicts[low], high);
        set(conflicts[high], low);
      }
      sink.poll();
    }
    graph_.conflicts = std::move(conflicts);
  }

  /// Nothing if no model agrees. Else each maximal clique of the open vertices makes a model.
  std::optional<Assignment> consequences(const Assignment& fixed, Sink& sink) const {
    Assignment forced = fixed;
    unite(forced.zeros, loops_);
    for (Index vertex = 0; vertex < graph_.size(); ++vertex) {
      if (pairs_ != nullptr) {
        if (test(fixed.ones, vertex)) unite(forced.zeros, graph_.conflicts[vertex]);
        if (pairs_->implied[vertex].intersects(fixed.zeros)) set(forced.zeros, vertex);
      } else if (fixed.fixes(vertex)) {
        const Literal literal(vertex, test(fixed.ones, vertex));
        for (const bool value : {false, true})
          implications_->forced(literal, value).unite_into(forced.side(value));
      }
      sink.poll();
    }
    return forced.consistent() ? std::optional(std::move(forced)) : std::nullopt;
  }

  void extend(Bits clique, BitRow open, Sink& sink) const {
    subtract(open, clique);
    for (const Index vertex : ones(open)) {
      if (!intersects(graph_.conflicts[vertex], clique)) set(clique, vertex);
    }
    sink.poll(1 + graph_.size() * (8 + open.size()) / 32);
  }

  Weight gain_of(ConstBits clique) const {
    Weight gain = value_ ? 0 : -std::reduce(graph_.weights.begin(), graph_.weights.end());
    for (const Index vertex : ones(clique)) gain += graph_.weights[vertex];
    return gain;
  }

  /// One of the two is null.
  const ImplicationGraph* implications_;
  const Hypergraph* pairs_;
  bool value_;
  Graph graph_;
  BitRow loops_;
};

/// The share of all pairs of vertices that are joined.
double density(const Job& job) {
  const auto width = static_cast<double>(width_of(job.target));
  std::size_t conflicts = 0;
  if (const auto* graph = std::get_if<ImplicationGraph>(&job.target)) {
    const bool value = member_value(job);
    for (Index vertex = 0; vertex < graph->width; ++vertex)
      conflicts += graph->forced(Literal(vertex, value), !value).size();
  } else {
    conflicts = 2 * std::get<Hypergraph>(job.target).edges.size();
  }
  return 1 - static_cast<double>(conflicts) / std::max(1.0, width * width);
}

/// Listing peels a large sparse graph in less time than it takes to order the matrix.
bool accepts(const Job& job) {
  if (width_of(job.target) > most_vertices) return false;
  const auto* hypergraph = std::get_if<Hypergraph>(&job.target);
  if (hypergraph == nullptr && width_of(job.target) > 1024 && density(job) < 0.05) return false;
  if (hypergraph == nullptr)
    return member_value(job) ||
           std::ranges::none_of(job.gains, [](Weight gain) { return gain > 0; });
  for (std::size_t edge = 0; edge < hypergraph->edges.size(); ++edge) {
    if (hypergraph->edges[edge].size() > 2) return false;
  }
  return member_value(job);
}

Cost cost_of(const Job& job) {
  if (density(job) < 0.3) return {.share = 1.0 / 16};
  return {.share = 32, .head_start = 0.05};
}

}  // namespace
}  // namespace polyclone::best_clique

polyclone::Solver polyclone::best_clique_solver() {
  return {
      .name = "best-clique",
      .summary = "a heaviest clique by branch and bound, with unit propagation over colour classes",
      .guarantee = "polynomial space; exponential time at worst",
      .targets = {TargetKind::implication_graph, TargetKind::hypergraph},
      .questions = {Question::best},
      .accepts = best_clique::accepts,
      .cost = best_clique::cost_of,
      .optimiser = [](const Job& job) -> std::shared_ptr<Optimiser> {
        return std::make_shared<best_clique::CliqueOptimiser>(job);
      },
  };
}
