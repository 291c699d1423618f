// The search on few rows, where each column is one word, as in Zaki's Eclat. Sparse input spends
// its time here. A table and its transpose have the same concepts, so once the rows are very few,
// a table of their subsets finds all closed sets at once.
#include <memory>

#include "kernels.hpp"
#include "simd/begin.hpp"
#include "simd/families.hpp"
#include "subset_table.hpp"

namespace polyclone::POLYCLONE_SIMD {
namespace {

using close_by_one::Kind;
using close_by_one::Selection;
using close_by_one::Shallow;

class ShallowSearch {
 public:
  ShallowSearch(Word counted, Selection& selection)
      : selection_(selection),
        arena_(selection.arena()),
        sink_(selection.sink()),
        kind_(selection.kind()),
        counted_(counted) {}

  /// The open columns, then the excluded ones.
  struct Columns {
    std::span<const Word> open, excluded;
    const Index* names;
  };

  void visit(const Columns& given, Word rows, bool sorted) {
    const Selection::Scope scope(selection_);
    sink_.poll(1 + (given.open.size() + given.excluded.size()) / 8);
    if (selection_.missing() > 1) rows = long_rows(given, rows);
    const Index support = support_of(rows);
    if (rows == 0 || support < selection_.wanted_support() || is_within(given.excluded, rows))
      return;

    Node node = cut_open(given, rows);
    if (selection_.room() < 0) return;
    if (kind_ != Kind::maximal && (node.opens == 0 || selection_.room() == 0))
      return selection_.emit(support);
    if (kind_ == Kind::closed && node.opens > 4 && count_ones(rows) <= family_width &&
        (rows & ~counted_) == 0)
      return finish_by_families(node, rows, given.excluded);
    if (node.opens <= std::size(subsets_lacking))
      return finish_by_subsets(node, rows, given.excluded);
    cut_excluded(given.excluded, rows, node);
    if (kind_ != Kind::frequent && table_pays(node, rows)) return finish_by_table(node, rows);
    if (kind_ != Kind::maximal || node.opens + node.excluded.size() == 0) selection_.emit(support);
    drop_covered(node);
    if (node.opens == 0 || (kind_ == Kind::maximal && looks_ahead(node))) return;
    if (!sorted && node.opens > 2) sort_open(node);
    branch(node);
  }

 private:
  /// The open columns lie just before the excluded ones.
  struct Node {
    Word* open;
    Index* names;
    std::size_t opens;
    std::span<const Word> excluded;
  };

  Index support_of(Word rows) const { return count_ones(rows & counted_); }

  static bool is_within(std::span<const Word> columns, Word rows) {
    for (std::size_t at = 0; at < columns.size(); at += word_bits) {
      if (including(&columns[at], columns.size() - at, rows) != 0) return true;
    }
    return false;
  }

  /// The chosen variables, and those of the open columns that have all these rows.
  void emit_closed(std::span<const Word> open, const Index* names, Word rows, Index support) {
    if (open.size() <= word_bits)
      return selection_.emit_with(including(open.data(), open.size(), rows), names, support);
    const Selection::Scope scope(selection_);
    for (std::size_t start = 0; start < open.size(); start += word_bits) {
      for (const Index at : ones(including(&open[start], open.size() - start, rows)))
        selection_.choose(names[start + at]);
    }
    selection_.emit(support);
  }

  /// The rows that hold enough open columns for an answer.
  Word long_rows(const Columns& given, Word rows) const {
    std::array<std::size_t, word_bits> sizes{};
    for (std::size_t at = 0; at < given.open.size(); ++at) {
      for (const Index row : ones(given.open[at] & rows))
        sizes[row] += selection_.size_of(given.names[at]);
    }
    for (const Index row : ones(rows)) rows &= sizes[row] < selection_.missing() ? ~bit(row) : rows;
    return rows;
  }

  /// A column stays if `support_of` it, on these bits, is so much.
  std::pair<Word, Index> bar() const {
    const Index least = selection_.column_support();
    return least == 0 ? std::pair(~Word{0}, Index{1}) : std::pair(counted_, least);
  }

  Node cut_open(const Columns& given, Word rows) {
    Node node{arena_.take<Word>(given.open.size() + given.excluded.size()),
              arena_.take<Index>(given.open.size()),
              0,
              {}};
    const auto [counted, least] = bar();
    for (std::size_t start = 0; start < given.open.size(); start += word_bits) {
      const Word* const columns = &given.open[start];
      const Index* const names = given.names + start;
      const std::size_t left = given.open.size() - start;
      const Word absorbed = selection_.absorbs() ? including(columns, left, rows) : 0;
      for (const Index at : ones(absorbed)) selection_.absorb(names[at]);
      for (const Index at : ones(meeting(columns, left, rows & counted, least > 1) & ~absorbed)) {
        node.open[node.opens] = columns[at] & rows;
        node.names[node.opens] = names[at];
        node.opens += count_ones(columns[at] & rows & counted) >= least ? 1 : 0;
      }
    }
    return node;
  }

  void cut_excluded(std::span<const Word> columns, Word rows, Node& node) const {
    const auto [counted, least] = bar();
    Word* const kept = node.open + node.opens;
    std::size_t size = 0;
    for (std::size_t start = 0; start < columns.size(); start += word_bits) {
      const Word* const some = &columns[start];
      for (const Index at :
           ones(meeting(some, columns.size() - start, rows & counted, least > 1))) {
        kept[size] = some[at] & rows;
        size += count_ones(some[at] & rows & counted) >= least ? 1 : 0;
      }
    }
    node.excluded = {kept, size};
  }

  /// An open column within an excluded one is in no answer, and rules out no more than that one.
  void drop_covered(Node& node) {
    if (node.excluded.empty()) return;
    std::size_t start = node.opens;
    for (std::size_t at = node.opens; at-- > 0;) {
      const Word column = node.open[start - 1] = node.open[at];
      node.names[start - 1] = node.names[at];
      start -= is_within(node.excluded, column) ? 0 : 1;
      sink_.poll(node.excluded.size() / 64);
    }
    node.open += start;
    node.names += start;
    node.opens -= start;
  }

  /// If all open columns together are frequent, nothing less is maximal.
  bool looks_ahead(const Node& node) {
    Word rows = ~Word{0};
    for (std::size_t at = 0; at < node.opens; ++at) rows &= node.open[at];
    if (support_of(rows) < selection_.column_support()) return false;
    visit({{node.open, node.opens}, node.excluded, node.names}, rows, true);
    return true;
  }

  void sort_open(const Node& node) {
    const Arena::Scope scope(arena_);
    Index* supports = arena_.take<Index>(node.opens);
    Word* columns = arena_.take<Word>(node.opens);
    Index* names = arena_.take<Index>(node.opens);
    for (std::size_t at = 0; at < node.opens; ++at) {
      supports[at] = count_ones(columns[at] = node.open[at]);
      names[at] = node.names[at];
    }
    const Index* order = falling_order({supports, node.opens}, arena_);
    for (std::size_t at = 0; at < node.opens; ++at) {
      node.open[at] = columns[order[at]];
      node.names[at] = names[order[at]];
    }
  }

  void branch(const Node& node) {
    const std::span<const Word> all(node.open, node.opens + node.excluded.size());
    // Most children have no row to spare, and so no child of their own.
    const Index fewest =
        kind_ == Kind::frequent ? 0 : std::max<Index>(selection_.column_support(), 1);
    for (std::size_t at = 0; at < node.opens; ++at) {
      if (count_ones(all[at]) == fewest) {
        sink_.poll(1 + all.size() / 32);
        if (!is_within(all.subspan(at + 1), all[at]))
          emit_closed(all.first(at + 1), node.names, all[at], support_of(all[at]));
        continue;
      }
      const Selection::Scope scope(selection_);
      selection_.choose(node.names[at]);
      visit({all.first(at), kind_ == Kind::frequent ? node.excluded : all.subspan(at + 1),
             node.names},
            all[at], true);
    }
  }

  /// Finds the rows of all subsets of the open columns. Few are answers among those columns, so the
  /// excluded ones are not worth cutting first.
  void finish_by_subsets(const Node& node, Word rows, std::span<const Word> excluded) {
    const std::size_t size = bit(node.opens);
    Word* const extents = arena_.take<Word>(size);
    extents[0] = rows;
    for (std::size_t column = 0; column < node.opens; ++column) {
      for (std::size_t at = 0; at < bit(column); ++at)
        extents[bit(column) + at] = extents[at] & node.open[column];
    }
    const auto [counted, least] = bar();
    Word kept = meeting(extents, size, counted, least > 1);
    for (const Index subset : ones(least > 2 ? kept : 0))
      kept ^= Word{count_ones(extents[subset] & counted) < least} << subset;
    Word extended = 0;
    for (std::size_t column = 0; kind_ != Kind::frequent && column < node.opens; ++column) {
      extended |= subsets_lacking[column] &
                  (kind_ == Kind::maximal ? kept >> bit(column)
                                          : ~meeting(extents, size, ~node.open[column], false));
    }
    kept &= ~extended;
    sink_.poll(count_ones(kept) * (1 + excluded.size() / 32));
    for (const Index subset : ones(excluded.empty() ? 0 : kept)) {
      const Word extent = extents[subset];
      kept ^=
          Word{kind_ == Kind::maximal ? can_grow(excluded, extent) : is_within(excluded, extent)}
          << subset;
    }
    if (selection_.wanted_support() <= least) {
      if (selection_.tallies_plainly()) return selection_.tally(count_ones(kept));
      if (sink_.grades() != nullptr) return selection_.grade_subsets({&kept, 1}, node.names);
    }
    for (const Index subset : ones(kept))
      selection_.emit_with(subset, node.names, support_of(extents[subset]));
  }

  /// Some of up to eight rows are those of a closed set if, for each other row, an open column has
  /// them and lacks that one.
  void finish_by_families(const Node& node, Word rows, std::span<const Word> excluded) {
    Family parted[family_width] = {};
    for (Word& column : std::span(node.open, node.opens)) {
      column = gather_bits(column, rows);
      const Family lacks = ~(Family{} + column), within = subsets_of(column);
#pragma GCC unroll 8
      for (Index row = 0; row < family_width; ++row) parted[row] |= within & -(lacks >> row & 1);
    }
    const Word all = low_bits(count_ones(rows));
    Family lost = ~(subsets_of(all) & sets_of_size(bar().second));
#pragma GCC unroll 8
    for (Index row = 0; row < family_width; ++row)
      lost |= subsets_of((all & bit(row)) != 0 ? ~bit(row) : 0) & ~parted[row];
    for (const Word column : excluded) lost |= subsets_of(gather_bits(column, rows));

    const std::array<Word, family_words> kept{~lost[0], ~lost[1], ~lost[2], ~lost[3]};
    const Index answers = count_members(kept);
    sink_.poll(answers * (1 + node.opens / 32));
    if (selection_.tallies_plainly()) return selection_.tally(answers);
    for (const Index extent : ones(kept))
      emit_closed({node.open, node.opens}, node.names, extent, count_ones(Word{extent}));
  }

  /// Whether a set with these rows keeps enough support with one of the columns.
  bool can_grow(std::span<const Word> columns, Word rows) const {
    const Index least = selection_.column_support();
    return std::ranges::any_of(columns,
                               [&](Word column) { return support_of(rows & column) >= least; });
  }

  static bool table_pays(const Node& node, Word rows) {
    constexpr std::size_t most_rows = 16;
    return count_ones(rows) <= most_rows &&
           bit(count_ones(rows)) <= 96 * node.opens + 16 * node.excluded.size();
  }

  /// The rows of an answer are an intersection of open columns, and lie within no excluded one.
  void finish_by_table(const Node& node, Word rows) {
    constexpr std::uint32_t not_excluded = 1U << 31;
    const std::size_t size = node.opens + node.excluded.size(), height = count_ones(rows);
    Word* columns = arena_.take<Word>(size + 2);
    for (std::size_t at = 0; at < size; ++at)
      columns[at] = gather_bits(node.open[at], rows) | (at < node.opens ? not_excluded : 0);
    columns[size] = low_bits(height) | not_excluded;
    columns[size + 1] = 0;  // an answer needs a row
    SubsetTable table({columns, size + 2}, height, arena_);
    table.keep_sharing(columns, 0, true, not_excluded);
    const Word counted = gather_bits(counted_, rows);
    if (selection_.wanted_support() != 0) {
      std::array<Index, word_bits> weights{};
      for (const Index row : ones(counted)) weights[row] = 1;
      table.measure(weights.data());
      table.keep_at_least(selection_.wanted_support());
    }
    sink_.poll((size + bit(height) / 4) / 8);

    if (kind_ == Kind::closed && selection_.tallies_plainly())
      return selection_.tally(count_members(table.kept()));
    const Index least = selection_.column_support();
    const auto is_extended = [&](Word extent) {
      if (count_ones(extent & counted) == least && (extent & ~counted) == 0) return false;
      return std::any_of(columns, columns + size, [&](Word column) {
        return (extent & ~column) != 0 && count_ones(extent & counted & column) >= least;
      });
    };
    for (const Index extent : ones(table.kept())) {
      sink_.poll(1 + size / 32);
      if (kind_ == Kind::maximal && is_extended(extent)) continue;
      emit_closed({columns, node.opens}, node.names, extent, count_ones(extent & counted));
    }
  }

  Selection& selection_;
  Arena& arena_;
  Sink& sink_;
  Kind kind_;
  Word counted_;
};

}  // namespace
}  // namespace polyclone::POLYCLONE_SIMD

#include "simd/end.hpp"

template <>
void polyclone::close_by_one::list_shallow<POLYCLONE_SIMD_TAG>(const Shallow& node,
                                                               Selection& selection) {
  POLYCLONE_SIMD::ShallowSearch(node.counted, selection)
      .visit({node.open, node.excluded, node.names}, node.rows, false);
}
