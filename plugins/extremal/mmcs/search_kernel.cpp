// The search on masks. A node has the list of uncovered edges, and one list of critical edges per
// chosen vertex. A candidate in all of a vertex's critical edges would make that vertex redundant,
// so it is dropped beforehand and no choice ever fails. A candidate in all uncovered edges is an
// answer at once, and in no longer answer. Under a bound on the size, each of some disjoint
// uncovered edges costs a vertex, and each further vertex needs an uncovered edge of its own.
#include "remainder.hpp"

// clang-format off
#include "simd/begin.hpp"
#include "simd/lists.hpp"
#include "long_mask.hpp"
// clang-format on

namespace polyclone::POLYCLONE_SIMD {
namespace {

template <class Mask, bool bounded>
class MaskSearch {
 public:
  using Edges = std::span<const Mask>;

  MaskSearch(const Index* names, const WeightWindow* window, Weight weight, Arena& arena,
             Sink& sink)
      : names_(names), window_(window), weight_(weight), arena_(arena), sink_(sink) {}

  void run(const mmcs::Remainder& remainder, const Assignment& fixed) {
    const Arena::Scope scope(arena_);
    Node node = root_of(remainder);
    for (const Index column : ones(fixed.ones)) reset(bits_of(node.candidates), column);
    const std::size_t depth = sink_.depth();
    if (choose_all(fixed.zeros, node)) {
      if (node.groups[0].empty()) {
        if (!bounded || window_->admits(weight_)) sink_.emit_chosen();
      } else {
        visit(node);
      }
    }
    sink_.pop_to(depth);
  }

  void branch(Mask candidates, std::span<const Edges> groups) {
    Mask tightest = fewest<false>(groups[0], candidates) & candidates;
    if (!any(bits_of(tightest))) return;
    if constexpr (bounded) {
      if (!may_fit(candidates, groups[0], tightest)) return;
    }
    const Arena::Scope scope(arena_);
    const Room room = room_for(groups);
    for (const Index column : ones(bits_of(tightest))) {
      reset(bits_of(candidates), column);
      const Node child = choose(column, candidates, groups, room);
      sink_.push(names_[column]);
      if constexpr (bounded) weight_ += weight_of(column);
      visit(child);
      if constexpr (bounded) weight_ -= weight_of(column);
      sink_.pop_to(sink_.depth() - 1);
    }
  }

 private:
  struct Node {
    Mask candidates, in_all_uncovered;
    /// The uncovered edges, then each list of critical ones.
    std::span<const Edges> groups;
  };

  /// Space for the groups of one child at a time.
  struct Room {
    Mask* edges;
    Edges* groups;
    std::size_t work;
  };

  static Mask in_all(Edges edges) {
    Mask common = ~Mask{};
    for (const Mask& edge : edges) common = common & edge;
    return common;
  }

  Node root_of(const mmcs::Remainder& remainder) {
    Mask candidates{};
    const std::size_t width = remainder.names.size();
    complement(bits_of(candidates).first(words_for(width)), width);
    const std::span groups(arena_.take<Edges>(remainder.sizes.size()), remainder.sizes.size());
    const auto* edges = reinterpret_cast<const Mask*>(remainder.edges.data());
    for (std::size_t at = 0; at < groups.size(); edges += remainder.sizes[at++]) {
      groups[at] = {edges, remainder.sizes[at]};
      if (at != 0) candidates = candidates & ~in_all(groups[at]);
    }
    return {candidates, in_all(groups[0]), groups};
  }

  Room room_for(std::span<const Edges> groups) {
    std::size_t total = 0;
    for (const Edges& group : groups) total += group.size();
    // A pass may write one edge past those that it keeps.
    return {arena_.take<Mask>(total + 1), arena_.take<Edges>(groups.size() + 1),
            total * sizeof(Mask) / 64 + 1};
  }

  bool choose_all(ConstBits columns, Node& node) {
    for (const Index column : ones(columns)) {
      if (!test(bits_of(node.candidates), column)) return false;
      node = choose(column, node.candidates, node.groups, room_for(node.groups));
      // A vertex in no uncovered edge has no critical one.
      if (node.groups.size() > 1 && node.groups[1].empty()) return false;
      sink_.push(names_[column]);
      if constexpr (bounded) weight_ += weight_of(column);
    }
    return true;
  }

  Weight weight_of(Index column) const { return window_->weights()[names_[column]]; }

  /// Whether an answer of a wanted size may follow. It drops candidates that are in none.
  bool may_fit(Mask& candidates, Edges uncovered, const Mask& tightest) const {
    const Weight most_vertices =
        std::min<Weight>(count_members(bits_of(candidates)), uncovered.size());
    if (weight_ + most_vertices * window_->weights().heaviest() < window_->least()) return false;
    Weight spare = window_->most() - weight_ - 1;
    if (spare >= most_vertices) return true;
    Mask packed = tightest;
    for (const Mask& edge : uncovered) {
      if (Mask shared = edge & packed; any(bits_of(shared))) continue;
      if (--spare < 0) return false;
      packed = packed | (edge & candidates);
    }
    if (spare == 0) candidates = packed;
    return true;
  }

  [[gnu::always_inline]] Node choose(Index column, Mask candidates, std::span<const Edges> groups,
                                     Room room) {
    sink_.poll(room.work);
    const auto uncovered = sift<false>(groups[0], column, room.edges);
    candidates = candidates & uncovered.in_some;
    room.groups[0] = {room.edges, uncovered.size};
    room.edges += uncovered.size;

    std::size_t count = 1;
    for (std::size_t at = 0; at < groups.size(); ++at) {
      const auto critical = at == 0 ? sift<true>(groups[0], column, room.edges, candidates)
                                    : sift<false>(groups[at], column, room.edges, candidates);
      candidates = candidates & ~critical.in_all;
      // A critical edge without candidates stays critical, so its vertex needs no more watching.
      room.groups[count] = {room.edges, critical.size};
      count += critical.unwatched ? 0 : 1;
      room.edges += critical.size;
    }
    return {candidates, uncovered.in_all, {room.groups, count}};
  }

  [[gnu::always_inline]] void visit(const Node& node) {
    Mask last = node.candidates & node.in_all_uncovered;
    if constexpr (bounded) {
      for (const Index column : ones(bits_of(last))) {
        if (!window_->admits(weight_ + weight_of(column))) continue;
        sink_.emit_chosen(1, names_ + column);
        window_->answered(sink_);
      }
      if (weight_ + 2 > window_->most()) return;
    } else if (sink_.counting()) {
      sink_.tally(count_members(bits_of(last)));
    } else {
      for (const Index column : ones(bits_of(last))) sink_.emit_chosen(1, names_ + column);
    }
    Mask candidates = node.candidates & ~last;
    const Index size = count_members(bits_of(candidates));
    if (size < 2) return;
    if constexpr (!std::is_same_v<Mask, Word>) {
      if (size <= word_bits) return branch_on_words(candidates, node.groups);
    }
    branch(candidates, node.groups);
  }

  void branch_on_words(const Mask& candidates, std::span<const Edges> groups) {
    const Arena::Scope scope(arena_);
    auto* names = arena_.take<Index>(word_bits);
    Index size = 0;
    for (const Index column : ones(candidates.words)) names[size++] = names_[column];
    auto* packed = arena_.take<std::span<const Word>>(groups.size());
    for (std::size_t at = 0; at < groups.size(); ++at) {
      Word* edge = arena_.take<Word>(groups[at].size());
      packed[at] = {edge, groups[at].size()};
      for (const Mask& mask : groups[at]) *edge++ = gather_row(mask.words, candidates.words);
    }
    MaskSearch<Word, bounded>(names, window_, weight_, arena_, sink_)
        .branch(low_bits(size), {packed, groups.size()});
  }

  const Index* names_;
  const WeightWindow* window_;
  Weight weight_;
  Arena& arena_;
  Sink& sink_;
};

}  // namespace
}  // namespace polyclone::POLYCLONE_SIMD

#include "simd/end.hpp"

template <>
void polyclone::mmcs::list_transversals<POLYCLONE_SIMD_TAG>(const Remainder& remainder,
                                                            const Assignment& fixed,
                                                            const WeightWindow* window,
                                                            Weight weight, Arena& arena,
                                                            Sink& sink) {
  using POLYCLONE_SIMD::LongMask, POLYCLONE_SIMD::MaskSearch;
  const auto run_with = [&]<class Mask> {
    const Index* names = remainder.names.data();
    if (window == nullptr)
      return MaskSearch<Mask, false>(names, window, 0, arena, sink).run(remainder, fixed);
    MaskSearch<Mask, true>(names, window, weight, arena, sink).run(remainder, fixed);
  };
  switch (remainder.words()) {
    case mask_words[0]:
      return run_with.operator()<Word>();
    case mask_words[1]:
      return run_with.operator()<LongMask<mask_words[1]>>();
    case mask_words[2]:
      return run_with.operator()<LongMask<mask_words[2]>>();
    default:
      return run_with.operator()<LongMask<mask_words[3]>>();
  }
}
