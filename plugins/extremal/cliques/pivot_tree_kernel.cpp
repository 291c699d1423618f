// A clique either lies among the pivot and its neighbours, where the pivot is optional, or holds a
// first candidate that is not joined to the pivot. Candidates that are joined to all others become
// optional at once, so a large clique is one node.
#include <array>
#include <utility>

#include "pivot_tree.hpp"

// clang-format off
#include "simd/begin.hpp"
// clang-format on

namespace polyclone::POLYCLONE_SIMD {
namespace {

class PivotTree {
 public:
  PivotTree(const cliques::LocalGraph& graph, cliques::PivotWalk& walk, Arena& arena, Sink& sink)
      : graph_(graph), walk_(walk), arena_(arena), sink_(sink) {}

  double run() {
    const Arena::Scope scope(arena_);
    const Bits all = take_row();
    clear(all);
    complement(all, graph_.names.size());
    visit(all);
    return cliques_;
  }

 private:
  Bits take_row() { return {arena_.take<Word>(graph_.rows.stride()), graph_.rows.stride()}; }

  /// With room for one more vertex at most, it does not matter which candidates are joined.
  bool is_nearly_full(std::size_t held) const {
    return std::cmp_greater_equal(held + 1, walk_.sizes.most);
  }

  void visit(Bits candidates) {
    const Index size = count_members(candidates);
    sink_.poll(1 + size * candidates.size() / 4);
    if (size <= word_bits) return narrow(candidates);
    const std::size_t held = walk_.held.size(), optional = walk_.optional.size();
    if (std::cmp_less(held + optional + size, walk_.sizes.least)) return;

    const Arena::Scope scope(arena_);
    const Bits rest = take_row();
    assign(rest, candidates);
    Index pivot = no_index, pivot_degree = 0;
    for (const Index column : ones(candidates)) {
      const Index degree =
          is_nearly_full(held) ? size - 1 : count_shared(graph_.rows[column], candidates);
      if (degree + 1 == size) {
        walk_.optional.push_back(graph_.names[column]);
        reset(rest, column);
      } else if (degree >= pivot_degree) {
        pivot = column, pivot_degree = degree;
      }
    }
    pivot == no_index ? narrow(rest) : branch(rest, pivot);
    walk_.optional.resize(optional);
  }

  void branch(Bits candidates, Index pivot) {
    const Bits child = take_row();
    for (const Index column : ones(candidates)) {
      if (test(graph_.rows[pivot], column) || column == pivot) continue;
      descend(candidates, column, walk_.held, child);
      reset(candidates, column);
    }
    descend(candidates, pivot, walk_.optional, child);
  }

  void descend(ConstBits candidates, Index column, std::vector<Index>& path, Bits child) {
    assign(child, candidates);
    intersect(child, graph_.rows[column]);
    path.push_back(graph_.names[column]);
    visit(child);
    path.pop_back();
  }

  // The same once the candidates fit one word. The vertices that join the path are bits too.

  void narrow(ConstBits candidates) {
    Index size = 0;
    for (const Index column : ones(candidates)) {
      names_[size] = graph_.names[column];
      neighbours_[size++] = gather_row(graph_.rows[column], candidates);
    }
    held_before_ = walk_.held.size();
    optional_before_ = walk_.optional.size();
    visit_word(low_bits(size), 0, 0);
  }

  void visit_word(Word candidates, Word held, Word optional) {
    const std::size_t held_count = held_before_ + count_ones(held);
    while ((candidates & (candidates - 1)) != 0 && !is_nearly_full(held_count)) {
      const Index size = count_ones(candidates);
      if (std::cmp_less(held_count + optional_before_ + count_ones(optional) + size,
                        walk_.sizes.least))
        return;
      sink_.poll(1 + size / 4);
      // A degree with its column below it, so that finding the pivot takes no branch.
      Word best = 0, universal = 0;
      for (const Index column : ones(candidates)) {
        const Word degree = count_ones(neighbours_[column] & candidates);
        const Word is_universal = degree + 1 == size ? 1 : 0;
        universal |= is_universal << column;
        best = std::max(best, (degree * word_bits + column) & (is_universal - 1));
      }
      if (universal == candidates) break;
      const Index pivot = best % word_bits;
      optional |= universal;
      candidates &= ~universal & ~bit(pivot);
      for (const Index column : ones(candidates & ~neighbours_[pivot])) {
        candidates ^= bit(column);
        visit_word(candidates & neighbours_[column], held | bit(column), optional);
      }
      optional |= bit(pivot);
    }
    add_leaf(held, optional | candidates);
  }

  void add_leaf(Word held, Word optional) {
    const std::size_t optional_count = optional_before_ + count_ones(optional);
    const std::size_t shape = walk_.shape(held_before_ + count_ones(held), optional_count);
    if (shape >= walk_.leaves.size()) walk_.leaves.resize(shape + 1);
    ++walk_.leaves[shape];
    cliques_ += static_cast<double>(std::int64_t{1} << std::min<std::size_t>(optional_count, 62));
    if (walk_.at_leaf) show_leaf(held, optional);
  }

  [[gnu::noinline]] void show_leaf(Word held, Word optional) {
    for (const Index column : ones(held)) walk_.held.push_back(names_[column]);
    for (const Index column : ones(optional)) walk_.optional.push_back(names_[column]);
    sink_.poll(walk_.held.size() + walk_.optional.size());
    walk_.at_leaf(walk_);
    walk_.held.resize(held_before_);
    walk_.optional.resize(optional_before_);
  }

  const cliques::LocalGraph& graph_;
  cliques::PivotWalk& walk_;
  Arena& arena_;
  Sink& sink_;
  double cliques_ = 0;
  std::size_t held_before_ = 0, optional_before_ = 0;
  std::array<Index, word_bits> names_;
  std::array<Word, word_bits> neighbours_;
};

}  // namespace
}  // namespace polyclone::POLYCLONE_SIMD

#include "simd/end.hpp"

template <>
double polyclone::cliques::walk_pivot_tree<POLYCLONE_SIMD_TAG>(const LocalGraph& graph,
                                                               PivotWalk& walk, Arena& arena,
                                                               Sink& sink) {
  return POLYCLONE_SIMD::PivotTree(graph, walk, arena, sink).run();
}
