// The canonical (Duquenne-Guigues) basis has one implication for each pseudo-closed set. As in
// LinCbO (Janostik, Konecny and Krajca), Close-by-One visits the sets that are closed under the
// implications found so far, each after its subsets. Those that the rows do not close are
// pseudo-closed.
//
// Where LinCbO copies a counter per implication, a node here keeps only the implications that can
// still fire below it, as it keeps only the rows. And it orders its own open columns: a column
// whose closure has an excluded one is "doomed". It leads to no closed set, so it comes last, and
// is excluded for all the others. Most sets are settled without a look at the implications, from
// what a node knows each single column to imply.
#include <numeric>
#include <optional>
#include <tuple>

#include "bits/arena.hpp"
#include "structure/canonical_basis.hpp"
// clang-format off
#include "simd/begin.hpp"
#include "structure/extents.hpp"
// clang-format on

namespace polyclone::POLYCLONE_SIMD {
namespace {

/// Rows of `fixed_stride` words, or of any length if that is 0.
template <std::size_t fixed_stride>
class BasisWalk : TableWalk {
 public:
  BasisWalk(const Context& context, Pulse& pulse, const ImplicationSink& sink)
      : TableWalk(context, pulse), sink_(sink) {}

  void run() {
    if (has_no_sets()) return;
    Node root{.closed = blank(), .allowed = copy(all_), .fired = blank(), .riders = blank()};
    root.implied = arena_.take<Word*>(context_.rows.width());
    root.table = cutter_.whole(root.closed);
    if (any(root.closed)) found(blank(), root.closed);
    if (context_.min_support > 0) allow_only(root, root.table.begin, root.table.end);
    root.first_new = count_;
    holders_.resize(context_.rows.width());
    for (const Extent& extent : std::span(root.table.begin, root.table.end))
      holders_[extent.column] = {extent.words, root.table.stride};
    branch(root, root.table.end);
  }

 private:
  struct Node {
    /// Its set; that with the open columns; and the open columns that are known to imply others.
    Bits closed, allowed, fired;
    /// Columns that have left the table, since each is equivalent to one that stayed.
    Bits riders;
    Extents table;
    /// The implications that may fire below it and lack two columns or more: these, and all from
    /// `first_new` on.
    Index* known = nullptr;
    std::size_t known_size = 0;
    Index first_new = 0;
    /// For each column in `fired`, what it is known to imply together with the node's set.
    Word** implied = nullptr;
  };

  std::size_t stride() const { return fixed_stride != 0 ? fixed_stride : all_.size(); }
  Bits copy(ConstBits row) { return copy_into(arena_, row.first(stride())); }
  Bits blank() {
    const Bits made(arena_.take<Word>(stride()), stride());
    clear(made);
    return made;
  }
  const Word* premise(Index implication) const { return &premises_[implication * stride()]; }
  const Word* closure(Index implication) const { return &closures_[implication * stride()]; }

  bool within(const Word* inner, ConstBits outer) const {
    if (fixed_stride == 0) return is_subset({inner, stride()}, outer);
    Word outside = 0;
    for (std::size_t at = 0; at < stride(); ++at) outside |= inner[at] & ~outer[at];
    return outside == 0;
  }

  void found(ConstBits pseudo_closed, ConstBits closed) {
    if (premises_.size() + stride() > premises_.capacity())
      pulse_.require(2 * premises_.size() * sizeof(Word));
    premises_.insert(premises_.end(), pseudo_closed.begin(), pseudo_closed.end());
    closures_.insert(closures_.end(), closed.begin(), closed.end());
    ++count_;
    pulse_.spend(word_bits * stride());
    sink_(pseudo_closed, closed);
  }

  static void allow_only(Node& node, const Extent* first, const Extent* last) {
    intersect(node.allowed, node.riders);
    unite(node.allowed, node.closed);
    for (; first != last; ++first) set(node.allowed, first->column);
  }

  /// Visits the node's implications with their premises.
  template <class Visit>
  [[gnu::always_inline]] void for_each_known(const Node& node, Visit visit) {
    pulse_.spend(node.known_size + count_ - node.first_new);
    const Word* premises = premises_.data();
    for (const Index at : std::span(node.known, node.known_size))
      visit(at, premises + at * stride());
    for (Index at = node.first_new, end = count_; at < end; ++at)
      visit(at, premises + at * stride());
  }

  /// Writes those whose premises lie within a set. Returns their end.
  Index* select(const Node& node, ConstBits bound, Index* out) {
    for_each_known(node, [&](Index implication, const Word* words) {
      *out = implication;
      out += within(words, bound) ? 1 : 0;
    });
    return out;
  }
  Index* room_for(const Node& node) {
    return arena_.take<Index>(node.known_size + count_ - node.first_new);
  }

  /// Adds a closure to a set. False once the set leaves `node.allowed` or fills `goal`.
  bool extend(const Node& node, Bits reached, const Word* added, ConstBits goal) const {
    for (std::size_t at = 0; at < stride(); ++at) reached[at] |= added[at];
    return within(added, node.allowed) && !within(goal.data(), reached);
  }

  /// Extends a set by what its `pending` columns imply, and takes them off.
  bool follow(const Node& node, Bits reached, Bits pending, ConstBits goal) const {
    for (std::size_t at = 0; at < stride();) {
      const Word due = pending[at] & reached[at];
      pending[at] &= ~due;
      for (const Index offset : ones(due)) {
        if (!extend(node, reached, node.implied[at * word_bits + offset], goal)) return false;
      }
      at = due == 0 ? at + 1 : 0;
    }
    return true;
  }

  /// Closes the node's set with one more column under the implications. Gives the result if it
  /// lies within `node.allowed` and short of `goal`, which includes its closure.
  std::optional<ConstBits> pseudo_closed(const Node& node, Index column, ConstBits goal) {
    if (!test(node.fired, column)) {
      const Bits reached = widened(node, column);
      if (within(goal.data(), reached)) return std::nullopt;
      return reached;
    }
    // It is closed in place, so the node's later children start from there.
    const Bits reached(node.implied[column], stride());
    if (!extend(node, reached, node.closed.data(), goal) || !within(reached.data(), node.allowed))
      return std::nullopt;
    const Bits pending = copy(node.fired);
    if (!follow(node, reached, pending, goal)) return std::nullopt;

    const Bits bound = copy(goal);
    intersect(bound, node.allowed);
    Index* first = room_for(node);
    Index* last = select(node, bound, first);
    for (const Index* before = nullptr; last != before;) {
      pulse_.spend(last - first);
      Index* waiting = first;
      for (const Index implication : std::span(first, last)) {
        if (!within(premise(implication), reached)) {
          *waiting++ = implication;
        } else if (!extend(node, reached, closure(implication), goal) ||
                   !follow(node, reached, pending, goal)) {
          return std::nullopt;
        }
      }
      before = std::exchange(last, waiting);
    }
    return reached;
  }

  Bits widened(const Node& node, Index column) {
    const Bits made = copy(node.closed);
    set(made, column);
    return made;
  }

  /// The tables lack some excluded columns, so this goes back to the whole rows.
  ConstBits closure_by_rows(ConstBits held) {
    BitRow rows = full_row(context_.rows.size());
    for (const Index column : ones(held)) {
      if (!holders_[column].empty()) intersect(rows, holders_[column]);
    }
    const Bits closed = copy(held);
    const SetView candidates = context_.rows[first(rows)];
    pulse_.spend(candidates.size() * rows.size());
    candidates.for_each([&](Index column) {
      if (!holders_[column].empty() && is_subset(rows, holders_[column])) set(closed, column);
    });
    return closed;
  }

  void examine_doomed(const Node& node, Index column, bool is_held) {
    const Arena::Scope scope(arena_);
    pulse_.spend(8 * stride());
    if (const auto premise = pseudo_closed(node, column, all_))
      found(*premise, is_held ? closure_by_rows(*premise) : all_);
  }

  /// Notes what a column implies. If that leads to an excluded column, it is excluded too.
  void learn(Node& node, Index column, const Word* implied) {
    if (!within(implied, node.allowed)) return reset(node.allowed, column);
    if (!test(node.fired, column)) node.implied[column] = blank().data();
    set(node.fired, column);
    unite({node.implied[column], stride()}, {implied, stride()});
  }

  /// Gives a child what may still fire below it. Returns whether it has an open column left.
  bool inherit(const Node& node, Node& child) {
    child.implied = arena_.take<Word*>(context_.rows.width());
    for (std::size_t at = 0; at < stride(); ++at) {
      for (const Index offset : ones(node.fired[at] & child.allowed[at] & ~child.closed[at]))
        learn(child, at * word_bits + offset, node.implied[at * word_bits + offset]);
    }
    if (within(child.allowed.data(), child.closed)) return false;

    Index* kept = child.known = room_for(node);
    Index* const singles = room_for(node);
    Index* singles_end = singles;
    for_each_known(node, [&](Index implication, const Word* words) {
      std::size_t missing = 0;
      for (std::size_t at = 0; at < stride(); ++at)
        missing += count_ones(words[at] & ~child.closed[at]);
      const bool may_fire = within(words, child.allowed);
      *kept = *singles_end = implication;
      kept += may_fire & (missing > 1);
      singles_end += may_fire & (missing == 1);
    });
    child.known_size = kept - child.known;
    child.first_new = count_;
    for (const Index implication : std::span(singles, singles_end)) {
      const Word* words = premise(implication);
      std::size_t at = 0;
      while ((words[at] & ~child.closed[at]) == 0) ++at;
      learn(child, at * word_bits + lowest(words[at] & ~child.closed[at]), closure(implication));
    }
    return !within(child.allowed.data(), child.closed);
  }

  /// Of equal excluded extents, one is enough. Most lie side by side.
  static Extent* without_twins(Extent* first, Extent* last) {
    Extent* kept = first;
    for (Word previous = 0; first != last; ++first) {
      const Word folded = first->folded;
      *kept = *first;
      kept += std::exchange(previous, folded) != folded ? 1 : 0;
    }
    return kept;
  }

  /// The extents before `chosen` are open, and `node.allowed` has no other column of the table.
  /// `closed` has the node's set with `chosen` and its twins, and becomes their closure.
  void descend(const Node& node, const Extent* chosen, Bits closed) {
    const Arena::Scope scope(arena_);
    const Extents& table = node.table;
    if (table.stride > 1 && table.has_twin_after(chosen))
      return examine_doomed(node, chosen->column, true);
    Node child{closed, copy(node.allowed), blank(), node.riders, cutter_.start(table, *chosen)};
    cutter_.cut(table, *chosen, table.begin, chosen, child.table, closed);
    for (std::size_t at = 0; at < stride(); ++at) {
      for (const Index offset : ones(closed[at] & node.fired[at]))
        unite(closed.first(stride()), {node.implied[at * word_bits + offset], stride()});
    }
    if (context_.min_support > 0) allow_only(child, child.table.begin, child.table.end);

    if (const auto premise = pseudo_closed(node, chosen->column, child.closed))
      found(*premise, child.closed);
    if (within(child.allowed.data(), child.closed) || !inherit(node, child)) return;

    child.table.end = std::remove_if(child.table.begin, child.table.end, [&](const Extent& extent) {
      return !test(child.allowed, extent.column);
    });
    Extent* open_end = child.table.end;
    if (open_end != child.table.begin) {
      cutter_.cut(table, *chosen, chosen + 1, table.end, child.table, child.closed);
      if (child.table.stride == 1) child.table.end = without_twins(open_end, child.table.end);
    }
    branch(child, open_end);
  }

  /// The extents before `open_end` are open. So are the allowed columns that no row holds.
  void branch(Node& node, Extent* open_end) {
    Extents& table = node.table;
    const Bits unheld = copy(node.allowed);
    subtract(unheld, node.closed);
    subtract(unheld, node.riders);
    pulse_.spend((open_end - table.begin) * (table.end - open_end));
    for (const Extent& extent : std::span(table.begin, open_end)) reset(unheld, extent.column);
    Extent* viable = set_doomed_aside(table, open_end, arena_);
    allow_only(node, viable, open_end);
    if (viable != open_end) visit_children(node, viable, open_end);

    for (const Extent& extent : std::span(table.begin, viable)) {
      set(node.allowed, extent.column);
      examine_doomed(node, extent.column, true);
    }
    for (const Index column : ones(unheld)) {
      set(node.allowed, column);
      examine_doomed(node, column, false);
    }
  }

  /// A doomed column lies within an excluded one, so the children need not see it.
  void visit_children(const Node& node, Extent* first, Extent* last) {
    Node parent = node;
    sort_by_height(first, last);
    const std::span<const Extent> open(first, last);
    const auto rides = [&](std::size_t at) {
      return node.table.stride == 1 && at + 1 < open.size() &&
             open[at].folded == open[at + 1].folded;
    };
    Extent* end = parent.table.begin = arena_.take<Extent>(node.table.end - first);
    for (std::size_t at = 0; at < open.size(); ++at) {
      *end = open[at];
      end += rides(at) ? 0 : 1;
    }
    parent.table.end = std::copy(last, node.table.end, end);
    cutter_.index_if_sparse(parent.table);
    parent.known = room_for(node);
    parent.known_size = select(node, node.allowed, parent.known) - parent.known;
    parent.first_new = count_;
    parent.allowed = copy(node.allowed);
    allow_only(parent, first, first);
    parent.riders = copy(node.riders);

    const Extent* chosen = parent.table.begin;
    for (std::size_t at = 0; at < open.size(); ++at) {
      const std::size_t start = at;
      const Bits closed = copy(node.closed);
      for (;; ++at) {
        set(parent.allowed, open[at].column);
        set(closed, open[at].column);
        if (!rides(at)) break;
        set(parent.riders, open[at].column);
        examine_doomed(parent, open[at].column, true);
      }
      descend(parent, chosen++, closed);
      if (at == start) continue;
      for (const Extent& twin : open.subspan(start, at + 1 - start)) {
        set(parent.fired, twin.column);
        parent.implied[twin.column] = closed.data();
      }
    }
  }

  const ImplicationSink& sink_;
  /// By column, its rows in the root's table, if it is there.
  std::vector<ConstBits> holders_;
  std::vector<Word> premises_, closures_;
  Index count_ = 0;
};

void walk_basis(const Context& context, Pulse& pulse, const ImplicationSink& sink) {
  const std::size_t words = words_for(context.rows.width());
  if (words == 1) return BasisWalk<1>(context, pulse, sink).run();
  if (words == 2) return BasisWalk<2>(context, pulse, sink).run();
  if (words == 3) return BasisWalk<3>(context, pulse, sink).run();
  BasisWalk<0>(context, pulse, sink).run();
}

}  // namespace
}  // namespace polyclone::POLYCLONE_SIMD

#include "simd/end.hpp"

template <>
void polyclone::list_canonical_basis<POLYCLONE_SIMD_TAG>(const Context& context, Pulse& pulse,
                                                         const ImplicationSink& sink) {
  POLYCLONE_SIMD::walk_basis(context, pulse, sink);
}
