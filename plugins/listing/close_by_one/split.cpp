#include "split.hpp"

namespace polyclone::close_by_one {

/// A child's weight is the sum over its rows of the cube of the open variables that each allows.
Split split_rows(const Baskets& baskets, std::span<const Index> rows, const Assignment& fixed) {
  struct Count {
    Index rows = 0, support = 0, part = no_index;
  };
  std::vector<Count> counts(baskets.width());
  std::vector<Index> touched;
  for (const Index row : rows) {
    (*baskets.allowed)[row].for_each([&](Index variable) {
      if (counts[variable].rows++ == 0) touched.push_back(variable);
      counts[variable].support += baskets.weight(row);
    });
  }
  const auto is_forced = [&](Index variable) {
    return baskets.wanted.kind != Kind::frequent && counts[variable].rows == rows.size() &&
           std::ranges::all_of(
               rows, [&](Index row) { return baskets.certain()[row].contains(variable); });
  };
  const Index least = baskets.wanted.weighted ? baskets.bounds.min_support() : 0;
  std::vector<Index> open;
  for (const Index variable : touched) {
    if (is_forced(variable)) {
      if (test(fixed.zeros, variable)) return {};
    } else if (!fixed.fixes(variable) && counts[variable].support >= least) {
      open.push_back(variable);
    }
  }
  std::ranges::sort(open, {},
                    [&](Index variable) { return std::pair(counts[variable].rows, variable); });

  Split split;
  for (const Index variable : open) {
    counts[variable].part = split.pivots.size();
    split.pivots.emplace_back(variable, true);
  }
  split.weights.assign(open.size() + 1, 1);
  std::vector<Index> parts;
  for (const Index row : rows) {
    parts.clear();
    (*baskets.allowed)[row].for_each([&](Index variable) {
      if (counts[variable].part != no_index) parts.push_back(counts[variable].part);
    });
    std::sort(parts.rbegin(), parts.rend());
    double later = 0;
    for (const Index part : parts) {
      split.weights[part] += later * later * later;
      ++later;
    }
  }
  return split;
}

}  // namespace polyclone::close_by_one
