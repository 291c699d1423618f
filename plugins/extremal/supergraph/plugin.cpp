// Maximal independent sets in incremental polynomial time, for edges of bounded size.
//
// The neighbours of an answer I are, for each vertex v outside it, the maximal independent subsets
// of I + v that hold v, each completed greedily. Some neighbour shares more with any other answer
// than I does, so a walk reaches them all. Finding those subsets is the same problem on smaller
// edges. They have distinct completions, so after N answers at most N of them are of no use.
#include "plugin.hpp"

#include "bits/found_rows.hpp"

namespace polyclone {
namespace {

/// The walk at one depth of the recursion. Each depth keeps its memory from call to call.
class NeighbourTraversal {
 public:
  /// A walk reports to the walk above it, and the top one to the sink.
  NeighbourTraversal(std::size_t width, const Assignment& fixed, Sink& sink,
                     NeighbourTraversal* above)
      : fixed_(fixed),
        sink_(sink),
        above_(above),
        edges_(width),
        found_(width, sink.budget()),
        vertices_(empty_row(width)),
        shared_(vertices_),
        current_(vertices_),
        scratch_(vertices_) {}

  void run_on(const SetFamily& edges) {
    edges_ = edges.to_matrix(sink_.budget());
    vertices_ = full_row(edges.width());
    run();
  }

 private:
  void run() {
    if (!split_off_shared_vertices()) return;
    found_.clear();
    assign(scratch_, shared_);
    complete_and_report();
    for (std::size_t next = 0; next < found_.size(); ++next) {
      assign(current_, found_[next]);
      for (const Index vertex : ones(vertices_)) {
        if (!test(current_, vertex)) visit_neighbours(vertex);
      }
    }
  }

  /// Leaving out a vertex that lies in every edge is an answer by itself. All other answers hold
  /// it, so it can leave the edges. Returns whether there are any such others.
  bool split_off_shared_vertices() {
    clear(shared_);
    if (edges_.size() == 0) return true;
    assign(shared_, vertices_);
    for (std::size_t edge = 0; edge < edges_.size(); ++edge) intersect(shared_, edges_[edge]);
    for (const Index vertex : ones(shared_)) {
      assign(scratch_, vertices_);
      reset(scratch_, vertex);
      report(scratch_);
    }
    for (std::size_t edge = 0; edge < edges_.size(); ++edge) {
      subtract(edges_[edge], shared_);
      if (!any(edges_[edge])) return false;
    }
    return true;
  }

  void visit_neighbours(Index vertex) {
    if (!below_) below_ = std::make_unique<NeighbourTraversal>(edges_.width(), fixed_, sink_, this);
    assign(below_->vertices_, current_);
    set(below_->vertices_, vertex);
    below_->edges_.resize(0);
    sink_.poll(edges_.size() * edges_.stride());
    for (std::size_t edge = 0; edge < edges_.size(); ++edge) {
      if (!is_subset(edges_[edge], below_->vertices_)) continue;
      const Bits rest = below_->edges_.add_row();
      assign(rest, edges_[edge]);
      reset(rest, vertex);
      if (!any(rest)) return;
    }
    below_->run();
  }

  /// Grows the independent set in `scratch_`.
  void complete_and_report() {
    for (const Index vertex : ones(vertices_)) {
      if (test(scratch_, vertex)) continue;
      set(scratch_, vertex);
      if (includes_an_edge(scratch_)) reset(scratch_, vertex);
    }
    if (found_.insert(scratch_)) report(scratch_);
  }

  bool includes_an_edge(ConstBits members) {
    sink_.poll(edges_.size() / 4 + 1);
    for (std::size_t edge = 0; edge < edges_.size(); ++edge) {
      if (is_subset(edges_[edge], members)) return true;
    }
    return false;
  }

  void report(ConstBits answer) {
    sink_.poll(answer.size());
    if (above_ != nullptr) {
      assign(above_->scratch_, answer);
      unite(above_->scratch_, above_->shared_);
      above_->complete_and_report();
    } else if (fixed_.admits(answer)) {
      sink_.emit_bits(answer);
    }
  }

  const Assignment& fixed_;
  Sink& sink_;
  NeighbourTraversal* above_;
  std::unique_ptr<NeighbourTraversal> below_;
  BitMatrix edges_;
  FoundRows found_;
  BitRow vertices_, shared_, current_, scratch_;
};

class SupergraphSearch final : public Search {
 public:
  explicit SupergraphSearch(const Job& job) : edges_(std::get<Hypergraph>(job.target).edges) {}

  void list(const Assignment& fixed, Sink& sink) const override {
    NeighbourTraversal(edges_.width(), fixed, sink, nullptr).run_on(edges_);
  }

 private:
  const SetFamily& edges_;
};

}  // namespace

Solver supergraph_solver() {
  return {
      .name = "supergraph",
      .summary = "walks from each maximal independent set to its neighbours",
      .guarantee = "incremental polynomial time for bounded edge size; keeps all answers",
      .targets = {TargetKind::hypergraph},
      .questions = {Question::maximal},
      .accepts = [](const Job& job) { return !job.goal.proper; },
      .cost = always({.per_model = 1000}),
      .search = [](const Job& job) { return std::make_unique<SupergraphSearch>(job); },
  };
}

}  // namespace polyclone
