// Every node of the search is a model, and each open rank gives it one child, in which only lower
// ranks stay open. So there are no dead ends. Low ranks go first, which means that depth d is
// reached only after 2^(d-1) models, and the stack stays shallow on any input.
#pragma once

#include "solver/sink.hpp"
#include "step.hpp"

namespace polyclone::ideals {

/// `Stride` is the number of words in a model, 0 if only known at run time.
template <std::size_t Stride, bool Counting>
class IdealTree {
 public:
  IdealTree(const Events& events, Sink& sink)
      : events_(events), sink_(sink), low_flips_(events.width) {
    for (Index rank = 0; rank < std::min(events.width, word_bits); ++rank) {
      low_spared_[rank] = events.spared[rank].word_at(0);
      if constexpr (!Counting) events.flips[rank].copy_to(low_flips_.add_row());
    }
  }

  void run(const Start& start) {
    taken_ = start.taken;
    emit(start.flipped.data());
    visit_wide(start.open, start.sets, start.flipped.data());
  }

  // The rest of what is public lets another walk hand over a part of its search.

  /// The ranks that are flipped at the node.
  BitRow& taken() { return taken_; }

  void emit(const Word* flipped) {
    if constexpr (Counting) return sink_.tally(1);
    Word* model = sink_.room().words;
    for (std::size_t at = 0; at < stride(); ++at) model[at] = flipped[at] ^ events_.base[at];
    sink_.commit(1);
  }

  /// Lists what lies below a node.
  void visit_wide(ConstBits open, std::span<const Index> sets, const Word* flipped) {
    if (open.empty()) return;
    const Arena::Scope scope(arena_);
    const bool by_pieces = events_.rule == Rule::pieces && !sets.empty();
    const Word low = by_pieces ? visit_low_ranks(open[0], flipped) : open[0];
    if (!by_pieces && low != 0) visit_first_word(low, sets, flipped);

    const Bits lower = take_row(), child = take_row(), next = take_row();
    clear(lower);
    lower[0] = low;
    const std::size_t skipped = low == open[0] ? 1 : 0;
    for (const Index offset : ones(open.subspan(skipped))) {
      const Index rank = skipped * word_bits + offset;
      if (test(lower, rank)) continue;
      sink_.poll(1 + stride() / 8 + sets.size() + (by_pieces ? 256 : 0));
      if constexpr (!Counting) {
        std::copy_n(flipped, stride(), next.begin());
        events_.flips[rank].unite_into(next);
      }
      emit(next.data());
      const Arena::Scope child_scope(arena_);
      assign(child, lower);
      set(taken_, rank);
      const auto kept = step_wide(events_, sets, rank, taken_, child, arena_, sink_.budget());
      if (any(child)) visit_wide(child, kept, next.data());
      reset(taken_, rank);
      set(lower, rank);
    }
  }

 private:
  std::size_t stride() const { return Stride != 0 ? Stride : events_.base.size(); }
  Bits take_row() { return {arena_.take<Word>(stride()), stride()}; }

  void visit_first_word(Word open, std::span<const Index> sets, const Word* flipped) {
    if (sets.empty()) return visit_word<Rule::none>(open, {}, flipped);
    WordSets packed{arena_.take<Word>(sets.size()), 0};
    for (const Index number : sets) {
      const SetView members = events_.sets[number];
      const bool out_of_reach =
          events_.rule == Rule::avoid && no_index != members.find([&](Index rank) {
            return !test(taken_, rank) && (rank >= word_bits || (open & bit(rank)) == 0);
          });
      if (!out_of_reach) packed.sets[packed.size++] = members.word_at(0) & open;
    }
    if (events_.rule == Rule::cover) return visit_word<Rule::cover>(open, packed, flipped);
    visit_word<Rule::avoid>(open, packed, flipped);
  }

  /// Under pieces, lists the children that the listed edges settle, and returns their ranks.
  Word visit_low_ranks(Word open, const Word* flipped) {
    open &= events_.low_ranks;
    if (open == 0 || (taken_[0] & ~events_.low_ranks) != 0 || any(ConstBits(taken_).subspan(1)))
      return 0;
    WordSets edges{arena_.take<Word>(events_.low_edges.size()), 0};
    for (const Word edge : events_.low_edges) {
      if ((edge & ~taken_[0] & ~open) == 0) edges.sets[edges.size++] = edge & open;
    }
    visit_word<Rule::avoid>(open, edges, flipped);
    return open;
  }

  /// Tallies the models below a node that no set constrains, and returns them with the node itself.
  /// A rank that spares all lower ones doubles what they gave, so its child needs no visit.
  Word tally_below(Word open) {
    constexpr Word most_doubled = Word{1} << 40;  // so that no sum overflows
    Word models = 1, lower = 0;
    std::size_t work = 1;
    for (const Index rank : ones(open)) {
      ++work;
      const Word child = lower & low_spared_[rank];
      const Word known = child == lower && models < most_doubled ? models : 1;
      sink_.tally(known);
      models += known == 1 && child != 0 ? tally_below(child) : known;
      lower |= bit(rank);
    }
    sink_.poll(work / 2);
    return models;
  }

  template <Rule rule>
  void visit_word(Word open, WordSets sets, const Word* flipped) {
    if constexpr (Counting && rule == Rule::none) {
      tally_below(open);
      return;
    }
    constexpr bool needs_arena = rule != Rule::none || (Stride == 0 && !Counting);
    [[maybe_unused]] std::conditional_t<needs_arena, Arena::Scope, Arena&> scope(arena_);
    Word* kept = rule != Rule::none ? arena_.take<Word>(sets.size) : nullptr;
    Word fixed_size[Stride + 1];
    Word* next = Stride == 0 && !Counting ? take_row().data() : fixed_size;
    sink_.poll(1 + sets.size / 4 + (Counting ? 0 : stride() / 4));

    Word lower = 0;
    for (const Index rank : ones(open)) {
      if constexpr (!Counting) {
        const Word* flips = low_flips_.data() + rank * stride();
        for (std::size_t at = 0; at < stride(); ++at) next[at] = flipped[at] | flips[at];
      }
      emit(next);
      Word child = lower & low_spared_[rank];
      lower |= bit(rank);
      if (child == 0) continue;
      WordSets rest{};
      if constexpr (rule == Rule::cover) rest = step_within_covers(sets, rank, child, kept);
      if constexpr (rule == Rule::avoid) rest = step_avoiding_edges(sets, rank, child, kept);
      if (rest.size != 0) {
        visit_word<rule>(child, rest, next);
      } else if (child != 0) {
        visit_word<Rule::none>(child, {}, next);
      }
    }
  }

  const Events& events_;
  Sink& sink_;
  Arena arena_;
  BitRow taken_;
  std::array<Word, word_bits> low_spared_{};
  BitMatrix low_flips_;
};

}  // namespace polyclone::ideals
