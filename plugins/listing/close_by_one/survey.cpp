#include "survey.hpp"

#include <array>
#include <numeric>
#include <utility>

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

/// The columns with enough support.
std::span<Counted> count_frequent(const Child& node, std::size_t cells,
                                  const Selection& selection) {
  Arena& arena = selection.arena();
  // A tally has the support in its upper half, and the number of rows below this flag.
  constexpr Word has_star = Word{1} << 31;
  Word* const tallies = node.lists.tallies;
  const Word least = std::max<Word>(Word{selection.column_support()} << 32, 1);
  const std::size_t width = node.lists.width, rows = node.members.size();
  const auto step_of = [](const ListRow& row) { return Word{row.weight} << 32 | 1; };
  // Reading off all columns is quicker than noting each cell, if there are more of those.
  const bool scans = width < 2 * cells;
  Index* const columns = arena.take<Index>(std::min(cells, width));
  Index* const entries = arena.take<Index>(scans ? 0 : cells);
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
  for (std::size_t at = 0; node.lists.starred && at < rows; ++at) {
    for (const Index column : node.lists.rows[node.members[at]].stars())
      tallies[column] |= has_star;
  }

  Counted* const frequent = arena.take<Counted>(size);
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

}  // namespace

std::optional<Survey> survey(const Child& node, std::size_t cells, Selection& selection) {
  Arena& arena = selection.arena();
  const std::span<Counted> frequent = count_frequent(node, cells, selection);
  Counted* excluded = arena.take<Counted>(frequent.size());
  std::size_t opens = 0, excludeds = 0;
  const bool absorbs = selection.absorbs(), excludes = selection.kind() != Kind::frequent;
  std::size_t entries = 0;
  for (const Counted counted : frequent) {
    const bool open = node.is_open(counted.column);
    const bool shut = excludes && node.is_excluded(counted.column);
    if (counted.in_all) [[unlikely]] {
      if (shut) return std::nullopt;
      if (open && absorbs) {
        selection.absorb(node.lists.names[counted.column]);
        continue;
      }
    }
    // Which side a column goes to is hard to guess, so there is no branch on it.
    frequent[opens] = counted;
    excluded[excludeds] = counted;
    opens += open ? 1 : 0;
    excludeds += shut ? 1 : 0;
    entries += open != shut ? counted.rows : 0;
  }
  return Survey{frequent.first(opens), {excluded, excludeds}, entries};
}

/// Most supports are small, and are dealt out.
void sort_by_support(std::span<Counted> columns, Arena& arena) {
  constexpr Index large = 64;
  const Arena::Scope scope(arena);
  const auto bucket = [&](Counted counted) { return large - std::min(counted.support, large); };
  std::array<Index, large + 2> starts{};
  for (const Counted counted : columns) ++starts[bucket(counted) + 1];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  Counted* const unsorted = arena.take<Counted>(columns.size());
  std::ranges::copy(columns, unsorted);
  for (const Counted counted : std::span(unsorted, columns.size()))
    columns[starts[bucket(counted)]++] = counted;
  std::ranges::sort(columns.first(starts[0]), [](Counted one, Counted other) {
    return (Word{one.support} << 32 | other.column) > (Word{other.support} << 32 | one.column);
  });
}

Shallow shallow_of(const Child& node, std::size_t cells, const Selection& selection) {
  Arena& arena = selection.arena();
  Word* const holders = node.lists.tallies;
  Index* const entries = arena.take<Index>(cells);
  // Most columns lie in one row only, and stay behind if that is too little.
  const Word one_will_do = selection.column_support() < 2 ? ~Word{0} : 0;
  const auto is_enough = [&](Word rows) { return (rows & ((rows - 1) | one_will_do)) != 0; };
  Shallow shallow;
  Index* entry = entries;
  for (const Index member : node.members) {
    const ListRow& row = node.lists.rows[member];
    const Word bits = shallow.add_row(weight_of(row, selection));
    for (const Index column : row.list()) {
      const Word before = holders[column];
      holders[column] = before | bits;
      *entry++ = column | (is_enough(before | bits) != is_enough(before) ? becomes_enough : 0);
    }
  }
  Index* const shared = arena.take<Index>(cells);
  const std::size_t size = list_flagged({entries, cells}, shared);

  const bool excludes = selection.kind() != Kind::frequent;
  Word* open = arena.take<Word>(size);
  Word* excluded = arena.take<Word>(size);
  Index* names = arena.take<Index>(size);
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
  return shallow;
}

}  // namespace polyclone::close_by_one
