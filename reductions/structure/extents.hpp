// The table that a node of Close-by-One sees, by column: for each, the rows that hold it among
// those that hold the node's set. A child cuts the columns down to the rows of one of them, and
// packs the bits, so that most nodes have one word per column. Include it after simd/begin.hpp.
#pragma once

namespace polyclone::POLYCLONE_SIMD {

struct Extent {
  /// The union of the words. It is the extent itself where there is one word.
  Word folded;
  const Word* words;
  Index column, height;
};

/// Holds no column that all rows have, and none with too little support.
struct Extents {
  Extent* begin = nullptr;
  Extent* end = nullptr;
  std::size_t stride = 0;
  /// The number of rows, and of the bits at the front that add nothing to a support.
  Index height = 0, weightless = 0;
  /// If the table is sparse: row r has the extents at places[starts[r]] to places[starts[r + 1]].
  const std::size_t* starts = nullptr;
  const Index* places = nullptr;

  bool is_within(const Extent& inner, const Extent& outer) const {
    return (inner.folded & ~outer.folded) == 0 &&
           (stride == 1 || is_subset({inner.words, stride}, {outer.words, stride}));
  }

  /// Whether an equal extent follows, among those that are sorted by height.
  bool has_twin_after(const Extent* extent) const {
    for (const Extent* next = extent + 1;
         next != end && next->folded == extent->folded && next->height == extent->height; ++next) {
      if (is_within(*extent, *next)) return true;
    }
    return false;
  }
};

/// Tallest first. The last child of a node has all others open, and should have the fewest rows.
inline void sort_by_height(Extent* begin, Extent* end) {
  std::sort(begin, end, [](const Extent& a, const Extent& b) {
    return std::tie(b.height, a.folded, a.column) < std::tie(a.height, b.folded, b.column);
  });
}

/// Moves the open extents that lie within an excluded one to the front, and returns their end.
inline Extent* set_doomed_aside(const Extents& table, Extent* open_end, Arena& arena) {
  const std::span<const Extent> excluded(open_end, table.end);
  Word* lacking = arena.take<Word>(excluded.size());
  for (std::size_t at = 0; at < excluded.size(); ++at) lacking[at] = ~excluded[at].folded;
  return std::partition(table.begin, open_end, [&](const Extent& extent) {
    Word candidates = 0;
    for (std::size_t at = 0; at < excluded.size(); ++at)
      candidates += (extent.folded & lacking[at]) == 0 ? 1 : 0;
    if (candidates == 0 || table.stride == 1) return candidates != 0;
    for (const Extent& other : excluded) {
      if (table.is_within(extent, other)) return true;
    }
    return false;
  });
}

inline Bits copy_into(Arena& arena, ConstBits row) {
  const Bits made(arena.take<Word>(row.size()), row.size());
  assign(made, row);
  return made;
}

/// Makes the tables of one walk, in its arena.
class Cutter {
 public:
  Cutter(const Context& context, Arena& arena, Pulse& pulse)
      : context_(context), arena_(arena), pulse_(pulse) {}

  /// The table of all rows. Adds the columns that all of them hold to `common`.
  Extents whole(Bits common) {
    const SetFamily& rows = context_.rows;
    const std::vector<Index> heights = rows.supports();
    Extents table{.stride = words_for(rows.size()),
                  .height = static_cast<Index>(rows.size()),
                  .weightless = context_.weightless};
    table.begin = table.end = arena_.take<Extent>(rows.width());
    fill(table, heights, common, std::identity(), [&](auto add) {
      for (Index row = 0; row < rows.size(); ++row)
        rows[row].for_each([&](Index column) { add(row, column); });
    });
    return table;
  }

  /// A table without columns yet, for the rows of one extent.
  Extents start(const Extents& parent, const Extent& chosen) {
    Extents child{
        .stride = parent.stride, .height = chosen.height, .weightless = parent.weightless};
    if (parent.starts != nullptr || 4 * words_for(chosen.height) <= 3 * parent.stride) {
      child.stride = words_for(chosen.height);
      child.weightless = chosen.height - support(parent, chosen);
    }
    child.begin = child.end = arena_.take<Extent>(parent.end - parent.begin);
    return child;
  }

  /// Appends some of the parent's columns to the child, or to `common` if all its rows hold them.
  void cut(const Extents& parent, const Extent& chosen, const Extent* first, const Extent* last,
           Extents& child, Bits common) {
    pulse_.spend(8 + (last - first) * parent.stride);
    if (parent.starts != nullptr) return cut_by_rows(parent, chosen, first, last, child, common);
    const Index least = std::max<Index>(context_.min_support, 1);
    if (parent.stride == 1) {
      const Word rows = chosen.folded;
      const Word weighed = context_.min_support == 0 ? rows : ~low_bits(child.weightless);
      Extent* end = child.end;
      for (; first != last; ++first) {
        const Word shared = first->folded & rows;
        if (shared == rows) set(common, first->column);
        *end = {shared, nullptr, first->column, count_ones(shared)};
        end += (shared != rows) & (count_ones(shared & weighed) >= least);
      }
      child.end = end;
      return;
    }
    const ConstBits rows(chosen.words, parent.stride);
    Word* next = take_words(last - first, child.stride);
    for (; first != last; ++first) {
      const ConstBits whole(first->words, parent.stride);
      const Index height = count_shared(whole, rows);
      if (height == child.height) set(common, first->column);
      if (height == child.height || height < least) continue;
      const Bits part(next, child.stride);
      if (child.stride < parent.stride) {
        gather_row(whole, rows, part);
      } else {
        for (std::size_t at = 0; at < part.size(); ++at) part[at] = whole[at] & rows[at];
      }
      append(child, {0, next, first->column, height});
      next += child.stride;
    }
  }

  /// Lists the table by rows too, if its children are cut faster so. Its order is final then.
  void index_if_sparse(Extents& table) {
    const std::size_t size = table.end - table.begin, bits = table.stride * word_bits;
    if (table.stride < 2 || size < 64) return;
    std::size_t cells = 0;
    for (const Extent& extent : std::span(table.begin, size)) cells += extent.height;
    if (8 * (cells / size + 1) * (cells / table.height + 1) > size * table.stride) return;
    std::size_t* starts = arena_.take<std::size_t>(bits + 2);
    Index* places = arena_.take<Index>(cells);
    std::fill_n(starts, bits + 2, 0);
    for (Index place = 0; place < size; ++place) {
      for (const Index row : ones({table.begin[place].words, table.stride})) ++starts[row + 2];
    }
    std::partial_sum(starts, starts + bits + 2, starts);
    for (Index place = 0; place < size; ++place) {
      for (const Index row : ones({table.begin[place].words, table.stride}))
        places[starts[row + 1]++] = place;
    }
    table.starts = starts;
    table.places = places;
  }

  static Index support(const Extents& table, const Extent& extent) {
    const Word* words = table.stride == 1 ? &extent.folded : extent.words;
    Index weight = extent.height;
    for (std::size_t at = 0; at * word_bits < table.weightless; ++at)
      weight -= count_ones(words[at] & low_bits(table.weightless - at * word_bits));
    return weight;
  }

 private:
  Word* take_words(std::size_t extents, std::size_t stride) {
    if (extents * stride > 1 << 20) pulse_.require(extents * stride * sizeof(Word));
    return arena_.take<Word>(extents * stride);
  }

  void append(Extents& table, Extent extent) const {
    for (std::size_t at = 0; at < table.stride; ++at) extent.folded |= extent.words[at];
    if (support(table, extent) >= context_.min_support) *table.end++ = extent;
  }

  /// Appends extents of known heights, whose cells `for_each_cell` gives as a row and a place.
  template <class ColumnAt, class ForEachCell>
  void fill(Extents& table, std::span<const Index> heights, Bits common, ColumnAt column_at,
            ForEachCell for_each_cell) {
    const auto is_kept = [&](Index height) {
      return height != table.height && height != 0 && height >= context_.min_support;
    };
    const std::size_t kept = std::ranges::count_if(heights, is_kept);
    Word* next = take_words(kept, table.stride);
    std::fill_n(next, kept * table.stride, 0);
    homes_.assign(heights.size(), nullptr);
    for (Index place = 0; place < heights.size(); ++place) {
      if (heights[place] == table.height) set(common, column_at(place));
      if (is_kept(heights[place])) homes_[place] = std::exchange(next, next + table.stride);
    }
    for_each_cell([&](Index row, Index place) {
      if (homes_[place] != nullptr) homes_[place][row / word_bits] |= bit(row);
    });
    for (Index place = 0; place < heights.size(); ++place) {
      if (homes_[place] != nullptr)
        append(table, {0, homes_[place], column_at(place), heights[place]});
    }
  }

  void cut_by_rows(const Extents& parent, const Extent& chosen, const Extent* first,
                   const Extent* last, Extents& child, Bits common) {
    const Index offset = first - parent.begin, size = last - first;
    const auto for_each_cell = [&](auto visit) {
      Index packed = 0;
      for (const Index row : ones({chosen.words, parent.stride})) {
        for (std::size_t at = parent.starts[row]; at < parent.starts[row + 1]; ++at) {
          if (const Index place = parent.places[at] - offset; place < size) visit(packed, place);
        }
        ++packed;
      }
    };
    heights_.assign(size, 0);
    for_each_cell([&](Index, Index place) { ++heights_[place]; });
    fill(
        child, heights_, common, [&](Index place) { return first[place].column; }, for_each_cell);
  }

  const Context& context_;
  Arena& arena_;
  Pulse& pulse_;
  std::vector<Index> heights_;
  std::vector<Word*> homes_;
};

/// What a walk over the tables of a context starts with.
class TableWalk {
 protected:
  TableWalk(const Context& context, Pulse& pulse)
      : context_(context),
        pulse_(pulse),
        cutter_(context, arena_, pulse),
        all_(full_row(context.rows.width())) {}

  /// Whether even the least set has too little support.
  bool has_no_sets() const {
    return context_.rows.size() - context_.weightless < context_.min_support;
  }

  const Context& context_;
  Pulse& pulse_;
  Arena arena_;
  Cutter cutter_;
  BitRow all_;
};

}  // namespace polyclone::POLYCLONE_SIMD
