// Close-by-One, with each closed set's upper covers. By Lindig's test, a cover adds the columns
// whose rows, among those of the set, are the same and lie within no other column's. A node's table
// has just those rows, so the covers are its maximal extents.
#include <numeric>
#include <tuple>

#include "bits/arena.hpp"
#include "structure/covers.hpp"
// clang-format off
#include "simd/begin.hpp"
#include "structure/extents.hpp"
// clang-format on

namespace polyclone::POLYCLONE_SIMD {
namespace {

class CoverWalk : TableWalk {
 public:
  CoverWalk(const Context& context, bool with_top, const Region& region, Pulse& pulse,
            const CoverSink& sink)
      : TableWalk(context, pulse),
        with_top_(with_top && context.min_support == 0),
        region_(region),
        sink_(sink) {}

  void run() {
    if (has_no_sets()) return;
    BitRow least = empty_row(context_.rows.width());
    Extents table = cutter_.whole(least);
    visit(table, table.end, least);
    if (!with_top_ || saw_top_) return;
    steps_.clear();
    sink_(all_, steps_);
  }

 private:
  /// The extents before `open_end` are open, and the others excluded.
  void visit(Extents& table, Extent* open_end, ConstBits member) {
    give_covers(table, member);
    pulse_.spend((open_end - table.begin) * (table.end - open_end));
    Extent* viable = set_doomed_aside(table, open_end, arena_);
    if (viable == open_end) return;
    Extent* viable_end = std::rotate(table.begin, viable, open_end);
    sort_by_height(table.begin, viable_end);
    cutter_.index_if_sparse(table);

    const Bits high = copy(member);
    for (const Extent* chosen = table.begin; chosen != viable_end; ++chosen) {
      set(high, chosen->column);
      if (table.has_twin_after(chosen)) continue;
      const Arena::Scope scope(arena_);
      const Bits next = copy(member);
      set(next, chosen->column);
      if (region_ && !region_(next, high)) continue;
      Extents child = cutter_.start(table, *chosen);
      cutter_.cut(table, *chosen, table.begin, chosen, child, next);
      Extent* child_open_end = child.end;
      cutter_.cut(table, *chosen, chosen + 1, table.end, child, next);
      visit(child, child_open_end, next);
    }
  }

  void give_covers(Extents table, ConstBits member) {
    steps_.clear();
    const Arena::Scope scope(arena_);
    if (table.begin == table.end) {
      saw_top_ |= is_subset(all_, member);
      if (with_top_ && !is_subset(all_, member)) step_to_top(member);
    }
    cutter_.index_if_sparse(table);
    table.starts != nullptr ? step_by_rows(table) : step_by_heights(table);
    sink_(member, steps_);
  }

  /// The tallest extent that is left is maximal, and takes those within it away.
  void step_by_heights(const Extents& table) {
    std::size_t size = table.end - table.begin;
    Extent* left = arena_.take<Extent>(size);
    for (const Extent* from = table.begin; size != 0; from = left) {
      pulse_.spend(size);
      const Extent tallest = *std::ranges::max_element(from, from + size, {}, &Extent::height);
      Extent* kept = left;
      for (const Extent extent : std::span(from, size)) {
        const bool within = table.is_within(extent, tallest);
        if (within & (extent.height == tallest.height)) steps_.add(extent.column);
        *kept = extent;
        kept += within ? 0 : 1;
      }
      size = kept - left;
      steps_.close_sorted();
    }
  }

  /// Whatever includes an extent lies in its first row. Of equal ones, the first gives the step.
  void step_by_rows(const Extents& table) {
    for (const Extent& extent : std::span(table.begin, table.end)) {
      const Index row = first({extent.words, table.stride});
      const std::span rivals(table.places + table.starts[row],
                             table.places + table.starts[row + 1]);
      pulse_.spend(rivals.size() * table.stride);
      const auto precedes = [&](Index place) {
        const Extent& rival = table.begin[place];
        return (rival.height > extent.height ||
                (rival.height == extent.height && &rival < &extent)) &&
               table.is_within(extent, rival);
      };
      if (std::ranges::any_of(rivals, precedes)) continue;
      for (const Index place : rivals) {
        const Extent& rival = table.begin[place];
        if (rival.height == extent.height && table.is_within(extent, rival))
          steps_.add(rival.column);
      }
      steps_.close_sorted();
    }
  }

  void step_to_top(ConstBits member) {
    const Bits missing = copy(all_);
    subtract(missing, member);
    for (const Index column : ones(missing)) steps_.add(column);
    steps_.close();
  }

  Bits copy(ConstBits row) { return copy_into(arena_, row); }

  bool with_top_, saw_top_ = false;
  const Region& region_;
  const CoverSink& sink_;
  Steps steps_;
};

}  // namespace
}  // namespace polyclone::POLYCLONE_SIMD

#include "simd/end.hpp"

template <>
void polyclone::list_upper_covers<POLYCLONE_SIMD_TAG>(const Context& context, bool with_top,
                                                      const Region& region, Pulse& pulse,
                                                      const CoverSink& sink) {
  POLYCLONE_SIMD::CoverWalk(context, with_top, region, pulse, sink).run();
}
