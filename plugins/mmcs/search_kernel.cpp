// The search on masks. A node has the list of uncovered edges, and one list of critical edges per
// chosen vertex. A candidate in all of a vertex's critical edges would make that vertex redundant,
// so it is dropped beforehand and no choice ever fails. A candidate in all uncovered edges is an
// answer at once, and in no longer answer.
#include "remainder.hpp"

// clang-format off
#include "simd/begin.hpp"
#include "simd/lists.hpp"
#include "long_mask.hpp"
// clang-format on

namespace polyclone::POLYCLONE_SIMD {
namespace {

template <class Mask>
class MaskSearch {
 public:
  using Edges = std::span<const Mask>;

  MaskSearch(const Index* names, Arena& arena, Sink& sink)
      : names_(names), arena_(arena), sink_(sink) {}

  void run(const mmcs::Remainder& remainder) {
    Mask candidates{};
    for (Index column = 0; column < remainder.names.size(); ++column) {
      set(bits_of(candidates), column);
    }
    const std::span groups(arena_.take<Edges>(remainder.sizes.size()), remainder.sizes.size());
    const auto* edges = reinterpret_cast<const Mask*>(remainder.edges);
    for (std::size_t at = 0; at < groups.size(); edges += remainder.sizes[at++]) {
      groups[at] = {edges, remainder.sizes[at]};
      if (at != 0) candidates = candidates & ~in_all(groups[at]);
    }
    visit(candidates, in_all(groups[0]), groups);
  }

  /// `groups` has the uncovered edges, then each list of critical ones.
  void branch(Mask candidates, std::span<const Edges> groups) {
    Mask tightest = fewest<false>(groups[0], candidates) & candidates;
    if (!any(bits_of(tightest))) return;
    const Arena::Scope scope(arena_);
    std::size_t total = 0;
    for (const Edges& group : groups) total += group.size();
    Mask* room = arena_.take<Mask>(total);
    auto* next_groups = arena_.take<Edges>(groups.size() + 1);
    for (const Index column : ones(bits_of(tightest))) {
      sink_.poll(total / 8 + 1);
      reset(bits_of(candidates), column);
      choose(column, candidates, groups, room, next_groups);
    }
  }

 private:
  static Mask in_all(Edges edges) {
    Mask common = ~Mask{};
    for (const Mask& edge : edges) common = common & edge;
    return common;
  }

  void choose(Index column, Mask candidates, std::span<const Edges> groups, Mask* room,
              Edges* next_groups) {
    const auto uncovered = sift<false>(groups[0], column, room);
    candidates = candidates & uncovered.in_some;
    next_groups[0] = {room, uncovered.size};
    room += uncovered.size;

    std::size_t count = 1;
    const auto guard = [&](const Sifted<Mask>& critical) {
      candidates = candidates & ~critical.in_all;
      // A critical edge without candidates stays critical, so its vertex needs no more watching.
      next_groups[count] = {room, critical.size};
      count += critical.unwatched ? 0 : 1;
      room += critical.size;
    };
    guard(sift<true>(groups[0], column, room, candidates));
    for (const Edges& critical : groups.subspan(1)) {
      guard(sift<false>(critical, column, room, candidates));
    }

    sink_.push(names_[column]);
    visit(candidates, uncovered.in_all, {next_groups, count});
    sink_.pop_to(sink_.depth() - 1);
  }

  void visit(Mask candidates, Mask in_all_uncovered, std::span<const Edges> groups) {
    Mask last = candidates & in_all_uncovered;
    if (sink_.counting()) {
      sink_.tally(count_shared(bits_of(last), bits_of(last)));
    } else {
      for (const Index column : ones(bits_of(last))) sink_.emit_chosen(1, names_ + column);
    }
    candidates = candidates & ~last;
    const Index size = count_shared(bits_of(candidates), bits_of(candidates));
    if (size < 2) return;
    if constexpr (std::is_same_v<Mask, LongMask>) {
      if (size <= word_bits) return branch_on_words(candidates, groups);
    }
    branch(candidates, groups);
  }

  void branch_on_words(const LongMask& candidates, std::span<const Edges> groups) {
    const Arena::Scope scope(arena_);
    auto* names = arena_.take<Index>(word_bits);
    Index size = 0;
    for (const Index column : ones(candidates.words)) names[size++] = names_[column];
    auto* packed = arena_.take<std::span<const Word>>(groups.size());
    for (std::size_t at = 0; at < groups.size(); ++at) {
      Word* edge = arena_.take<Word>(groups[at].size());
      packed[at] = {edge, groups[at].size()};
      for (const LongMask& mask : groups[at]) *edge++ = gather_row(mask.words, candidates.words);
    }
    MaskSearch<Word>(names, arena_, sink_).branch(low_bits(size), {packed, groups.size()});
  }

  const Index* names_;
  Arena& arena_;
  Sink& sink_;
};

}  // namespace
}  // namespace polyclone::POLYCLONE_SIMD

#include "simd/end.hpp"

template <>
void polyclone::mmcs::list_transversals<POLYCLONE_SIMD_TAG>(const Remainder& remainder,
                                                            Arena& arena, Sink& sink) {
  using namespace POLYCLONE_SIMD;
  if (remainder.words() == 1) {
    MaskSearch<Word>(remainder.names.data(), arena, sink).run(remainder);
  } else {
    MaskSearch<LongMask>(remainder.names.data(), arena, sink).run(remainder);
  }
}
