// One pass from the leaves sums up the paths that the fixed values leave below each node. The walk
// from the root then meets no dead end, but between two bounds on the size.
#include "paths.hpp"

namespace polyclone::mmcs {
namespace {

class Paths {
 public:
  Paths(const Diagram& diagram, std::span<const Index> names, const Assignment& fixed,
        const WeightWindow& window, Sink& sink)
      : nodes_(diagram.nodes),
        names_(names),
        window_(window),
        sink_(sink),
        next_needed_(names.size() + 1, no_index),
        below_(nodes_.size()) {
    for (Index vertex = names.size(); vertex-- > 0;)
      next_needed_[vertex] = test(fixed.zeros, names[vertex]) ? vertex : next_needed_[vertex + 1];
    below_[Diagram::unit] = {.paths = 1, .lightest = 0, .heaviest = 0};
    for (Index node = Diagram::unit + 1; node < nodes_.size(); ++node) {
      sink.poll();
      const auto [vertex, without, with] = nodes_[node];
      Below& here = below_[node];
      if (!test(fixed.zeros, names[vertex])) here.without = follow(here, vertex + 1, without, 0);
      if (!test(fixed.ones, names[vertex]))
        here.with = follow(here, vertex + 1, with, window.weights()[names[vertex]]);
    }
  }

  void run(Index root) {
    Below top;
    visit(follow(top, 0, root, 0), 0);
  }

 private:
  /// Fewer paths are tallied at once, so that no sum overflows.
  static constexpr Word many = Word{1} << 40;

  struct Below {
    Word paths = 0;
    Weight lightest = no_index, heaviest = -1;
    /// The children, or `none` where they lead nowhere.
    Index without = Diagram::none, with = Diagram::none;
  };

  /// Adds the paths through a child, which lack the vertices from `from` to the child's.
  Index follow(Below& here, Index from, Index child, Weight weight) const {
    const Below& next = below_[child];
    if (next.paths == 0 || next_needed_[from] < nodes_[child].vertex) return Diagram::none;
    here.paths = std::min(here.paths + next.paths, many);
    here.lightest = std::min(here.lightest, next.lightest + weight);
    here.heaviest = std::max(here.heaviest, next.heaviest + weight);
    return child;
  }

  void visit(Index node, Weight weight) {
    for (; node != Diagram::none; node = below_[node].without) {
      sink_.poll();
      const Below& here = below_[node];
      const Weight lightest = weight + here.lightest, heaviest = weight + here.heaviest;
      if (lightest > window_.most() || heaviest < window_.least()) return;
      if (sink_.counting() && here.paths < many && window_.spans(lightest, heaviest))
        return sink_.tally(here.paths);
      if (node == Diagram::unit) {
        sink_.emit_chosen();
        return window_.answered(sink_);
      }
      const Index name = names_[nodes_[node].vertex];
      sink_.push(name);
      visit(here.with, weight + window_.weights()[name]);
      sink_.pop_to(sink_.depth() - 1);
    }
  }

  std::span<const Diagram::Node> nodes_;
  std::span<const Index> names_;
  const WeightWindow& window_;
  Sink& sink_;
  /// By vertex, the first from there on that each set must have.
  std::vector<Index> next_needed_;
  std::vector<Below> below_;
};

}  // namespace

void list_paths(const Diagram& diagram, std::span<const Index> names, const Assignment& fixed,
                const WeightWindow& window, Sink& sink) {
  Paths(diagram, names, fixed, window, sink).run(diagram.root);
}

}  // namespace polyclone::mmcs
