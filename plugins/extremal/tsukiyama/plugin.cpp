// Maximal cliques with polynomial delay and space, after Tsukiyama, Ide, Ariyoshi and Shirakawa.
// The vertices arrive one by one. A maximal clique of those so far takes the newcomer if it can.
// If not, it stays maximal, and may have a second child: the newcomer with its neighbours in the
// clique. Every node has a child, so every descent ends in an answer.
#include "plugin.hpp"

#include "bits/arena.hpp"
#include "targets/compatibility.hpp"

namespace polyclone {
namespace {

class CliqueTree {
 public:
  /// Lists the cliques made of the fixed members and of `vertices`, their common neighbours.
  CliqueTree(const CompatibilityGraph& graph, ConstBits vertices, const Assignment& fixed,
             Sink& sink)
      : graph_(graph),
        fixed_(fixed),
        sink_(sink),
        vertices_(vertices),
        order_(indices_of(vertices)),
        common_(vertices.size()),
        extensions_(vertices.size()) {}

  /// `clique` is maximal among the vertices before `place` in the order.
  void descend(Bits clique, std::size_t place) {
    const Arena::Scope scope(arena_);
    const Bits child(arena_.take<Word>(clique.size()), clique.size());
    for (; place < order_.size(); ++place) {
      const Index newcomer = order_[place];
      sink_.poll(clique.size());
      if (graph_.around(newcomer).includes(clique)) {
        set(clique, newcomer);
        continue;
      }
      assign(child, clique);
      graph_.around(newcomer).intersect_into(child);
      if (!is_child(child, clique, newcomer)) continue;
      set(child, newcomer);
      descend(child, place + 1);
    }
    unite(clique, fixed_.side(graph_.value()));
    if (!intersects(clique, fixed_.side(!graph_.value()))) sink_.emit_bits(clique);
  }

 private:
  /// Whether `kept` with the newcomer is maximal so far, and `parent` is the greedy completion of
  /// `kept`, which makes it the only parent.
  bool is_child(ConstBits kept, ConstBits parent, Index newcomer) {
    assign(common_, vertices_);
    for (const Index member : ones(kept)) take(member);
    assign(extensions_, common_);
    graph_.around(newcomer).intersect_into(extensions_);
    if (first(extensions_) < newcomer) return false;
    for (Index next = first(common_); next < newcomer; next = first(common_)) {
      if (!test(parent, next)) return false;
      take(next);
    }
    return true;
  }

  void take(Index member) {
    sink_.poll(common_.size());
    graph_.around(member).intersect_into(common_);
    reset(common_, member);
  }

  const CompatibilityGraph& graph_;
  const Assignment& fixed_;
  Sink& sink_;
  ConstBits vertices_;
  std::vector<Index> order_;
  BitRow common_, extensions_;
  Arena arena_;
};

class TsukiyamaSearch final : public Search {
 public:
  explicit TsukiyamaSearch(const Job& job)
      : graph_(std::get<ImplicationGraph>(job.target), job.goal.question == Question::maximal) {}

  void list(const Assignment& fixed, Sink& sink) const override {
    const std::optional<BitRow> vertices = graph_.extensions(fixed.side(graph_.value()));
    if (!vertices) return;
    sink.set_complemented(!graph_.value());
    BitRow clique = empty_row(graph_.size());
    CliqueTree(graph_, *vertices, fixed, sink).descend(clique, 0);
  }

 private:
  CompatibilityGraph graph_;
};

}  // namespace

Solver tsukiyama_solver() {
  return {
      .name = "tsukiyama",
      .summary = "maximal cliques of ever more vertices, by Tsukiyama's rule",
      .guarantee = "polynomial delay and space",
      .targets = {TargetKind::implication_graph},
      .questions = {Question::minimal, Question::maximal},
      .accepts = [](const Job& job) { return !job.goal.proper; },
      .cost = always({.per_model = 100}),
      .search = [](const Job& job) { return std::make_unique<TsukiyamaSearch>(job); },
  };
}

}  // namespace polyclone
