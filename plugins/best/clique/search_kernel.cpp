// Branch and bound. A node branches only on the vertices that its cover leaves out. Rows shrink
// with the candidates, at last to one word.
#include "bits/arena.hpp"
#include "search.hpp"

// clang-format off
#include "simd/begin.hpp"
#include "simd/hits.hpp"
#include "cover.hpp"
// clang-format on

namespace polyclone::POLYCLONE_SIMD::heaviest {
namespace {

using best_clique::Graph;
using best_clique::Record;

bool is_uniform(const Graph& graph) {
  return std::ranges::all_of(graph.weights, [](Weight weight) { return weight == 1; });
}

Subgraph<any_words> view_of(const Graph& graph, const Index* names) {
  return {graph.conflicts.data(), graph.weights.data(), names, graph.size()};
}

class Branching {
 public:
  Branching(const Graph& graph, Weight ceiling, Record& record, Sink& sink)
      : graph_(graph),
        ceiling_(ceiling),
        record_(record),
        sink_(sink),
        clique_(empty_row(graph.size())),
        wide_(graph.size(), is_uniform(graph), arena_),
        double_(2 * word_bits, is_uniform(graph), arena_),
        single_(word_bits, is_uniform(graph), arena_) {}

  void run(std::span<const Index> order) {
    reorders_ = order.empty();
    if (!reorders_) return visit_in_order(order, 0);
    visit(view_of(graph_, all_below(graph_.size()).data()), full_row(graph_.size()).data(), 0);
  }

 private:
  [[gnu::noinline]] void visit_in_order(std::span<const Index> order, Weight weight) {
    const Graph ordered = induced(graph_, order, sink_);
    visit(view_of(ordered, order.data()), full_row(order.size()).data(), weight);
  }

  [[gnu::noinline]] void visit_reordered(ConstBits candidates, const Index* names, Weight weight) {
    std::vector<Index> vertices = indices_of(candidates);
    for (Index& vertex : vertices) vertex = names[vertex];
    visit_in_order(core_first(graph_, std::move(vertices), sink_), weight);
  }

  template <std::size_t words>
  Cover<words>& cover() {
    if constexpr (words == 1)
      return single_;
    else if constexpr (words == 2)
      return double_;
    else
      return wide_;
  }

  template <std::size_t words>
  [[gnu::noinline]] void visit(const Subgraph<words>& graph, Word* candidates, Weight weight) {
    if (weight > record_.weight()) record_.offer(clique_, weight);
    const Arena::Scope scope(arena_);
    Word* branches = arena_.take<Word>(graph.words());
    const bool open =
        cover<words>().find_branches(graph, candidates, record_.weight() - weight, branches);
    record_.poll(cover<words>().take_work());
    if (!open) return;
    if constexpr (words != 1) {
      const ConstBits kept(candidates, graph.words());
      const std::size_t fewer = words_for(count_members(kept));
      if (fewer == 1) return shrink<1>(graph, kept, branches, weight);
      if constexpr (words == any_words) {
        if (fewer == 2) return shrink<2>(graph, kept, branches, weight);
        if (3 * fewer <= 2 * graph.words()) return shrink<any_words>(graph, kept, branches, weight);
      }
    }
    branch(graph, candidates, branches, weight);
  }

  template <std::size_t words>
  [[gnu::noinline]] void branch(const Subgraph<words>& graph, Word* candidates,
                                const Word* branches, Weight weight) {
    Word* next = arena_.take<Word>(graph.words());
    for (std::size_t at = 0; at < graph.words(); ++at) candidates[at] &= ~branches[at];
    std::uint64_t last_work = 0;
    for (const Index vertex : ones({branches, graph.words()})) {
      if (record_.weight() >= ceiling_) return;
      for (std::size_t at = 0; at < graph.words(); ++at)
        next[at] = candidates[at] & ~graph.conflicts(vertex)[at];
      const std::uint64_t start = record_.searched();
      const std::size_t size = count_members({next, graph.words()});
      set(clique_, graph.names[vertex]);
      // A new order saves a little of a search, which is likely to be as long as the last.
      if (reorders_ && last_work > size * size + 1000) {
        visit_reordered({next, graph.words()}, graph.names, weight + graph.weights[vertex]);
      } else {
        visit(graph, next, weight + graph.weights[vertex]);
      }
      reset(clique_, graph.names[vertex]);
      set({candidates, graph.words()}, vertex);
      last_work = record_.searched() - start;
    }
  }

  /// Branches on a copy of the candidates alone.
  template <std::size_t fewer, std::size_t words>
  void shrink(const Subgraph<words>& graph, ConstBits kept, const Word* branches, Weight weight) {
    const std::size_t size = count_members(kept), stride = words_for(size);
    Word* matrix = arena_.take<Word>((size + 2) * stride);
    auto* weights = arena_.take<Weight>(size);
    auto* names = arena_.take<Index>(size);
    const auto gather = [&](const Word* row, std::size_t place) {
      if constexpr (fewer == 1)
        matrix[place] = gather_row({row, kept.size()}, kept);
      else
        gather_row({row, kept.size()}, kept, {matrix + place * stride, stride});
      return matrix + place * stride;
    };
    std::size_t place = 0;
    for (const Index vertex : ones(kept)) {
      weights[place] = graph.weights[vertex];
      names[place] = graph.names[vertex];
      gather(graph.conflicts(vertex), place++);
    }
    record_.poll(size * (1 + kept.size()) / 12);
    branch(Subgraph<fewer>{matrix, weights, names, size}, gather(kept.data(), size),
           gather(branches, size + 1), weight);
  }

  const Graph& graph_;
  Weight ceiling_;
  Record& record_;
  Sink& sink_;
  bool reorders_ = false;
  BitRow clique_;
  Arena arena_;
  Cover<any_words> wide_;
  Cover<2> double_;
  Cover<1> single_;
};

Weight bisect(const Graph& graph, Weight reached, Sink& sink) {
  Arena arena;
  Cover<any_words> cover(graph.size(), is_uniform(graph), arena);
  const BitRow all = full_row(graph.size());
  BitRow branches = all;
  Weight least = reached, most = 0;
  for (const Weight weight : graph.weights) most += weight;
  // The last digits of a bound that is not reached are worth little.
  for (Weight trial = least; most - least > (most - reached) / 16;
       trial = least + (most - least) / 2) {
    if (cover.find_branches(view_of(graph, nullptr), all.data(), trial, branches.data())) {
      least = trial + 1;
    } else {
      most = trial;
    }
    sink.poll(cover.take_work());
  }
  return most;
}

}  // namespace
}  // namespace polyclone::POLYCLONE_SIMD::heaviest

#include "simd/end.hpp"

template <>
polyclone::Weight polyclone::best_clique::ceiling_of<POLYCLONE_SIMD_TAG>(const Graph& graph,
                                                                         Weight reached,
                                                                         Sink& sink) {
  return POLYCLONE_SIMD::heaviest::bisect(graph, reached, sink);
}

template <>
void polyclone::best_clique::find_heaviest<POLYCLONE_SIMD_TAG>(const Graph& graph,
                                                               std::span<const Index> order,
                                                               Weight ceiling, Record& record,
                                                               Sink& sink) {
  POLYCLONE_SIMD::heaviest::Branching(graph, ceiling, record, sink).run(order);
}
