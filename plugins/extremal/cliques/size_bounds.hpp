// What the candidates can add to a clique. No clique has two vertices of one colour, so an answer
// that needs more than k vertices has one outside any k colour classes, and the search branches on
// those alone (Tomita and Seki; on bit rows, San Segundo). A heavy vertex takes several colours.
// Include this after simd/begin.hpp.
#pragma once

namespace polyclone::POLYCLONE_SIMD {

/// Rows have `words` words, or any number if that is `std::dynamic_extent`.
template <std::size_t words>
class Colouring {
 public:
  using Row = std::span<Word, words>;

  /// `rows` has the neighbours of each column, and `names` its vertex.
  Colouring(const Word* rows, const Index* names, const Measure& weights)
      : rows_(rows), names_(names), weights_(weights) {}

  /// Takes from `left` a set in which no clique weighs more than `budget`. `open` is scratch space.
  [[gnu::always_inline]] void drop_within(Weight budget, Row left, Row open, Arena& arena) const {
    if (!weights_.uniform()) return drop_weighted(budget, left, open, arena);
    for (; budget > 0 && any(left); --budget) {
      for_next_class(left, open, [&](Index column) { left[word_of(column)] ^= bit(column); });
    }
  }

 private:
  static std::size_t word_of(Index column) { return words == 1 ? 0 : column / word_bits; }

  template <class Visit>
  [[gnu::always_inline]] void for_next_class(Row left, Row open, Visit visit) const {
    const std::size_t stride = left.size();
    for (std::size_t at = 0; at < stride; ++at) open[at] = left[at];
    for (std::size_t at = 0; at < stride; ++at) {
      for (Word word = open[at]; word != 0;) {
        const Index column = at * word_bits + lowest(word);
        const Word* neighbours = rows_ + column * stride;
        word &= (word - 1) & ~neighbours[at];
        for (std::size_t later = at + 1; later < stride; ++later) open[later] &= ~neighbours[later];
        visit(column);
      }
    }
  }

  void drop_weighted(Weight budget, Row left, Row open, Arena& arena) const {
    const Arena::Scope scope(arena);
    auto* unpaid = arena.take<Index>(left.size() * word_bits);
    auto* members = arena.take<Index>(left.size() * word_bits);
    for (const Index column : ones(left)) unpaid[column] = weights_[names_[column]];
    while (budget > 0 && any(left)) {
      std::size_t size = 0;
      Weight share = budget;
      for_next_class(left, open, [&](Index column) {
        members[size++] = column;
        share = std::min<Weight>(share, unpaid[column]);
      });
      for (const Index column : std::span(members, size)) {
        unpaid[column] -= share;
        if (unpaid[column] == 0) reset(left, column);
      }
      budget -= share;
    }
  }

  const Word* rows_;
  const Index* names_;
  const Measure& weights_;
};

/// A maximal clique takes, for each vertex around it, a candidate that is no neighbour of that one.
/// Returns 1, and adds those to `used`, if they are all new: then they cost a vertex of their own.
template <std::size_t words>
Weight costs_a_vertex(std::span<const Word, words> neighbours,
                      std::span<const Word, words> candidates, std::span<Word, words> used) {
  if (!is_subset(used, neighbours)) return 0;
  for (std::size_t at = 0; at < used.size(); ++at) used[at] |= candidates[at] & ~neighbours[at];
  return 1;
}

/// Whether to branch where the pivot says, and not on what the colours left. Those have smaller
/// subtrees, since each keeps only candidates that are coloured or nearly so.
inline bool prefers_pivot(Index past_pivot, Index uncoloured) {
  return 2 * past_pivot <= uncoloured;
}

}  // namespace polyclone::POLYCLONE_SIMD
