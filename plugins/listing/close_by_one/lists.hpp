// A node whose rows are lists of columns.
#pragma once

#include "selection.hpp"
#include "targets/assignment.hpp"

namespace polyclone::close_by_one {

/// Where there are stars, the columns are followed by the number of those, and a list of them.
struct ListRow {
  const Index* columns;
  Index size, weight;

  std::span<const Index> list() const { return {columns, size}; }
  std::span<const Index> stars() const { return {columns + size + 1, columns[size]}; }
};

inline Index weight_of(const ListRow& row, const Selection& selection) {
  return selection.weighted() ? row.weight : 1;
}

/// The rows of a node, on columns of its own: the open ones by falling support, then the others.
struct Lists {
  const ListRow* rows;
  const Index* names;
  std::size_t width;
  /// A child's scratch space by column, which is 0 between uses.
  Word* tallies;
  bool starred;
};

/// A node, as some of its parent's rows.
struct Child {
  const Lists& lists;
  std::span<const Index> members;
  /// The columns before this one are open, and those after it excluded...
  Index pivot;
  /// ...but at the root, this tells.
  const Assignment* fixed;

  bool is_open(Index column) const {
    return fixed != nullptr ? !fixed->fixes(column) : column < pivot;
  }
  bool is_excluded(Index column) const {
    return fixed != nullptr ? test(fixed->zeros, column) : column > pivot;
  }

  template <class Visit>
  void for_each_row(Visit visit) const {
    constexpr std::size_t ahead = 8, per_line = 16;
    for (std::size_t at = 0; at < members.size(); ++at) {
      const ListRow& later = lists.rows[members[std::min(at + ahead, members.size() - 1)]];
      __builtin_prefetch(later.columns);
      __builtin_prefetch(later.columns + std::min<std::size_t>(later.size, per_line));
      __builtin_prefetch(later.columns + later.size);
      visit(lists.rows[members[at]]);
    }
  }
};

struct Counted {
  Index column, support, rows;
  /// Whether every row requires it.
  bool in_all;
};

/// The columns that bear on a node.
struct Survey {
  std::span<Counted> open, excluded;
  std::size_t entries = 0;

  std::size_t size() const { return open.size() + excluded.size(); }
};

/// Gives each surveyed column a value in the tallies, for its own life. The others have 0.
class Labels {
 public:
  template <class Label>
  Labels(const Survey& survey, Word* tallies, Label label) : survey_(survey), tallies_(tallies) {
    Index position = 0;
    for (const Counted counted : survey.open) tallies[counted.column] = label(position++);
    for (const Counted counted : survey.excluded) tallies[counted.column] = label(position++);
  }
  /// The positions, from 1.
  Labels(const Survey& survey, Word* tallies)
      : Labels(survey, tallies, [](Index position) { return position + 1; }) {}
  Labels(const Labels&) = delete;
  Labels& operator=(const Labels&) = delete;
  ~Labels() {
    for (const Counted counted : survey_.open) tallies_[counted.column] = 0;
    for (const Counted counted : survey_.excluded) tallies_[counted.column] = 0;
  }

  Word operator[](Index column) const { return tallies_[column]; }

 private:
  const Survey& survey_;
  Word* tallies_;
};

}  // namespace polyclone::close_by_one
