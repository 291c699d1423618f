#include "boolean/queries/support.hpp"

namespace polyclone {

RowIndex::RowIndex(const Table& table, const Budget& budget)
    : rows_(normal_form(table, {}, budget).cubes.allowed), columns_(rows_.transposed(budget)) {
  constexpr std::size_t few_words = 4;
  if (words_for(size()) <= few_words) short_columns_ = columns_.to_matrix(budget);
}

SetView RowIndex::holders(SetView ones, Room& room) const {
  if (short_columns_.size() != 0) {
    room.bits.resize(short_columns_.stride());
    for (std::size_t at = 0; at < room.bits.size(); ++at) {
      Word rows = low_bits(size() - at * word_bits);
      ones.find([&](Index column) { return (rows &= short_columns_[column][at]) == 0; });
      room.bits[at] = rows;
    }
    return SetView::of_bits(room.bits, size());
  }
  SetView rarest = SetView::all(size());
  ones.for_each([&](Index column) {
    if (columns_[column].size() < rarest.size()) rarest = columns_[column];
  });
  if (rarest.size() * 4 < words_for(size())) {
    room.list.clear();
    rarest.for_each([&](Index row) {
      if (ones.is_subset_of(rows_[row])) room.list.push_back(row);
    });
    return SetView::of_list(room.list, size());
  }
  room.bits.resize(words_for(size()));
  rarest.copy_to(room.bits);
  ones.for_each([&](Index column) { columns_[column].intersect_into(room.bits); });
  return SetView::of_bits(room.bits, size());
}

bool RowIndex::is_maximal(SetView ones, SetView holders, std::size_t min_support,
                          Room& room) const {
  room.counts.assign(rows_.width(), 0);
  return no_index == holders.find([&](Index row) {
    return no_index != rows_[row].find([&](Index column) {
      return ++room.counts[column] == min_support && !ones.contains(column);
    });
  });
}

bool holds_intersections(const Clone& clone, const Rules& rules, std::size_t width) {
  Clone joined = clone;
  joined.join(Clone::named("E2"));
  BitRow lowered = empty_row(width);
  for (const auto* columns : {&rules.down, &rules.subsets}) {
    for (const Column column : *columns) set(lowered, column);
  }
  return joined.name() == clone.name() || popcount(lowered) == width;
}

Compiled compile_intersections(const Table& table, const Budget& budget) {
  Generators tops = normal_form(table, {.clone = "E2"}, budget);
  if (tops.cubes.required.total_size() != tops.cubes.allowed.total_size())
    tops.cubes.required = tops.cubes.allowed;
  return compile(tops, Select::all, budget);
}

Supports supports_on(const Table& table, const Lift& lift, bool negated, const Budget& budget) {
  // A row holds a variable, or the constant ones, when it allows every column that those stand for.
  const Index constant_ones = lift.variables, ignored = constant_ones + 1;
  const auto group_of = [&](Column column) {
    if (!lift.is_constant(column)) return lift.sources[column];
    return (lift.sources[column] == Lift::one) != negated ? constant_ones : ignored;
  };
  std::vector<Index> missing(ignored + 1), held;
  for (Column column = 0; column < lift.columns(); ++column) ++missing[group_of(column)];

  Supports supports{SetFamily(lift.variables), {}, !negated};
  for (std::size_t row = 0; row < table.size(); ++row) {
    if (row % 256 == 0) budget.check();
    held.clear();
    for (const Cell cell : table.row(row)) {
      const Index group = group_of(cell.column);
      if (--missing[group] == 0 && group < constant_ones) held.push_back(group);
    }
    std::sort(held.begin(), held.end());
    supports.rows.add_list(held);
    supports.weights.push_back(missing[constant_ones] == 0 ? 1 : 0);
    for (const Cell cell : table.row(row)) ++missing[group_of(cell.column)];
  }
  return supports;
}

Supports supports_on(const Dnf& dnf, std::size_t rows) {
  Supports supports{dnf.allowed, std::vector<Index>(rows, 1), true, true};
  supports.weights.resize(dnf.allowed.size());
  return supports;
}

}  // namespace polyclone
