#include "diagrams.hpp"

#include <utility>

namespace polyclone::mmcs {
namespace {

using Node = Diagram::Node;
constexpr Index none = Diagram::none, unit = Diagram::unit;

/// Each step recurses once per vertex.
bool is_worth_trying(const SetFamily& edges) {
  constexpr std::size_t widest = 1 << 12, most_entries = 1 << 24;
  return edges.width() <= widest && edges.total_size() + edges.size() <= most_entries;
}

bool is_worth_reordering(const SetFamily& edges) {
  constexpr std::size_t fewest_entries = 1 << 16, edges_per_vertex = 16;
  return edges.total_size() >= fewest_entries && edges.size() >= edges_per_vertex * edges.width() &&
         is_worth_trying(edges);
}

/// Numbers by three numbers each.
class NodeMap {
 public:
  Index find(const Node& key) const { return slots_[slot_of(key)].value; }

  Index insert(const Node& key, Index value) {
    if (2 * ++size_ > slots_.size()) {
      for (const Slot& slot : std::exchange(slots_, std::vector<Slot>(2 * slots_.size()))) {
        if (slot.value != no_index) slots_[slot_of(slot.key)] = slot;
      }
    }
    slots_[slot_of(key)] = {key, value};
    return value;
  }

 private:
  struct Slot {
    Node key{};
    Index value = no_index;
  };

  std::size_t slot_of(const Node& key) const {
    constexpr Word odd = 0x9E3779B97F4A7C15;
    std::size_t at = ((Word{key.without} << 32 | key.with) * odd + key.vertex) * odd >> 32;
    while (slots_[at &= slots_.size() - 1].value != no_index && slots_[at].key != key) ++at;
    return at;
  }

  std::vector<Slot> slots_ = std::vector<Slot>(256);
  std::size_t size_ = 0;
};

/// Once the allowance is spent, each step returns at once, and the result is void.
class Dualizer {
 public:
  Dualizer(const SetFamily& edges, const Budget& budget) : budget_(budget) {
    cursors_.reserve(edges.size());
    vertices_.reserve(edges.total_size() + edges.size());
    for (std::size_t edge = 0; edge < edges.size(); ++edge) {
      if (edge % 1024 == 0) budget.check();
      cursors_.push_back(vertices_.size());
      edges[edge].for_each([&](Index vertex) { vertices_.push_back(vertex); });
      vertices_.push_back(no_index);
    }
  }

  std::optional<Diagram> run() {
    // Edges from real data shrink 10 to 60 times, and the search is quicker on those.
    constexpr std::size_t least_saving = 96, most_steps = 1 << 19;
    allowance_ = vertices_.size() / least_saving;
    const Index edges = family_of(cursors_);
    if (allowance_ == 0) return std::nullopt;
    allowance_ = std::min(4 * vertices_.size(), most_steps);
    const Index transversals = minimal(hitting(edges));
    if (allowance_ == 0) return std::nullopt;
    Diagram diagram{{nodes_[none], nodes_[unit]}, none};
    std::vector<Index> copies(nodes_.size(), no_index);
    diagram.root = copy(transversals, copies, diagram);
    return diagram;
  }

 private:
  enum Step : Index { hit, conjoin, minimise, remove };

  Index node_of(const Node& node) {
    if (const Index known = numbers_.find(node); known != no_index) return known;
    spend();
    nodes_.push_back(node);
    return numbers_.insert(node, nodes_.size() - 1);
  }
  Index family_node(const Node& node) { return node.with == none ? node.without : node_of(node); }
  Index function_node(const Node& node) {
    return node.with == node.without ? node.with : node_of(node);
  }

  void spend() {
    if (allowance_ == 0) return;
    if (--allowance_ % 1024 == 0) budget_.check();
  }

  template <class Work>
  Index once(Step step, Index a, Index b, Work work) {
    if (const Index known = results_.find({step, a, b}); known != no_index) return known;
    spend();
    return allowance_ == 0 ? none : results_.insert({step, a, b}, work());
  }

  /// The rests of some edges. A cursor's low half is a place in `vertices_`.
  Index family_of(std::span<Word> cursors) {
    for (Word& cursor : cursors) {
      const auto place = static_cast<Index>(cursor);
      cursor = Word{vertices_[place]} << 32 | (place + 1);
    }
    if (cursors.size() > 1024) budget_.check();
    if (!std::is_sorted(cursors.begin(), cursors.end())) std::sort(cursors.begin(), cursors.end());
    Index family = none;
    for (std::size_t end = cursors.size(); end > 0 && allowance_ > 0;) {
      const Index vertex = cursors[end - 1] >> 32;
      std::size_t begin = end - 1;
      while (begin > 0 && cursors[begin - 1] >> 32 == vertex) --begin;
      family = vertex == no_index
                   ? unit
                   : family_node({vertex, family, family_of(cursors.subspan(begin, end - begin))});
      end = begin;
    }
    return family;
  }

  /// As a function, `none` is false and `unit` is true.
  Index hitting(Index family) {
    if (family <= unit) return family == none ? unit : none;
    return once(hit, family, 0, [&] {
      const Node node = nodes_[family];
      const Index others = hitting(node.without);
      return function_node({node.vertex, both(others, hitting(node.with)), others});
    });
  }

  Index both(Index a, Index b) {
    if (a > b) std::swap(a, b);
    if (a <= unit || a == b) return a == unit ? b : a;
    return once(conjoin, a, b, [&] {
      const Index top = std::min(nodes_[a].vertex, nodes_[b].vertex);
      const Node x = nodes_[a].vertex == top ? nodes_[a] : Node{top, a, a};
      const Node y = nodes_[b].vertex == top ? nodes_[b] : Node{top, b, b};
      return function_node({top, both(x.without, y.without), both(x.with, y.with)});
    });
  }

  /// Of a monotone function.
  Index minimal(Index function) {
    if (function <= unit) return function;
    return once(minimise, function, 0, [&] {
      const Node node = nodes_[function];
      const Index without = minimal(node.without);
      return family_node({node.vertex, without, difference(minimal(node.with), without)});
    });
  }

  Index difference(Index a, Index b) {
    if (a == none || b == none || a == b) return a == b ? none : a;
    return once(remove, a, b, [&] {
      const Index top = std::min(nodes_[a].vertex, nodes_[b].vertex);
      const Node x = nodes_[a].vertex == top ? nodes_[a] : Node{top, a, none};
      const Node y = nodes_[b].vertex == top ? nodes_[b] : Node{top, b, none};
      return family_node({top, difference(x.without, y.without), difference(x.with, y.with)});
    });
  }

  Index copy(Index family, std::vector<Index>& copies, Diagram& diagram) const {
    if (family <= unit) return family;
    if (copies[family] != no_index) return copies[family];
    const Node& node = nodes_[family];
    const Node image{node.vertex, copy(node.without, copies, diagram),
                     copy(node.with, copies, diagram)};
    diagram.nodes.push_back(image);
    return copies[family] = diagram.nodes.size() - 1;
  }

  const Budget& budget_;
  /// The edges in a row, each ended by `no_index`.
  std::vector<Index> vertices_;
  std::vector<Word> cursors_;
  std::vector<Node> nodes_{{no_index, none, none}, {no_index, unit, unit}};
  NodeMap numbers_, results_;
  std::size_t allowance_ = 0;
};

}  // namespace

std::optional<Diagram> diagram_of_transversals(const SetFamily& edges, const Budget& budget) {
  if (!is_worth_trying(edges)) return std::nullopt;
  budget.require(8.0 * static_cast<double>(edges.total_size() + edges.size()),
                 "the edges as lists");
  return Dualizer(edges, budget).run();
}

/// Each vertex draws the others of its shortest edges, and the one drawn most comes next.
std::vector<Index> clustered_order(const SetFamily& edges, const SetFamily& incidence) {
  if (!is_worth_reordering(edges)) return {};
  const std::size_t entries = edges.total_size(), width = edges.width();
  std::vector<std::size_t> pulls(width, 1);
  std::vector<Index> order;
  for (std::size_t work = 0; order.size() < width;) {
    const Index vertex = order.emplace_back(std::ranges::max_element(pulls) - pulls.begin());
    pulls[vertex] = 0;
    std::size_t shortest = width;
    incidence[vertex].for_each(
        [&](Index edge) { shortest = std::min(shortest, edges[edge].size()); });
    incidence[vertex].for_each([&](Index edge) {
      if (edges[edge].size() != shortest || work > entries / 8) return;
      work += shortest;
      edges[edge].for_each([&](Index other) { pulls[other] += pulls[other] != 0 ? 1 : 0; });
    });
    work += width / 8;
    if (work > entries / 8) return {};
  }
  return order;
}

}  // namespace polyclone::mmcs
