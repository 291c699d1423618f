#include "sparse_walk.hpp"

#include "bits/arena.hpp"

namespace polyclone::ideals {
namespace {

class SparseWalk {
 public:
  SparseWalk(const Events& events, const Start& start, Sink& sink)
      : events_(events), sink_(sink), flipped_(start.flipped) {
    for (const Index variable : ones(flipped_)) sink.push(variable);
    sink.emit_chosen();
  }

  /// Gives the models below a node. While counting it returns their number, with the node itself.
  Word visit(std::span<const Index> open) {
    constexpr Word most_doubled = Word{1} << 40;  // so that no sum overflows
    const Arena::Scope scope(arena_);
    Index* const child = arena_.take<Index>(open.size());
    Word models = 1;
    for (std::size_t at = 0; at < open.size(); ++at) {
      const std::span<const Index> spared(child, spared_by(open[at], open.first(at), child));
      if (!sink_.counting()) {
        list_with(open[at], spared);
      } else if (spared.size() == at && models < most_doubled) {
        sink_.tally(models);  // it spares all lower ranks, and so doubles what they gave
        models *= 2;
      } else {
        sink_.tally(1);
        models += visit(spared);
      }
    }
    return models;
  }

 private:
  /// Writes those of the lower ranks that the flip spares, and returns their end.
  Index* spared_by(Index rank, std::span<const Index> lower, Index* out) {
    const SetView spared = events_.spared[rank];
    sink_.poll(1 + std::min(spared.size(), lower.size()));
    if (spared.size() >= lower.size())
      return std::ranges::copy_if(lower, out, [&](Index other) { return spared.contains(other); })
          .out;
    spared.find([&](Index other) {
      if (other < rank && std::ranges::binary_search(lower, other)) *out++ = other;
      return other >= rank;
    });
    return out;
  }

  void list_with(Index rank, std::span<const Index> spared) {
    const std::size_t depth = sink_.depth(), earlier = added_.size();
    events_.flips[rank].for_each([&](Index variable) {
      if (test(flipped_, variable)) return;
      set(flipped_, variable);
      added_.push_back(variable);
      sink_.push(variable);
    });
    sink_.emit_chosen();
    if (!spared.empty()) visit(spared);
    for (; added_.size() > earlier; added_.pop_back()) reset(flipped_, added_.back());
    sink_.pop_to(depth);
  }

  const Events& events_;
  Sink& sink_;
  Arena arena_;
  BitRow flipped_;
  std::vector<Index> added_;
};

}  // namespace

bool can_walk_sparse(const Events& events) {
  return events.rule == Rule::none && !any(events.base);
}

bool is_sparse(const Events& events) {
  return events.width > Sink::packed_width &&
         4 * events.spared.total_size() < events.width * events.base.size();
}

void walk_sparse(const Events& events, const Start& start, Sink& sink) {
  SparseWalk(events, start, sink).visit(indices_of(start.open));
}

}  // namespace polyclone::ideals
