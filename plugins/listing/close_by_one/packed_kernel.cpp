// The search on dense rows. A node drops the columns that too few of its rows hold, and merges the
// rows that then agree. A table settles its most frequent columns at once, and each other one makes
// a child. A child whose rows all share an excluded column has no answer of its own.
#include <memory>
#include <optional>

#include "kernels.hpp"
#include "simd/begin.hpp"

// These need the instructions that begin.hpp opens.
#include "planes.hpp"
#include "subset_table.hpp"

namespace polyclone::POLYCLONE_SIMD {
namespace {

using close_by_one::Kind;
using close_by_one::Selection;

class PackedSearch {
 public:
  explicit PackedSearch(Selection& selection)
      : selection_(selection),
        arena_(selection.arena()),
        sink_(selection.sink()),
        kind_(selection.kind()) {}

  void visit(Packed node, bool table_first) {
    const Selection::Scope scope(selection_);
    sink_.poll(2 + node.rows * node.planes() / 16);
    if (selection_.missing() > 1) drop_short_rows(node);
    const Index support = total_weight(node);
    if (node.rows == 0 || support < selection_.wanted_support() || !close(node, node)) return;
    if (kind_ != Kind::maximal && (count_open(node) == 0 || selection_.room() == 0))
      return selection_.emit(support);

    if (wastes_room(node)) node = compacted(node, arena_);
    const Index* supports = selection_.weighted() ? drop_rare_columns(node) : nullptr;
    const std::size_t opens = count_open(node), live = opens + count_excluded(node);
    if (opens == 0) {
      if (kind_ != Kind::maximal || live == 0) selection_.emit(support);
      return;
    }
    if (kind_ == Kind::maximal && looks_ahead(node, opens)) return visit(node, table_first);
    if (suits_shallow(node, opens, live)) {
      if (const auto shallow = transposed(node, arena_))
        return close_by_one::list_shallow<POLYCLONE_SIMD_TAG>(*shallow, selection_);
    }
    if (opens <= tabled_columns(node)) return finish_by_table(node);
    if (node.rows >= rows_worth_merging) merge(node);
    branch(node, supports != nullptr ? supports : sample_supports(node), table_first);
  }

 private:
  static constexpr std::size_t rows_worth_merging = 32, most_tabled = 12;

  /// A table pays while it has no more than about a hundred entries per row.
  static std::size_t tabled_columns(const Packed& node) {
    return std::min<std::size_t>(most_tabled, std::bit_width(node.rows) + 6);
  }

  /// Few rows are better searched by columns if those are many, or too sparse to fill a table.
  static bool suits_shallow(const Packed& node, std::size_t opens, std::size_t live) {
    constexpr std::size_t very_few = 10;
    if (node.starred || node.rows > word_bits) return false;
    if (live > std::max(word_bits, 2 * node.rows)) return true;
    if (opens <= tabled_columns(node)) return false;
    std::size_t ones = 0;
    for (std::size_t word = 0; word < node.words; ++word) {
      for (const Word row : std::span(node.allowed(word), node.rows))
        ones += count_ones(row & node.open[word]);
    }
    return node.rows <= very_few || 3 * ones < node.rows * opens;
  }

  /// Whether the open and excluded columns would fit fewer planes, or the lower half of one.
  bool wastes_room(const Packed& node) const {
    const std::size_t live = count_open(node) + count_excluded(node);
    if (node.words > 1) return live != 0 && words_for(live) < node.words;
    return selection_.weighted() && live <= 32 && (node.open[0] | node.excluded[0]) >> 32 != 0;
  }

  /// A row that is too short to hold an answer bears on none.
  void drop_short_rows(Packed& node) {
    copy_rows(
        node,
        selection_.uniform() ? rows_holding(node, selection_.missing(), arena_) : heavy_rows(node),
        1, node);
  }

  /// By row, 1 if its open columns weigh what is missing. A table gives the weight of four at once.
  const Word* heavy_rows(const Packed& node) {
    Word* weights = arena_.take<Word>(node.rows);
    std::fill_n(weights, node.rows, 0);
    for (std::size_t first = 0; first < node.words * word_bits; first += 4) {
      const std::size_t word = first / word_bits, shift = first % word_bits;
      const Word open = node.open[word] >> shift & 15;
      if (open == 0) continue;
      std::array<Word, 16> table{};
      for (const Index at : ones(open)) {
        const Word weight = selection_.size_of(node.names[first + at]);
        for (Word subset = 0; subset < 16; ++subset) table[subset] += weight & -(subset >> at & 1);
      }
      const Word* plane = node.allowed(word);
      for (std::size_t at = 0; at < node.rows; ++at) weights[at] += table[plane[at] >> shift & 15];
    }
    const std::size_t missing = selection_.missing();
    for (std::size_t at = 0; at < node.rows; ++at) weights[at] = weights[at] >= missing ? 1 : 0;
    return weights;
  }

  /// Whether the open columns together weigh what is missing.
  bool may_suffice(const Packed& node) const {
    std::size_t missing = selection_.missing();
    if (missing == 0) return true;
    for (const Index column : ones({node.open, node.words}))
      missing -= std::min<std::size_t>(missing, selection_.size_of(node.names[column]));
    return missing == 0;
  }

  /// Settles the columns that all rows hold, or none. False if that leaves no answer. The rows are
  /// those of `source`, or some of them.
  template <class... Selection>
  bool close(const Packed& node, const Packed& source, Selection... selection) {
    const bool absorbs = selection_.absorbs();
    for (std::size_t word = node.words; word-- > 0;) {
      if ((node.open[word] | node.excluded[word]) == 0) continue;
      auto [common, reached] = common_and_reached(source.required(word), source.rows, selection...);
      if ((common & node.excluded[word]) != 0) return false;
      node.excluded[word] &= reached;
      if (node.starred)
        reached = common_and_reached(source.allowed(word), source.rows, selection...).second;
      common &= absorbs ? node.open[word] : 0;
      node.open[word] &= reached & ~common;
      for (const Index at : ones(common)) selection_.absorb(node.names[word * word_bits + at]);
    }
    return selection_.room() >= 0;
  }

  /// Gives the support of each column that stays.
  const Index* drop_rare_columns(const Packed& node) {
    Index* supports = arena_.take<Index>(node.words * word_bits);
    const Index least = selection_.column_support();
    for (std::size_t word = 0; word < node.words; ++word) {
      Word frequent = 0;
      for (const unsigned shift : {0, 32}) {
        if (static_cast<std::uint32_t>((node.open[word] | node.excluded[word]) >> shift) == 0)
          continue;
        frequent |= Word{weigh_columns({node.allowed(word), node.rows}, shift, node.weights, least,
                                       supports + word * word_bits + shift)}
                    << shift;
      }
      node.open[word] &= frequent;
      node.excluded[word] &= frequent;
    }
    return supports;
  }

  /// Without weights the supports only give an order, and a sample will do.
  const Index* sample_supports(const Packed& node) {
    Index* supports = arena_.take<Index>(node.words * word_bits);
    const std::size_t step = node.rows / 256 + 1;
    for (std::size_t word = 0; word < node.words; ++word) {
      if (node.open[word] == 0) continue;
      std::array<std::uint8_t, word_bits> counts;
      count_columns(node.allowed(word), node.rows / step, step, counts.data());
      std::copy(counts.begin(), counts.end(), supports + word * word_bits);
    }
    return supports;
  }

  /// If all open columns together are frequent, nothing less is maximal (Bayardo's Max-Miner). Then
  /// only the rows that hold them are kept.
  bool looks_ahead(Packed& node, std::size_t opens) {
    const Word* whole = rows_holding(node, opens, arena_);
    Word support = 0;
    for (std::size_t at = 0; at < node.rows; ++at) support += node.weights[at] & -whole[at];
    if (support < selection_.column_support()) return false;
    copy_rows(node, whole, 1, node);
    return true;
  }

  /// Maximal sets need the supports of the excluded columns too.
  void merge(Packed& node) {
    Word* columns = arena_.take<Word>(node.words);
    for (std::size_t word = 0; word < node.words; ++word)
      columns[word] = node.open[word] | (kind_ == Kind::maximal ? node.excluded[word] : 0);
    merge_rows(node, columns, arena_);
    for (std::size_t word = 0; word < node.words; ++word)
      node.excluded[word] &= common_and_reached(node.required(word), node.rows).second;
  }

  void branch(const Packed& node, const Index* supports, bool table_first) {
    const std::size_t opens = count_open(node);
    Index* columns = arena_.take<Index>(opens);
    Index* ranked = arena_.take<Index>(opens);
    std::size_t size = 0;
    for (const Index column : ones({node.open, node.words})) {
      columns[size] = column;
      ranked[size++] = supports[column];
    }
    const Index* order = falling_order({ranked, opens}, arena_);

    const std::size_t tabled = std::min(opens, tabled_columns(node));
    for (std::size_t at = tabled; at < opens; ++at) {
      reset({node.open, node.words}, columns[order[at]]);
      if (kind_ != Kind::frequent) set({node.excluded, node.words}, columns[order[at]]);
    }
    if (table_first) finish_by_table(node);

    Packed child = Packed::make(node.rows, node.words, node.starred, selection_);
    child.names = node.names;
    const Bits passed(arena_.take<Word>(node.words), node.words);
    clear(passed);
    for (std::size_t at = tabled; at < opens; ++at) {
      const Index column = columns[order[at]];
      for (std::size_t word = 0; word < node.words; ++word) {
        child.open[word] = node.open[word] | passed[word];
        child.excluded[word] = node.excluded[word] & ~passed[word];
      }
      reset({child.excluded, node.words}, column);
      set(passed, column);
      const Selection::Scope scope(selection_);
      selection_.choose(node.names[column]);
      if (supports[column] < selection_.wanted_support() || selection_.room() < 0 ||
          !may_suffice(child))
        continue;
      sink_.poll(node.rows * node.planes() / 32);
      const Word* keys = node.allowed(column / word_bits);
      // Wide rows cost much more to copy than to look at, and that often settles the child.
      if (node.words > 2 && kind_ == Kind::closed) {
        if (!close(child, node, keys, bit(column))) continue;
        if (count_open(child) == 0) {
          selection_.emit(supports[column]);
          continue;
        }
      }
      copy_rows(node, keys, bit(column), child);
      visit(child, selection_.child_emits_first(table_first));
    }
    if (!table_first) finish_by_table(node);
  }

  void finish_by_table(const Packed& wide) {
    if (!may_suffice(wide)) return;
    const Arena::Scope scope(arena_);
    const Packed node = compacted(wide, arena_);
    const unsigned opens = count_ones(node.open[0]);
    SubsetTable table({node.allowed(0), node.rows}, opens, arena_);
    const Index least = selection_.wanted_support();
    if (kind_ == Kind::closed) keep_closed(node, table);
    if (kind_ == Kind::maximal) keep_maximal(node, table);
    if (kind_ == Kind::frequent && least == 0) keep_covered(node, table);
    const bool graded = sink_.grades() != nullptr && !selection_.tallies_plainly() &&
                        (selection_.uniform() || sink_.by_weight());
    if (!graded && !selection_.any_size_fits()) keep_sized(node, table);
    const Index assured = kind_ == Kind::maximal ? selection_.column_support() : 0;
    if ((least > assured || sink_.wants_supports()) && selection_.weighted() && any(table.kept())) {
      table.add_up(node.weights);
      table.keep_at_least(least);
    }
    sink_.poll(1 + (node.rows + bit(opens) / 4) * node.words / 8);

    if (graded) return selection_.grade_subsets(table.kept(), node.names);
    const std::size_t models = count_members(table.kept());
    if (sink_.counting()) return selection_.tally(models);
    if (sink_.skips(models)) return;
    if (models >= word_bits && sink_.chosen().size() * word_bits <= Sink::packed_width)
      return emit_many(table, node.names);
    for (const Index subset : ones(table.kept())) {
      if (sink_.wants_supports()) sink_.set_support(table.entry(subset));
      sink_.emit_chosen(subset, node.names);
    }
  }

  /// A model is the union of two ready rows, for the lowest six columns and for the others.
  void emit_many(const SubsetTable& table, const Index* names) {
    const ConstBits kept = table.kept();
    const std::size_t stride = sink_.chosen().size();
    const auto unions = [&](std::size_t count, const Index* variables) {
      Word* rows = arena_.take<Word>(count * stride);
      assign({rows, stride}, sink_.chosen());
      for (std::size_t subset = 1; subset < count; ++subset) {
        const Word* fewer = rows + (subset & (subset - 1)) * stride;
        const Index variable = variables[lowest(subset)];
        for (std::size_t at = 0; at < stride; ++at)
          rows[subset * stride + at] = fewer[at] | (at == variable / word_bits ? bit(variable) : 0);
      }
      return rows;
    };
    const Word* const lows = unions(word_bits, names);
    const Word* high = unions(kept.size(), names + 6);
    const bool with_supports = sink_.wants_supports();
    for (std::size_t word = 0; word < kept.size(); ++word, high += stride) {
      for (Word rest = kept[word]; rest != 0;) {
        const auto [models, room] = sink_.room();
        Index* const supports = with_supports ? sink_.support_room() : nullptr;
        std::size_t size = 0;
        for (; rest != 0 && size < room; rest &= rest - 1, ++size) {
          const Word* low = lows + lowest(rest) * stride;
          for (std::size_t at = 0; at < stride; ++at)
            models[size * stride + at] = low[at] | high[at];
          if (with_supports) supports[size] = table.entry(word * word_bits + lowest(rest));
        }
        sink_.commit(size);
      }
    }
  }

  /// The rows of a closed set share no further column. Columns go through the table 32 at a time.
  static void keep_closed(const Packed& node, SubsetTable& table) {
    const std::size_t live = count_open(node) + count_excluded(node);
    for (std::size_t column = 0; column < live; column += 32)
      table.keep_sharing(node.required(column / word_bits), column % word_bits, column == 0);
  }

  void keep_covered(const Packed& node, SubsetTable& table) {
    Word* nothing = arena_.take<Word>(node.rows);
    std::fill_n(nothing, node.rows, 0);
    table.keep_sharing(nothing, 0, false);
  }

  void keep_maximal(const Packed& node, SubsetTable& table) {
    table.add_up(node.weights);
    table.keep_at_least(selection_.column_support());
    table.keep_maximal();
    Word* weights = arena_.take<Word>(node.rows);
    for (const Index column : ones({node.excluded, node.words})) {
      if (!any(table.kept())) return;
      const Word* plane = node.allowed(column / word_bits);
      for (std::size_t at = 0; at < node.rows; ++at)
        weights[at] = node.weights[at] & -(plane[at] >> column % word_bits & 1);
      table.add_up(weights);
      table.keep_below(selection_.column_support());
      sink_.poll(node.rows / 8 + table.kept().size());
    }
  }

  void keep_sized(const Packed& node, SubsetTable& table) {
    std::array<Index, most_tabled> sizes{};
    for (const Index column : ones(node.open[0]))
      sizes[column] = selection_.size_of(node.names[column]);
    table.measure(sizes.data());
    table.keep_at_least(selection_.missing());
    table.keep_below(std::clamp<std::ptrdiff_t>(selection_.room() + 1, 0, no_index));
  }

  Selection& selection_;
  Arena& arena_;
  Sink& sink_;
  Kind kind_;
};

}  // namespace
}  // namespace polyclone::POLYCLONE_SIMD

#include "simd/end.hpp"

template <>
void polyclone::close_by_one::list_packed<POLYCLONE_SIMD_TAG>(const Packed& node,
                                                              Selection& selection) {
  POLYCLONE_SIMD::PackedSearch(selection).visit(node, true);
}
