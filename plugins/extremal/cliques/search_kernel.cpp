// Bron-Kerbosch with Tomita's pivot. A node knows its candidates, and the neighbourhoods of all
// vertices that are joined to the whole clique so far, candidate or excluded alike. So closing a
// branch changes only the candidates. Rows shrink with the candidates, at last to one word.
#include <numeric>

#include "local_graph.hpp"

// clang-format off
#include "simd/begin.hpp"
#include "simd/lists.hpp"
#include "subsets.hpp"
#include "size_bounds.hpp"
#include "narrow.hpp"
// clang-format on

namespace polyclone::POLYCLONE_SIMD {
namespace {

using cliques::LocalGraph;

/// The search on whole rows.
class WideSearch {
 public:
  WideSearch(const LocalGraph& graph, const WeightWindow* window, Arena& arena, Sink& sink)
      : graph_(graph),
        window_(window),
        arena_(arena),
        sink_(sink),
        narrow_(graph, window, arena, sink) {}

  void run(Weight weight) {
    const Arena::Scope scope(arena_);
    const std::size_t width = graph_.names.size(), excluded = graph_.rows.size() - width;
    const Bits candidates = take_row(), columns = take_row();
    clear(candidates);
    complement(candidates, width);
    assign(columns, candidates);
    const std::span outer(arena_.take<Index>(excluded), excluded);
    std::iota(outer.begin(), outer.end(), width);
    visit(candidates, {columns, outer}, weight);
  }

 private:
  Bits take_row() { return {arena_.take<Word>(graph_.rows.stride()), graph_.rows.stride()}; }

  /// `weight` is that of the clique so far, and only kept if the size is bounded.
  void visit(Bits candidates, Around around, Weight weight) {
    sink_.poll(1 + around.size() * candidates.size() / 4);
    const Index size = count_members(candidates);
    if (size <= word_bits) return narrow_.run(candidates, around, weight);
    if (2 * words_for(size) < candidates.size())
      return visit_narrowed(candidates, size, around, weight);

    const Arena::Scope scope(arena_);
    const Bits universal = take_row();
    clear(universal);
    Index pivot = first(candidates), pivot_degree = 0;
    const auto weigh = [&](Index row) {
      const Index degree = count_shared(graph_.rows[row], candidates);
      if (degree > pivot_degree) pivot = row, pivot_degree = degree;
      return degree;
    };
    around.for_each_excluded(candidates, weigh);
    if (pivot_degree == size) return;
    for (const Index column : ones(candidates)) {
      if (weigh(column) + 1 == size) set(universal, column);
    }
    if (!any(universal)) {
      if (window_ == nullptr) return branch(candidates, around, graph_.rows[pivot]);
      return branch_within(candidates, around, graph_.rows[pivot], weight);
    }

    // These lie in every maximal clique. Taking them at once saves a choice of pivot for each.
    const std::size_t depth = sink_.depth();
    const Bits room = take_row();
    for (const Index column : ones(universal)) {
      around = choose(column, around, room);
      if (window_ != nullptr) weight += weight_of(column);
    }
    subtract(candidates, universal);
    visit(candidates, around, weight);
    sink_.pop_to(depth);
  }

  /// Goes on in a matrix whose columns are the candidates alone.
  void visit_narrowed(ConstBits candidates, Index size, Around around, Weight weight) {
    sink_.budget().require(BitMatrix::bytes_for(size, around.size()),
                           "a matrix of compatible columns");
    std::vector<Index> names;
    BitMatrix rows(size, around.size());
    std::size_t next = 0;
    const auto add_row = [&](Index row) { gather_row(graph_.rows[row], candidates, rows[next++]); };
    for (const Index column : ones(candidates)) {
      add_row(column);
      names.push_back(graph_.names[column]);
    }
    around.for_each_excluded(candidates, add_row);
    const LocalGraph narrowed{names, std::move(rows)};
    WideSearch(narrowed, window_, arena_, sink_).run(weight);
  }

  void branch(Bits candidates, Around around, ConstBits pivot) {
    const std::size_t depth = sink_.depth();
    const Bits remaining = take_row(), room = take_row();
    for (const Index column : ones(candidates)) {
      if (test(pivot, column)) continue;
      assign(remaining, candidates);
      intersect(remaining, graph_.rows[column]);
      visit(remaining, choose(column, around, room), 0);
      sink_.pop_to(depth);
      reset(candidates, column);
    }
  }

  Weight weight_of(Index column) const { return window_->weights()[graph_.names[column]]; }

  /// Whether an answer may follow. Then each has one of `needed`, unless it is the clique so far.
  bool may_fit(ConstBits candidates, Weight weight, Bits needed, Bits scratch) {
    const Weight missing = window_->least() - weight;
    if (weight > window_->most() || missing <= 0) return weight <= window_->most();
    sink_.poll(candidates.size() * candidates.size() * 2);
    assign(needed, candidates);
    Colouring<std::dynamic_extent>(graph_.rows.data(), graph_.names.data(), window_->weights())
        .drop_within(missing - 1, needed, scratch, arena_);
    return any(needed);
  }

  Weight fewest_more(ConstBits candidates, Around around, Bits used) const {
    clear(used);
    Weight more = 0;
    const auto add = [&](Index row) { more += costs_a_vertex(graph_.rows[row], candidates, used); };
    around.for_each_excluded(candidates, add);
    for (const Index column : ones(candidates)) add(column);
    return more;
  }

  /// The last columns have the fewest neighbours, and go first.
  void branch_within(Bits candidates, Around around, ConstBits pivot, Weight weight) {
    const Bits needed = take_row(), remaining = take_row(), room = take_row(), unused = take_row();
    if (!may_fit(candidates, weight, needed, room)) return;
    const Weight least = window_->least(), most = window_->most();
    if (most < window_->weights().total() && weight + fewest_more(candidates, around, room) > most)
      return;
    assign(remaining, candidates);
    subtract(remaining, pivot);
    if (weight >= least || prefers_pivot(count_members(remaining), count_members(needed)))
      assign(needed, remaining);

    for (std::size_t at = needed.size(); at-- > 0;) {
      while (needed[at] != 0) {
        const Index column = at * word_bits + std::bit_width(needed[at]) - 1;
        reset(needed, column);
        reset(candidates, column);
        assign(remaining, candidates);
        intersect(remaining, graph_.rows[column]);
        const Weight grown = weight + weight_of(column);
        if (!may_fit(remaining, grown, unused, room)) continue;
        visit(remaining, choose(column, around, room), grown);
        sink_.pop_to(sink_.depth() - 1);
        if (window_->least() != least) return visit(candidates, around, weight);
      }
    }
  }

  /// Adds a candidate to the clique, and keeps its neighbours. Their columns go into `room`.
  Around choose(Index column, Around around, Bits room) {
    sink_.poll(around.outer.size() / 4);
    sink_.push(graph_.names[column]);
    const ConstBits neighbours = graph_.rows[column];
    for (std::size_t at = 0; at < room.size(); ++at) room[at] = around.columns[at] & neighbours[at];
    std::size_t joined = 0;
    for (Index& row : around.outer) {
      const bool is_joined = test(graph_.rows[row], column);
      std::swap(row, around.outer[joined]);
      joined += is_joined ? 1 : 0;
    }
    return {room, around.outer.first(joined)};
  }

  const LocalGraph& graph_;
  const WeightWindow* window_;
  Arena& arena_;
  Sink& sink_;
  NarrowCliques narrow_;
};

}  // namespace
}  // namespace polyclone::POLYCLONE_SIMD

#include "simd/end.hpp"

template <>
void polyclone::cliques::list_cliques<POLYCLONE_SIMD_TAG>(const LocalGraph& graph,
                                                          const WeightWindow* window, Weight weight,
                                                          Arena& arena, Sink& sink) {
  POLYCLONE_SIMD::WideSearch(graph, window, arena, sink).run(weight);
}
