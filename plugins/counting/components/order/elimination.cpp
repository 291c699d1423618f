// Sparse formulas want a fixed order, under which the same components come up again and again.
// Variables are eliminated one by one, each joining its neighbours to one another, and the search
// branches in the reverse order. It then meets a variable in at most 2^neighbours components, each
// made of what was eliminated into it. Taking the least such cost first also keeps paths and trees
// shallow. What is too dense to eliminate stays unordered. Grids and bands are cheaper swept from
// one side, so two sweeps are priced too: as an order for the search, and as in sweep/.
#include "elimination.hpp"

#include <cmath>
#include <queue>

#include "../packed/packed.hpp"
#include "direct_links.hpp"
#include "least_fill.hpp"

namespace polyclone::components {
namespace {

/// Narrower formulas are counted sooner than they are ordered.
constexpr std::size_t least_width = 48;
constexpr std::size_t most_neighbours = 24, longest_front = 128;
constexpr double most_combinations = 1 << most_neighbours;
/// An order this cheap is not worth improving.
constexpr double cheap_per_variable = 256;
/// Adding numbers that count so many variables costs as much as the rest of a step of a sweep.
constexpr double variables_per_step = 1024;
/// A variable with more neighbours is a hub: it is never eliminated, and they are not recorded.
constexpr std::size_t hub_neighbours = 256;

struct Order {
  std::vector<Index> priority;
  /// Infinite if some variable is left unordered.
  double cost = 0;
};

/// A sequence to sweep along, last variable first.
struct SweepOrder {
  std::vector<Index> sequence;
  double cost = 0;
};

class Elimination {
 public:
  Elimination(const Formula& formula, const SetFamily& direct, Sink& sink)
      : formula_(formula),
        sink_(sink),
        vertices_(formula.width),
        order_{std::vector(formula.width, unordered)} {
    for (Index variable = 0; variable < formula.width; ++variable) join(variable, direct[variable]);
    for (std::size_t index = 0; index < formula.edges.size(); ++index) {
      const SetView edge = formula.edges[index];
      edge.for_each([&](Index variable) { join(variable, edge); });
    }
    std::vector<Index> members;
    for (std::size_t index = 0; index < formula.clauses.size(); ++index) {
      members.clear();
      for (const Literal literal : formula.clauses[index]) members.push_back(literal.variable());
      for (const Index variable : members) join(variable, SetView::of_list(members, formula.width));
    }
  }

  Order cheapest_first() && {
    Queue queue;
    const auto offer = [&](Index variable) {
      if (std::isfinite(cost_of(variable))) queue.emplace(cost_of(variable), variable);
    };
    for (Index variable = 0; variable < vertices_.size(); ++variable) {
      if (is_alone(variable)) {
        eliminate(variable);
      } else {
        offer(variable);
      }
    }
    while (!queue.empty()) {
      const auto [cost, variable] = queue.top();
      queue.pop();
      sink_.poll(16);
      if (order_.priority[variable] != unordered || cost != cost_of(variable)) continue;
      order_.cost += cost;
      for (const Index neighbour : eliminate(variable)) offer(neighbour);
    }
    if (eliminated_ < vertices_.size()) order_.cost = too_costly;
    return std::move(order_);
  }

  /// Replaces each of the two best if this sequence costs less.
  void try_sweep(std::vector<Index> sequence, Order& best, SweepOrder& best_swept) && {
    // Lone variables make the numbers longer, so they are swept last.
    std::ranges::stable_partition(sequence, [&](Index variable) { return is_alone(variable); });
    double swept_cost = 0;
    for (const Index variable : sequence) {
      const double combinations = combinations_at(variable);
      order_.cost += combinations * static_cast<double>(vertices_[variable].weight);
      swept_cost += combinations *
                    (1 + static_cast<double>(sequence.size() - eliminated_) / variables_per_step);
      if (order_.cost >= best.cost && swept_cost >= best_swept.cost) return;
      eliminate(variable);
    }
    if (swept_cost < best_swept.cost) best_swept = {std::move(sequence), swept_cost};
    if (order_.cost < best.cost) best = std::move(order_);
  }

  /// All variables, breadth first from each of `starts` that is not reached before.
  std::vector<Index> breadth_first(std::span<const Index> starts) const {
    std::vector<Index> sequence;
    BitRow seen = empty_row(vertices_.size());
    const auto reach = [&](Index variable) {
      if (!test(seen, variable)) sequence.push_back(variable);
      set(seen, variable);
    };
    std::size_t next = 0;
    for (const Index start : starts) {
      for (reach(start); next < sequence.size(); ++next) {
        std::ranges::for_each(vertices_[sequence[next]].neighbours, reach);
        sink_.poll(4);
      }
    }
    return sequence;
  }

 private:
  struct Vertex {
    std::vector<Index> neighbours;
    /// The size of the largest piece that was eliminated into it, itself included.
    std::size_t weight = 1;
    bool hub = false;
  };
  using Offer = std::pair<double, Index>;
  using Queue = std::priority_queue<Offer, std::vector<Offer>, std::greater<>>;
  static constexpr double too_costly = std::numeric_limits<double>::infinity();

  bool is_alone(Index variable) const {
    return !vertices_[variable].hub && vertices_[variable].neighbours.empty();
  }

  double cost_of(Index variable) const {
    const Vertex& vertex = vertices_[variable];
    if (vertex.hub || vertex.neighbours.size() > most_neighbours) return too_costly;
    return static_cast<double>(vertex.weight << vertex.neighbours.size());
  }

  /// A closer look, for the long fronts of a sweep: k variables that are all linked to each other
  /// take at most k + 1 combinations of values.
  double combinations_at(Index variable) const {
    const Vertex& vertex = vertices_[variable];
    if (vertex.hub || vertex.neighbours.size() > longest_front) return too_costly;
    double combinations = 1;
    std::vector<Index> rest = vertex.neighbours, clique;
    while (!rest.empty() && combinations <= most_combinations) {
      clique.clear();
      std::erase_if(rest, [&](Index candidate) {
        const SetView linked = formula_.linked[candidate];
        if (!std::ranges::all_of(clique, [&](Index at) { return linked.contains(at); }))
          return false;
        clique.push_back(candidate);
        return true;
      });
      combinations *= static_cast<double>(clique.size() + 1);
      sink_.poll(rest.size() + clique.size() * clique.size() / 4);
    }
    return combinations > most_combinations ? too_costly : combinations;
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

  /// Returns the neighbours that it had.
  std::vector<Index> eliminate(Index variable) {
    order_.priority[variable] = eliminated_++;
    std::vector<Index> neighbours = std::move(vertices_[variable].neighbours);
    for (const Index neighbour : neighbours) {
      Vertex& vertex = vertices_[neighbour];
      std::erase(vertex.neighbours, variable);
      vertex.weight = std::max(vertex.weight, vertices_[variable].weight + 1);
      join(neighbour, SetView::of_list(neighbours, vertices_.size()));
    }
    return neighbours;
  }

  const Formula& formula_;
  Sink& sink_;
  std::vector<Vertex> vertices_;
  Order order_;
  Index eliminated_ = 0;
};

}  // namespace

Ordering ordering_of(const Formula& formula, Sink& sink) {
  if (formula.width < least_width || !formula.disjunctions.empty()) {
    return {std::vector<Index>(formula.width, unordered)};
  }
  const SetFamily direct = direct_links(formula, sink);
  const auto graph = [&] { return Elimination(formula, direct, sink); };
  Order best = graph().cheapest_first();
  if (best.cost < cheap_per_variable * static_cast<double>(formula.width))
    return {std::move(best.priority)};

  const bool may_sweep = formula.width > Packed::most_variables && formula.counted == formula.width;
  SweepOrder swept{.cost = may_sweep ? best.cost : 0};
  const Elimination whole = graph();
  // What one search reaches last lies at an edge, which is where a sweep should start.
  std::vector<Index> outermost_first = whole.breadth_first(all_below(formula.width));
  std::ranges::reverse(outermost_first);
  Elimination(whole).try_sweep(all_below(formula.width), best, swept);
  Elimination(whole).try_sweep(whole.breadth_first(outermost_first), best, swept);
  if (swept.sequence.empty()) {
    // Other targets close their links, which hides the cuts.
    if (may_sweep && formula.links_cycle) {
      std::vector<Index> priority = least_fill_priority(formula, sink);
      if (!priority.empty()) return {std::move(priority)};
    }
    return {std::move(best.priority)};
  }
  std::ranges::reverse(swept.sequence);
  return {std::move(best.priority), plan_sweep(formula, direct, swept.sequence, sink)};
}

}  // namespace polyclone::components
