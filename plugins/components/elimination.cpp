// Sparse formulas want a fixed order, under which the same components come up again and again.
// Variables are eliminated one by one, each joining its neighbours to one another, and the search
// branches in the reverse order. It then meets a variable in at most 2^neighbours components, each
// made of what was eliminated into it. Taking the least such cost first also keeps paths and trees
// shallow. What is too dense to eliminate stays unordered.
#include "elimination.hpp"

#include <queue>

namespace polyclone::components {
namespace {

/// Narrower formulas are counted sooner than they are ordered.
constexpr std::size_t least_width = 48;
constexpr std::size_t most_neighbours = 24;
/// A variable with more neighbours is a hub: it is never eliminated, and they are not recorded.
constexpr std::size_t hub_neighbours = 256;

class Elimination {
 public:
  Elimination(const Formula& formula, Sink& sink) : sink_(sink), vertices_(formula.width) {
    for (Index variable = 0; variable < formula.width; ++variable) {
      for (const bool value : {false, true}) {
        join(variable, formula.forced({variable, value}, false));
        join(variable, formula.forced({variable, value}, true));
      }
    }
    for (std::size_t index = 0; index < formula.edges.size(); ++index) {
      const SetView edge = formula.edges[index];
      edge.for_each([&](Index variable) { join(variable, edge); });
    }
  }

  std::vector<Index> priorities() {
    std::vector<Index> priority(vertices_.size(), Formula::unordered);
    for (Index variable = 0; variable < vertices_.size(); ++variable) offer(variable);
    for (Index next = 0; !queue_.empty();) {
      const auto [cost, variable] = queue_.top();
      queue_.pop();
      sink_.poll(8);
      if (priority[variable] != Formula::unordered || cost != cost_of(variable)) continue;
      priority[variable] = next++;
      eliminate(variable);
    }
    return priority;
  }

 private:
  struct Vertex {
    std::vector<Index> neighbours;
    /// The size of the largest piece that was eliminated into it, itself included.
    std::size_t weight = 1;
    bool hub = false;
  };
  using Offer = std::pair<Word, Index>;
  static constexpr Word too_costly = ~Word{0};

  Word cost_of(Index variable) const {
    const Vertex& vertex = vertices_[variable];
    if (vertex.hub || vertex.neighbours.size() > most_neighbours) return too_costly;
    return vertex.weight << vertex.neighbours.size();
  }

  void offer(Index variable) {
    if (cost_of(variable) != too_costly) queue_.emplace(cost_of(variable), variable);
  }

  void join(Index variable, SetView others) {
    Vertex& vertex = vertices_[variable];
    std::vector<Index>& known = vertex.neighbours;
    vertex.hub = vertex.hub || std::max(others.size(), known.size()) > hub_neighbours;
    sink_.poll(vertex.hub ? 1 : 1 + 2 * others.size());
    if (vertex.hub) return;
    others.for_each([&](Index other) {
      const auto place = std::ranges::lower_bound(known, other);
      if (other != variable && (place == known.end() || *place != other)) {
        known.insert(place, other);
      }
    });
  }

  void eliminate(Index variable) {
    const std::vector<Index> neighbours = std::move(vertices_[variable].neighbours);
    for (const Index neighbour : neighbours) {
      Vertex& vertex = vertices_[neighbour];
      std::erase(vertex.neighbours, variable);
      vertex.weight = std::max(vertex.weight, vertices_[variable].weight + 1);
      join(neighbour, SetView::of_list(neighbours, vertices_.size()));
      offer(neighbour);
    }
  }

  Sink& sink_;
  std::vector<Vertex> vertices_;
  std::priority_queue<Offer, std::vector<Offer>, std::greater<>> queue_;
};

}  // namespace

std::vector<Index> branching_priorities(const Formula& formula, Sink& sink) {
  if (formula.width >= least_width && formula.disjunctions.empty()) {
    return Elimination(formula, sink).priorities();
  }
  std::vector<Index> priority(formula.width, Formula::unordered);
  return priority;
}

}  // namespace polyclone::components
