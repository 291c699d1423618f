#include "projection.hpp"

namespace polyclone::close_by_one {

const Index* names_of(const Child& node, const Survey& columns, Arena& arena) {
  Index* names = arena.take<Index>(columns.open.size());
  std::ranges::transform(columns.open, names,
                         [&](Counted counted) { return node.lists.names[counted.column]; });
  return names;
}

Projection project(const Child& node, const Survey& columns, const Index* names,
                   const Selection& selection) {
  Arena& arena = selection.arena();
  const std::size_t rows = node.members.size(), missing = selection.missing();
  Index* next =
      arena.take<Index>(node.lists.starred ? 2 * columns.entries + rows : columns.entries);
  Projection projection(next, rows, columns.size(),
                        !node.lists.starred && selection.kind() != Kind::maximal, arena);
  Index* others = arena.take<Index>(columns.excluded.size());
  const Labels labels(columns, node.lists.tallies);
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
      reach += selection.size_of(names[next[at]]);
    if (opens == 0 || reach < missing) return;
    Index* end = std::copy_n(others, rest, next + opens);
    if (node.lists.starred) {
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

const ListRow* relabel(const Child& node, const Survey& columns, Arena& arena) {
  ListRow* const rows = arena.take<ListRow>(node.members.size());
  Index* next = arena.take<Index>(columns.entries);
  const Labels labels(columns, node.lists.tallies);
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

Crossed cross(const Lists& lists, std::size_t rows, const Selection& selection) {
  Arena& arena = selection.arena();
  const Crossed crossed = Crossed::make(rows, lists.width, lists.names, arena);
  const std::size_t stride = crossed.column_words;
  for (std::size_t row = 0; row < rows; ++row) {
    crossed.weights[row] = weight_of(lists.rows[row], selection);
    Word* const own = crossed.row(row).data();
    Word* const holders = crossed.by_column + row / word_bits;
    for (const Index column : lists.rows[row].list()) {
      own[column / word_bits] |= bit(column);
      holders[column * stride] |= bit(row);
    }
  }
  return crossed;
}

Packed pack(const Child& node, const Survey& columns, const Selection& selection) {
  Arena& arena = selection.arena();
  Packed packed =
      Packed::make(node.members.size(), words_for(columns.size()), node.lists.starred, selection);
  packed.names = names_of(node, columns, arena);
  for (std::size_t at = 0; at < columns.size(); ++at)
    set({at < columns.open.size() ? packed.open : packed.excluded, packed.words}, at);

  // A column without a label goes to a spare word before the others.
  const bool narrow = packed.words == 1;
  const Labels labels(columns, node.lists.tallies, [&](Index position) {
    return narrow ? bit(position) : word_bits + position;
  });
  const Bits row_bits(arena.take<Word>(1 + packed.words), 1 + packed.words);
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
    if (node.lists.starred) gather(row.stars());
    for (std::size_t word = 0; node.lists.starred && word < packed.words; ++word)
      packed.required(word)[at] = packed.allowed(word)[at] & ~row_bits[1 + word];
    if (packed.weights != nullptr) packed.weights[at] = row.weight;
    ++at;
  });
  return packed;
}

}  // namespace polyclone::close_by_one
