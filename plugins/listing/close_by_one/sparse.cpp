// The search on lists, as in LCM (Uno, Kiyomi and Arimura). A node counts its columns, and copies
// its rows without the rare ones. Rows that then agree are merged, and one pass deals them out to
// all children. A node that is small or dense enough goes to a kernel, and one of middle size has
// a kernel cut out its children.
#include "sparse.hpp"

#include "projection.hpp"
#include "survey.hpp"

namespace polyclone::close_by_one {
namespace {

class SparseSearch {
 public:
  explicit SparseSearch(Selection& selection)
      : selection_(selection), arena_(selection.arena()), kind_(selection.kind()) {}

  void visit(const Child& node, bool emit_first) {
    const Selection::Scope scope(selection_);
    std::size_t support = 0, bits = 0, cells = 0;
    for (const Index member : node.members) {
      const ListRow& row = node.lists.rows[member];
      if (bits < Shallow::most_bits) __builtin_prefetch(row.columns);
      support += row.weight;
      bits += Shallow::bits_for(weight_of(row, selection_));
      cells += row.size;
    }
    selection_.sink().poll(1 + cells / 4);
    if (node.members.empty() || support < selection_.wanted_support()) return;
    if (!node.lists.starred && bits <= Shallow::most_bits)
      return search_shallow(shallow_of(node, cells, selection_), selection_);

    const std::optional<Survey> surveyed = survey(node, cells, selection_);
    if (!surveyed || selection_.room() < 0) return;
    const Survey& columns = *surveyed;
    if (columns.open.empty() || (kind_ != Kind::maximal && selection_.room() == 0)) {
      if (kind_ != Kind::maximal || columns.size() == 0) selection_.emit(support);
      return;
    }
    if (is_dense(node.members.size(), columns.size(), columns.entries))
      return search_packed(pack(node, columns, selection_), selection_);
    if (kind_ != Kind::maximal && emit_first) selection_.emit(support);
    sort_by_support(columns.open, arena_);
    if (crossing_pays(node, columns)) {
      branch_by_bits(node, columns, selection_.child_emits_first(emit_first));
    } else {
      branch_by_lists(node, columns, selection_.child_emits_first(emit_first));
    }
    if (kind_ != Kind::maximal && !emit_first) selection_.emit(support);
  }

 private:
  /// The rows that hold all open columns, if they are enough. Then nothing less is maximal.
  std::span<const Index> look_ahead(const Projection& projection, std::size_t opens) {
    Index* whole = arena_.take<Index>(projection.rows().size());
    std::size_t size = 0, support = 0;
    for (Index row = 0; row < projection.rows().size(); ++row) {
      if (projection.open(row).size() != opens) continue;
      whole[size++] = row;
      support += projection.rows()[row].weight;
    }
    return {whole, support >= selection_.column_support() ? size : 0};
  }

  ConstBits look_ahead(const Crossed& crossed, std::size_t opens) {
    const Bits whole(arena_.take<Word>(crossed.column_words), crossed.column_words);
    assign(whole, crossed.column(0));
    for (Index column = 1; column < opens; ++column) intersect(whole, crossed.column(column));
    std::size_t support = 0;
    for (const Index row : ones(whole)) support += crossed.weights[row];
    return support >= selection_.column_support() ? ConstBits(whole) : ConstBits();
  }

  /// A row of bits is read faster than its list while it has a one in every few words. Only the
  /// lists drop the rows that are too short for the bounds.
  bool crossing_pays(const Child& node, const Survey& columns) const {
    constexpr std::size_t most_cells_per_entry = 256, most_cells = 1 << 23;
    const std::size_t cells = node.members.size() * columns.size();
    return !node.lists.starred && selection_.missing() < 2 &&
           cells <= std::min(most_cells, most_cells_per_entry * columns.entries);
  }

  void visit_holders(const Lists& lists, ConstBits holders, Index column, bool emit_first) {
    Index* const members = arena_.take<Index>(holders.size() * word_bits);
    std::size_t size = 0;
    for (const Index row : ones(holders)) members[size++] = row;
    visit({lists, {members, size}, column, nullptr}, emit_first);
  }

  void branch_by_bits(const Child& node, const Survey& columns, bool emit_first) {
    const Lists lists =
        lists_of(node, relabel(node, columns, arena_), names_of(node, columns, arena_), columns);
    const Crossed crossed = cross(lists, node.members.size(), selection_);
    const Index opens = columns.open.size();
    if (const auto whole = kind_ == Kind::maximal ? look_ahead(crossed, opens) : ConstBits();
        !whole.empty()) {
      selection_.choose(lists.names[opens - 1]);
      return visit_holders(lists, whole, opens - 1, emit_first);
    }
    const auto search_if_small = small_child_search();
    for_each_child(columns, lists, [&](Index column) {
      if (!search_if_small(crossed, column, selection_))
        visit_holders(lists, crossed.column(column), column, emit_first);
    });
  }

  Lists lists_of(const Child& node, const ListRow* rows, const Index* names,
                 const Survey& columns) {
    Word* const tallies = arena_.take<Word>(columns.size());
    std::fill_n(tallies, columns.size(), 0);
    return {rows, names, columns.size(), tallies, node.lists.starred};
  }

  /// With the child's column chosen.
  template <class Visit>
  void for_each_child(const Survey& columns, const Lists& lists, Visit visit_child) {
    for (Index column = 0; column < columns.open.size(); ++column) {
      if (columns.open[column].support < selection_.wanted_support()) break;
      const Selection::Scope scope(selection_);
      selection_.choose(lists.names[column]);
      if (selection_.room() >= 0) visit_child(column);
    }
  }

  void branch_by_lists(const Child& node, const Survey& columns, bool emit_first) {
    const Index* names = names_of(node, columns, arena_);
    const Projection projection = project(node, columns, names, selection_);
    const Lists lists = lists_of(node, projection.rows().data(), names, columns);
    const Index opens = columns.open.size();

    if (const auto whole =
            kind_ == Kind::maximal ? look_ahead(projection, opens) : std::span<const Index>();
        !whole.empty()) {
      selection_.choose(names[opens - 1]);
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

  Selection& selection_;
  Arena& arena_;
  Kind kind_;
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
                   SparseScratch& scratch, Selection& selection) {
  Arena& arena = selection.arena();
  const Arena::Scope scope(arena);
  ListRow* listed = arena.take<ListRow>(rows.size());
  Index* members = arena.take<Index>(rows.size());
  for (Index at = 0; at < rows.size(); ++at) {
    listed[at] = row_of(baskets, rows[at], arena);
    members[at] = at;
  }
  const Lists lists{listed, scratch.variables.data(), baskets.width(), scratch.tallies.data(),
                    baskets.starred()};
  SparseSearch(selection).visit({lists, {members, rows.size()}, 0, &fixed}, true);
}

}  // namespace polyclone::close_by_one
