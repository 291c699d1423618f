// The search on lists, as in LCM (Uno, Kiyomi and Arimura). A node counts its columns, and copies
// its rows without the rare ones. Rows that then agree are merged, and one pass deals them out to
// all children. A node that is small or dense enough goes to a kernel, and one of middle size has
// a kernel cut out its children.
#include "sparse.hpp"

#include <array>
#include <numeric>
#include <utility>

#include "kernels.hpp"
#include "projection.hpp"

namespace polyclone::close_by_one {
namespace {

// No loop both updates the tallies and stores at a place that they decide, which would make each
// step wait for the last. It notes each cell's column, with this flag if the cell made it frequent.
constexpr Index becomes_enough = Index{1} << 31;

std::size_t list_flagged(std::span<const Index> entries, Index* columns) {
  std::size_t size = 0;
  for (const Index flagged : entries) {
    columns[size] = flagged & ~becomes_enough;
    size += flagged / becomes_enough;
  }
  return size;
}

void clear_entries(std::span<const Index> entries, Word* tallies) {
  for (const Index flagged : entries) tallies[flagged & ~becomes_enough] = 0;
}

class SparseSearch {
 public:
  SparseSearch(bool starred, Harvest& harvest)
      : harvest_(harvest), arena_(harvest.arena()), kind_(harvest.kind()), starred_(starred) {}

  void visit(const Child& node, bool emit_first) {
    const Harvest::Scope scope(harvest_);
    std::size_t support = 0, bits = 0, cells = 0;
    for (const Index member : node.members) {
      const ListRow& row = node.lists.rows[member];
      if (bits < Shallow::most_bits) __builtin_prefetch(row.columns);
      support += row.weight;
      bits += Shallow::bits_for(weight_of(row));
      cells += row.size;
    }
    harvest_.sink().poll(1 + cells / 4);
    if (node.members.empty() || support < harvest_.wanted_support()) return;
    if (!starred_ && bits <= Shallow::most_bits) return visit_shallow(node, cells);

    Survey columns;
    if (!survey(node, cells, columns) || harvest_.room() < 0) return;
    if (columns.open.empty() || (kind_ != Kind::maximal && harvest_.room() == 0)) {
      if (kind_ != Kind::maximal || columns.size() == 0) harvest_.emit(support);
      return;
    }
    if (is_dense(node.members.size(), columns.size(), columns.entries))
      return search_packed(pack(node, columns), harvest_);
    if (kind_ != Kind::maximal && emit_first) harvest_.emit(support);
    sort_by_support(columns.open);
    if (crossing_pays(node, columns)) {
      branch_by_bits(node, columns, harvest_.child_emits_first(emit_first));
    } else {
      branch_by_lists(node, columns, harvest_.child_emits_first(emit_first));
    }
    if (kind_ != Kind::maximal && !emit_first) harvest_.emit(support);
  }

 private:
  Index weight_of(const ListRow& row) const { return harvest_.weighted() ? row.weight : 1; }

  [[gnu::noinline]] void visit_shallow(const Child& node, std::size_t cells) {
    Word* const holders = node.lists.tallies;
    Index* const entries = arena_.take<Index>(cells);
    // Most columns lie in one row only, and stay behind if that is too little.
    const Word one_will_do = harvest_.column_support() < 2 ? ~Word{0} : 0;
    const auto is_enough = [&](Word rows) { return (rows & ((rows - 1) | one_will_do)) != 0; };
    Shallow shallow;
    Index* entry = entries;
    for (const Index member : node.members) {
      const ListRow& row = node.lists.rows[member];
      const Word bits = shallow.add_row(weight_of(row));
      for (const Index column : row.list()) {
        const Word before = holders[column];
        holders[column] = before | bits;
        *entry++ = column | (is_enough(before | bits) != is_enough(before) ? becomes_enough : 0);
      }
    }
    Index* const shared = arena_.take<Index>(cells);
    const std::size_t size = list_flagged({entries, cells}, shared);

    const bool excludes = kind_ != Kind::frequent;
    Word* open = arena_.take<Word>(size);
    Word* excluded = arena_.take<Word>(size);
    Index* names = arena_.take<Index>(size);
    std::size_t opens = 0, excludeds = 0;
    for (const Index column : std::span(shared, size)) {
      open[opens] = excluded[excludeds] = holders[column];
      names[opens] = column;
      opens += node.is_open(column) ? 1 : 0;
      excludeds += excludes && node.is_excluded(column) ? 1 : 0;
    }
    clear_entries({entries, cells}, holders);
    for (Index& name : std::span(names, opens)) name = node.lists.names[name];
    shallow.open = {open, opens};
    shallow.excluded = {excluded, excludeds};
    shallow.names = names;
    search_shallow(shallow, harvest_);
  }

  /// The columns with enough support.
  [[gnu::noinline]] std::span<Counted> count(const Child& node, std::size_t cells) {
    // A tally has the support in its upper half, and the number of rows below this flag.
    constexpr Word has_star = Word{1} << 31;
    Word* const tallies = node.lists.tallies;
    const Word least = std::max<Word>(Word{harvest_.column_support()} << 32, 1);
    const std::size_t width = node.lists.width, rows = node.members.size();
    const auto step_of = [](const ListRow& row) { return Word{row.weight} << 32 | 1; };
    // Reading off all columns is quicker than noting each cell, if there are more of those.
    const bool scans = width < 2 * cells;
    Index* const columns = arena_.take<Index>(std::min(cells, width));
    Index* const entries = arena_.take<Index>(scans ? 0 : cells);
    std::size_t size = 0;
    if (scans) {
      node.for_each_row([&](const ListRow& row) {
        const Word step = step_of(row);
        for (const Index column : row.list()) tallies[column] += step;
      });
      for (Index column = 0; column < width; ++column) {
        columns[size] = column;
        size += tallies[column] >= least ? 1 : 0;
      }
    } else {
      Index* entry = entries;
      node.for_each_row([&](const ListRow& row) {
        const Word step = step_of(row);
        for (const Index column : row.list()) {
          const Word before = std::exchange(tallies[column], tallies[column] + step);
          *entry++ = column | (least - 1 - before < step ? becomes_enough : 0);
        }
      });
      size = list_flagged({entries, cells}, columns);
    }
    for (std::size_t at = 0; starred_ && at < rows; ++at) {
      for (const Index column : node.lists.rows[node.members[at]].stars()) tallies[column] |= has_star;
    }

    Counted* const frequent = arena_.take<Counted>(size);
    for (std::size_t at = 0; at < size; ++at) {
      const Word tally = tallies[columns[at]];
      frequent[at] = {columns[at], static_cast<Index>(tally >> 32),
                      static_cast<Index>(tally % has_star), static_cast<Index>(tally) == rows};
    }
    if (scans) {
      std::fill_n(tallies, width, 0);
    } else {
      clear_entries({entries, cells}, tallies);
    }
    return {frequent, size};
  }

  /// Absorbs the open columns that all rows require. False if they all require an excluded one.
  [[gnu::noinline]] bool survey(const Child& node, std::size_t cells, Survey& columns) {
    const std::span<Counted> frequent = count(node, cells);
    Counted* excluded = arena_.take<Counted>(frequent.size());
    std::size_t opens = 0, excludeds = 0;
    const bool absorbs = harvest_.absorbs();
    for (const Counted counted : frequent) {
      if (node.is_open(counted.column) && counted.in_all && absorbs) {
        harvest_.absorb(node.lists.names[counted.column]);
      } else if (node.is_open(counted.column)) {
        frequent[opens++] = counted;
        columns.entries += counted.rows;
      } else if (node.is_excluded(counted.column) && kind_ != Kind::frequent) {
        if (counted.in_all) return false;
        excluded[excludeds++] = counted;
        columns.entries += counted.rows;
      }
    }
    columns.open = frequent.first(opens);
    columns.excluded = {excluded, excludeds};
    return true;
  }

  const Index* names_of(const Child& node, const Survey& columns) {
    Index* names = arena_.take<Index>(columns.open.size());
    std::ranges::transform(columns.open, names,
                           [&](Counted counted) { return node.lists.names[counted.column]; });
    return names;
  }

  [[gnu::noinline]] Packed pack(const Child& node, const Survey& columns) {
    Packed packed =
        Packed::make(node.members.size(), words_for(columns.size()), starred_, harvest_);
    packed.names = names_of(node, columns);
    for (std::size_t at = 0; at < columns.size(); ++at)
      set({at < columns.open.size() ? packed.open : packed.excluded, packed.words}, at);

    // A column without a label goes to a spare word before the others.
    const bool narrow = packed.words == 1;
    const Labels labels(columns, node.lists.tallies, [&](Index position) {
      return narrow ? bit(position) : word_bits + position;
    });
    const Bits row_bits(arena_.take<Word>(1 + packed.words), 1 + packed.words);
    const auto gather = [&](std::span<const Index> list) {
      if (narrow) {
        Word word = 0;
        for (const Index column : list) word |= labels[column];
        row_bits[1] = word;
      } else {
        clear(row_bits);
        for (const Index column : list) set(row_bits, labels[column]);
      }
    };
    std::size_t at = 0;
    node.for_each_row([&](const ListRow& row) {
      gather(row.list());
      for (std::size_t word = 0; word < packed.words; ++word)
        packed.allowed(word)[at] = row_bits[1 + word];
      if (starred_) gather(row.stars());
      for (std::size_t word = 0; starred_ && word < packed.words; ++word)
        packed.required(word)[at] = packed.allowed(word)[at] & ~row_bits[1 + word];
      if (packed.weights != nullptr) packed.weights[at] = row.weight;
      ++at;
    });
    return packed;
  }

  /// Leaves out the rows that no child would have, or that are too short to hold an answer.
  Projection project(const Child& node, const Survey& columns, const Index* names) {
    const std::size_t rows = node.members.size(), missing = harvest_.missing();
    Index* next = arena_.take<Index>(starred_ ? 2 * columns.entries + rows : columns.entries);
    Projection projection(next, rows, columns.size(), !starred_ && kind_ != Kind::maximal, arena_);
    Index* others = arena_.take<Index>(columns.excluded.size());
    const Labels labels(columns, node.lists.tallies, [](Index position) { return position + 1; });
    const Index first_excluded = columns.open.size(), excludeds = columns.excluded.size();
    node.for_each_row([&](const ListRow& row) {
      Index opens = 0, rest = 0;
      for (const Index column : row.list()) {
        const Index position = next[opens] = others[rest] = labels[column] - 1;
        opens += position < first_excluded ? 1 : 0;
        rest += position - first_excluded < excludeds ? 1 : 0;
      }
      std::size_t reach = 0;
      for (Index at = 0; at < opens && reach < missing; ++at)
        reach += harvest_.size_of(names[next[at]]);
      if (opens == 0 || reach < missing) return;
      Index* end = std::copy_n(others, rest, next + opens);
      if (starred_) {
        Index* const count = end++;
        for (const Index column : row.stars()) {
          if (labels[column] != 0) *end++ = labels[column] - 1;
        }
        *count = end - count - 1;
      }
      if (projection.add({next, opens + rest, row.weight}, opens)) next = end;
    });
    return projection;
  }

  /// The rows that hold all open columns, if they are enough. Then nothing less is maximal.
  std::span<const Index> look_ahead(const Projection& projection, std::size_t opens) {
    Index* whole = arena_.take<Index>(projection.rows().size());
    std::size_t size = 0, support = 0;
    for (Index row = 0; row < projection.rows().size(); ++row) {
      if (projection.open(row).size() != opens) continue;
      whole[size++] = row;
      support += projection.rows()[row].weight;
    }
    return {whole, support >= harvest_.column_support() ? size : 0};
  }

  /// The most frequent first, with ties in their order. Most supports are small, and are dealt out.
  [[gnu::noinline]] void sort_by_support(std::span<Counted> columns) {
    constexpr Index large = 64;
    const Arena::Scope scope(arena_);
    const auto bucket = [&](Counted counted) { return large - std::min(counted.support, large); };
    std::array<Index, large + 2> starts{};
    for (const Counted counted : columns) ++starts[bucket(counted) + 1];
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    Counted* const unsorted = arena_.take<Counted>(columns.size());
    std::ranges::copy(columns, unsorted);
    for (const Counted counted : std::span(unsorted, columns.size()))
      columns[starts[bucket(counted)]++] = counted;
    std::ranges::sort(columns.first(starts[0]), [](Counted one, Counted other) {
      return (Word{one.support} << 32 | other.column) > (Word{other.support} << 32 | one.column);
    });
  }

  /// A row of bits is read faster than its list while it has a one in every few words. Rows that
  /// are merged or too short leave only the lists.
  bool crossing_pays(const Child& node, const Survey& columns) const {
    constexpr std::size_t most_cells_per_entry = 256, most_cells = 1 << 23;
    const std::size_t cells = node.members.size() * columns.size();
    return !starred_ && harvest_.missing() < 2 &&
           cells <= std::min(most_cells, most_cells_per_entry * columns.entries);
  }

  /// The rows on the surveyed columns.
  [[gnu::noinline]] const ListRow* relabel(const Child& node, const Survey& columns) {
    ListRow* const rows = arena_.take<ListRow>(node.members.size());
    Index* next = arena_.take<Index>(columns.entries);
    const Labels labels(columns, node.lists.tallies, [](Index position) { return position + 1; });
    ListRow* out = rows;
    node.for_each_row([&](const ListRow& row) {
      Index* const start = next;
      for (const Index column : row.list()) {
        const Word label = labels[column];
        *next = label - 1;
        next += label != 0 ? 1 : 0;
      }
      *out++ = {start, static_cast<Index>(next - start), row.weight};
    });
    return rows;
  }

  [[gnu::noinline]] Crossed cross(const Lists& lists, std::size_t rows) {
    const Crossed crossed = Crossed::make(rows, lists.width, lists.names, arena_);
    for (std::size_t row = 0; row < rows; ++row) {
      crossed.weights[row] = weight_of(lists.rows[row]);
      for (const Index column : lists.rows[row].list()) {
        set(crossed.row(row), column);
        set(crossed.column(column), row);
      }
    }
    return crossed;
  }

  void visit_holders(const Lists& lists, ConstBits holders, Index column, bool emit_first) {
    Index* const members = arena_.take<Index>(holders.size() * word_bits);
    std::size_t size = 0;
    for (const Index row : ones(holders)) members[size++] = row;
    visit({lists, {members, size}, column, nullptr}, emit_first);
  }

  [[gnu::noinline]] void branch_by_bits(const Child& node, const Survey& columns, bool emit_first) {
    const Lists lists = lists_of(relabel(node, columns), names_of(node, columns), columns);
    const Crossed crossed = cross(lists, node.members.size());
    const Index opens = columns.open.size();
    if (kind_ == Kind::maximal) {
      const Bits whole(arena_.take<Word>(crossed.column_words), crossed.column_words);
      assign(whole, crossed.column(opens - 1));
      for (Index column = 0; column + 1 < opens; ++column) intersect(whole, crossed.column(column));
      std::size_t support = 0;
      for (const Index row : ones(whole)) support += crossed.weights[row];
      if (support >= harvest_.column_support()) {
        harvest_.choose(lists.names[opens - 1]);
        return visit_holders(lists, whole, opens - 1, emit_first);
      }
    }
    const auto search_if_small = small_child_search();
    for_each_child(columns, lists, [&](Index column) {
      if (!search_if_small(crossed, column, harvest_))
        visit_holders(lists, crossed.column(column), column, emit_first);
    });
  }

  Lists lists_of(const ListRow* rows, const Index* names, const Survey& columns) {
    const Lists lists{rows, names, columns.size(), arena_.take<Word>(columns.size())};
    std::fill_n(lists.tallies, columns.size(), 0);
    return lists;
  }

  /// With the child's column chosen.
  template <class Visit>
  void for_each_child(const Survey& columns, const Lists& lists, Visit visit_child) {
    for (Index column = 0; column < columns.open.size(); ++column) {
      if (columns.open[column].support < harvest_.wanted_support()) break;
      const Harvest::Scope scope(harvest_);
      harvest_.choose(lists.names[column]);
      if (harvest_.room() >= 0) visit_child(column);
    }
  }

  [[gnu::noinline]] void branch_by_lists(const Child& node, const Survey& columns, bool emit_first) {
    const Index* names = names_of(node, columns);
    const Projection projection = project(node, columns, names);
    const Lists lists = lists_of(projection.rows().data(), names, columns);
    const Index opens = columns.open.size();

    if (const auto whole =
            kind_ == Kind::maximal ? look_ahead(projection, opens) : std::span<const Index>();
        !whole.empty()) {
      harvest_.choose(names[opens - 1]);
      return visit({lists, whole, opens - 1, nullptr}, emit_first);
    }

    std::size_t entries = 0;
    for (const Counted counted : columns.open) entries += counted.rows;
    Index* members = arena_.take<Index>(entries);
    Index** starts = arena_.take<Index*>(opens);
    Index** ends = arena_.take<Index*>(opens);
    for (Index column = 0; column < opens; members += columns.open[column++].rows)
      starts[column] = ends[column] = members;
    for (Index row = 0; row < projection.rows().size(); ++row) {
      for (const Index column : projection.open(row)) *ends[column]++ = row;
    }
    for_each_child(columns, lists, [&](Index column) {
      visit({lists, {starts[column], ends[column]}, column, nullptr}, emit_first);
    });
  }

  Harvest& harvest_;
  Arena& arena_;
  Kind kind_;
  bool starred_;
};

ListRow row_of(const Baskets& baskets, Index row, Arena& arena) {
  const SetView allowed = (*baskets.allowed)[row];
  const auto size = static_cast<Index>(allowed.size());
  if (allowed.is_list() && !baskets.starred())
    return {allowed.list().data(), size, baskets.weight(row)};
  Index* const columns = arena.take<Index>(2 * size + 1);
  Index* end = columns;
  allowed.for_each([&](Index column) { *end++ = column; });
  if (baskets.starred()) {
    const SetView required = (*baskets.required)[row];
    *end = size - required.size();
    std::copy_if(columns, end, end + 1, [&](Index column) { return !required.contains(column); });
  }
  return {columns, size, baskets.weight(row)};
}

}  // namespace

void search_sparse(const Baskets& baskets, std::span<const Index> rows, const Assignment& fixed,
                   SparseScratch& scratch, Harvest& harvest) {
  Arena& arena = harvest.arena();
  const Arena::Scope scope(arena);
  ListRow* listed = arena.take<ListRow>(rows.size());
  Index* members = arena.take<Index>(rows.size());
  for (Index at = 0; at < rows.size(); ++at) {
    listed[at] = row_of(baskets, rows[at], arena);
    members[at] = at;
  }
  const Lists lists{listed, scratch.variables.data(), baskets.width(), scratch.tallies.data()};
  SparseSearch(baskets.starred(), harvest).visit({lists, {members, rows.size()}, 0, &fixed}, true);
}

}  // namespace polyclone::close_by_one
