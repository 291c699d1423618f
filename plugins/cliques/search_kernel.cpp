// Bron-Kerbosch with Tomita's pivot. A node knows its candidates, and the neighbourhoods of all
// vertices that are joined to the whole clique so far, candidate or excluded alike. So closing a
// branch changes only the candidates. Rows shrink to one word once the candidates fit.
#include <numeric>

#include "local_graph.hpp"

// clang-format off
#include "simd/begin.hpp"
#include "simd/lists.hpp"
#include "subsets.hpp"
// clang-format on

namespace polyclone::POLYCLONE_SIMD {
namespace {

using cliques::LocalGraph;

/// The search among at most 64 candidates.
class NarrowSearch {
 public:
  NarrowSearch(const LocalGraph& graph, Arena& arena, Sink& sink)
      : graph_(graph), arena_(arena), sink_(sink) {}

  void run(ConstBits candidates, std::span<const Index> around) {
    Index size = 0;
    for (const Index column : ones(candidates)) {
      names_[size] = graph_.names[column];
      neighbours_[size++] = gather_row(graph_.rows[column], candidates);
    }
    const Arena::Scope scope(arena_);
    Word* packed = arena_.take<Word>(around.size());
    for (std::size_t at = 0; at < around.size(); ++at) {
      packed[at] = gather_row(graph_.rows[around[at]], candidates);
    }
    visit(low_bits(size), {packed, around.size()});
  }

 private:
  static constexpr Index most_extra = 3;

  [[gnu::always_inline]] void visit(Word candidates, std::span<const Word> around) {
    const Index size = count_ones(candidates);
    if (size <= family_width) return finish<0>(candidates, around);
    if (size <= family_width + most_extra) return finish<most_extra>(candidates, around);
    branch(candidates, around);
  }

  void branch(Word candidates, std::span<const Word> around) {
    sink_.poll(around.size());
    const Arena::Scope scope(arena_);
    Word* joined = arena_.take<Word>(around.size());
    const std::size_t depth = sink_.depth();
    const Word pivot = fewest<true>(around, candidates);
    for (const Index column : ones(candidates & ~pivot)) {
      const std::size_t size = sift<true>(around, column, joined).size;
      if (!sink_.counting()) sink_.push(names_[column]);
      visit(candidates & neighbours_[column], {joined, size});
      if (!sink_.counting()) sink_.pop_to(depth);
      candidates &= ~bit(column);
    }
  }

  template <Index extra>
  void finish(Word candidates, std::span<const Word> around) {
    const MaximalSubsets<extra> maximal(candidates, neighbours_.data(), around);
    if (sink_.counting()) return sink_.tally(maximal.count());
    maximal.for_each(
        [&](Word subset) { sink_.emit_chosen(scatter_bits(subset, candidates), names_.data()); });
  }

  const LocalGraph& graph_;
  Arena& arena_;
  Sink& sink_;
  std::array<Index, word_bits> names_{};
  std::array<Word, word_bits + 1> neighbours_{};
};

/// The search on whole rows. `around` lists row numbers, and each node reorders its own in place.
class WideSearch {
 public:
  WideSearch(const LocalGraph& graph, Arena& arena, Sink& sink)
      : graph_(graph), arena_(arena), sink_(sink), narrow_(graph, arena, sink) {}

  void run() {
    const Arena::Scope scope(arena_);
    const Bits candidates = take_row();
    clear(candidates);
    complement(candidates, graph_.names.size());
    const std::span around(arena_.take<Index>(graph_.rows.size()), graph_.rows.size());
    std::iota(around.begin(), around.end(), 0);
    visit(candidates, around);
  }

 private:
  Bits take_row() { return {arena_.take<Word>(graph_.rows.stride()), graph_.rows.stride()}; }

  void visit(Bits candidates, std::span<Index> around) {
    sink_.poll(around.size() * candidates.size() / 4);
    const Index size = count_members(candidates);
    if (size <= word_bits) return narrow_.run(candidates, around);

    const Arena::Scope scope(arena_);
    const std::size_t depth = sink_.depth();
    const Bits universal = take_row();
    clear(universal);
    Index pivot = around[0], pivot_degree = 0;
    for (const Index row : around) {
      const Index degree = count_shared(graph_.rows[row], candidates);
      if (degree == size) return;
      if (degree > pivot_degree) pivot = row, pivot_degree = degree;
      if (degree + 1 == size && row < graph_.names.size() && test(candidates, row)) {
        set(universal, row);
      }
    }
    if (!any(universal)) return branch(candidates, around, graph_.rows[pivot]);

    // These lie in every maximal clique. Taking them at once saves a choice of pivot for each.
    for (const Index column : ones(universal)) around = choose(column, around);
    subtract(candidates, universal);
    visit(candidates, around);
    sink_.pop_to(depth);
  }

  void branch(Bits candidates, std::span<Index> around, ConstBits pivot) {
    const std::size_t depth = sink_.depth();
    const Bits remaining = take_row();
    for (const Index column : ones(candidates)) {
      if (test(pivot, column)) continue;
      assign(remaining, candidates);
      intersect(remaining, graph_.rows[column]);
      visit(remaining, choose(column, around));
      sink_.pop_to(depth);
      reset(candidates, column);
    }
  }

  /// Adds a candidate to the clique, and moves its neighbours to the front.
  std::span<Index> choose(Index column, std::span<Index> around) {
    sink_.poll(around.size() / 4);
    sink_.push(graph_.names[column]);
    std::size_t joined = 0;
    for (Index& row : around) {
      const bool is_joined = test(graph_.rows[row], column);
      std::swap(row, around[joined]);
      joined += is_joined ? 1 : 0;
    }
    return around.first(joined);
  }

  const LocalGraph& graph_;
  Arena& arena_;
  Sink& sink_;
  NarrowSearch narrow_;
};

}  // namespace
}  // namespace polyclone::POLYCLONE_SIMD

#include "simd/end.hpp"

template <>
void polyclone::cliques::list_cliques<POLYCLONE_SIMD_TAG>(const LocalGraph& graph, Arena& arena,
                                                          Sink& sink) {
  POLYCLONE_SIMD::WideSearch(graph, arena, sink).run();
}
