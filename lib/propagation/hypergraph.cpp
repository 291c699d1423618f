// A vertex must be 0 when it alone is missing from an edge. So a step looks at the edges around
// its new ones, and keeps nothing.
#include <algorithm>
#include <utility>

#include "bits/flat_lists.hpp"
#include "propagation/ordered.hpp"

namespace polyclone {
namespace {

/// The edges at each vertex. Those of two or three vertices are merged into words.
struct EdgeIndex {
  /// With the vertex and `partner` at 1, these bits of this word must be 0.
  struct Ban {
    Index partner, word;
    Word bits;
  };

  EdgeIndex(const Hypergraph& hypergraph, const Budget& budget)
      : long_edges(hypergraph.edges.size()) {
    const SetFamily edges_at = hypergraph.edges.transposed(budget);
    std::vector<Ban> found;
    std::vector<Index> longer;
    for (Index vertex = 0; vertex < hypergraph.width; ++vertex) {
      budget.require(2.0 * sizeof(Ban) * static_cast<double>(edges_at[vertex].size()),
                     "the index of the edges");
      found.clear();
      longer.clear();
      edges_at[vertex].for_each([&](Index edge) {
        if (hypergraph.edges[edge].size() > 3) return longer.push_back(edge);
        add_bans(vertex, hypergraph.edges[edge], found);
      });
      long_edges.add_list(longer);
      merge(found);
      if (vertex % 64 == 0 || found.size() > 1024) budget.check();
    }
  }

  static void add_bans(Index vertex, SetView edge, std::vector<Ban>& found) {
    Index one = vertex, other = vertex;
    edge.for_each([&](Index member) {
      if (member != vertex) other = std::exchange(one, member);
    });
    if (one != vertex) found.push_back({other, Index(one / word_bits), bit(one)});
    if (other != vertex) found.push_back({one, Index(other / word_bits), bit(other)});
  }

  void merge(std::vector<Ban>& found) {
    const auto place = [](const Ban& ban) { return std::pair(ban.word, ban.partner); };
    std::ranges::sort(found, {}, place);
    for (std::size_t at = 0; at < found.size();) {
      Ban merged = found[at];
      for (++at; at < found.size() && place(found[at]) == place(merged); ++at)
        merged.bits |= found[at].bits;
      bans.add(merged);
    }
    bans.close();
  }

  SetFamily long_edges;
  FlatLists<Ban> bans;
};

class HypergraphPropagation final : public OrderedPropagation<HypergraphPropagation> {
 public:
  HypergraphPropagation(const Hypergraph& hypergraph, Use use, const Budget& budget)
      : OrderedPropagation(hypergraph.width, hypergraph.implied, use, budget),
        edges_(&hypergraph.edges) {
    if (use == Use::often) index_ = std::make_shared<EdgeIndex>(hypergraph, budget);
  }

 private:
  bool absorb(const Step& step) override {
    const std::size_t seen = changes_since(0).size();
    follow_order(step.fresh);
    if (step.number == 0) {
      for (Index edge = 0; edge < edges_->size(); ++edge) {
        spend(16, step.budget);
        if (!look_at(edge)) return false;
      }
      return true;
    }
    const std::size_t implied = changes_since(0).size();
    for (const Literal literal : step.fresh) {
      if (literal.value() && !look_around(literal.variable())) return false;
    }
    for (std::size_t at = seen; at < implied; ++at) {
      const Change change = changes_since(0)[at];
      for (const Index offset : ones(change.value ? change.bits : 0)) {
        if (!look_around(change.word * word_bits + offset)) return false;
      }
    }
    return true;
  }

  bool look_around(Index vertex) {
    const Word* chosen = known().ones.data();
    Index word = 0;
    Word banned = 0;
    for (const EdgeIndex::Ban& ban : index_->bans[vertex]) {
      if (ban.word != word) learn(std::exchange(word, ban.word), false, std::exchange(banned, 0));
      banned |= ban.bits & -(chosen[ban.partner / word_bits] >> ban.partner % word_bits & 1);
    }
    learn(word, false, banned);
    return !clashed() &&
           index_->long_edges[vertex].find([&](Index edge) { return !look_at(edge); }) == no_index;
  }

  /// False if the whole edge is 1.
  bool look_at(Index edge) {
    Index missing = no_index;
    const bool loose = no_index != (*edges_)[edge].find([&](Index vertex) {
      return !test(known().ones, vertex) && std::exchange(missing, vertex) != no_index;
    });
    if (!loose && missing != no_index) learn(Literal(missing, false));
    return missing != no_index;
  }

  const SetFamily* edges_;
  std::shared_ptr<const EdgeIndex> index_;
};

}  // namespace

std::unique_ptr<Propagation> propagation_of(const Hypergraph& hypergraph, Use use,
                                            const Budget& budget) {
  return std::make_unique<HypergraphPropagation>(hypergraph, use, budget);
}

}  // namespace polyclone
