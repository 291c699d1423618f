#include "boolean/cores/pairs.hpp"

#include <array>
#include <optional>

#include "bits/set_union.hpp"

namespace polyclone {
namespace {

class Pairs {
 public:
  Pairs(const Cubes& cubes, const Budget& budget) : cubes_(cubes), budget_(budget) {}

  /// For each column i, the columns that are `then` in every cube that allows `given` on i.
  SetFamily forced(bool given, bool then) {
    const SetFamily& holders = cubes_allowing(given);
    SetFamily family(cubes_.width());
    SetUnion escapes(cubes_.width());
    for (Index column = 0; column < cubes_.width(); ++column) {
      if (column % 16 == 0) budget_.check();
      if (cubes_.width() * words_for(cubes_.size()) <= words_per_cube * holders[column].size()) {
        family.add_list(forced_by_columns(column, given, then));
        continue;
      }
      escapes.start(column);
      holders[column].find([&](Index cube) {
        escapes.add(cubes_.allowing(cube, !then));
        return escapes.saturated();
      });
      if (given == then) escapes.remove(column);
      family.add(~escapes.view());
    }
    return family;
  }

  /// The value that fewer cells allow, from which the order is cheaper to find.
  bool rarer_value() const {
    const std::size_t cells = cubes_.size() * cubes_.width();
    return cubes_.allowed.total_size() <= cells - cubes_.required.total_size();
  }

 private:
  /// Comparing so many words of two columns costs as much as adding one cube to a union.
  static constexpr std::size_t words_per_cube = 32;

  /// The same for one column of a tall table, which is met with each other column.
  std::vector<Index> forced_by_columns(Index column, bool given, bool then) {
    budget_.check();
    const BitRow holders = cubes_allowing(given)[column].to_bits();
    const SetFamily& escaping = cubes_allowing(!then);
    std::vector<Index> forced;
    for (Index other = 0; other < cubes_.width(); ++other) {
      if (other == column ? given == then : !escaping[other].intersects(holders))
        forced.push_back(other);
    }
    return forced;
  }

  const SetFamily& cubes_allowing(bool value) {
    auto& holders = holders_[value ? 1 : 0];
    if (!holders) {
      holders = (value ? cubes_.allowed : cubes_.required).transposed(budget_);
      if (!value) holders->complement_all();
    }
    return *holders;
  }

  const Cubes& cubes_;
  const Budget& budget_;
  std::array<std::optional<SetFamily>, 2> holders_;
};

SetFamily empty_sets(std::size_t width) {
  SetFamily family(width);
  for (std::size_t index = 0; index < width; ++index) family.add_list({});
  return family;
}

/// Columns that can be neither both 1 nor both 0. Equal columns are merged, so each has at most
/// one.
SetFamily opposite_columns(const SetFamily& not_both_one, const SetFamily& not_both_zero) {
  SetFamily family(not_both_one.width());
  for (std::size_t column = 0; column < not_both_one.size(); ++column) {
    SetView fewer = not_both_one[column], more = not_both_zero[column];
    if (fewer.size() > more.size()) std::swap(fewer, more);
    const Index opposite = fewer.find([&](Index other) { return more.contains(other); });
    family.add_list({&opposite, opposite == no_index ? 0U : 1U});
  }
  return family;
}

}  // namespace

SetFamily implied_ones(const Cubes& cubes, const Budget& budget) {
  Pairs pairs(cubes, budget);
  return pairs.rarer_value() ? pairs.forced(true, true)
                             : pairs.forced(false, false).transposed(budget);
}

ImplicationGraph implication_graph(const Cubes& cubes, Core core, const Budget& budget) {
  const std::size_t width = cubes.width();
  Pairs pairs(cubes, budget);

  // By the given value: the columns forced to the same value, and to the other.
  std::array<SetFamily, 2> same{SetFamily::singletons(width), SetFamily::singletons(width)};
  std::array<SetFamily, 2> other{empty_sets(width), empty_sets(width)};
  if (core == Core::d2 || core == Core::m2 || core == Core::s10) {
    const int rarer = pairs.rarer_value() ? 1 : 0;
    same[rarer] = pairs.forced(rarer == 1, rarer == 1);
    same[1 - rarer] = same[rarer].transposed(budget);
  }
  if (core != Core::m2 && core != Core::r2) other[1] = pairs.forced(true, false);
  if (core == Core::d2 || core == Core::d1) other[0] = pairs.forced(false, true);
  if (core == Core::d1) other[0] = other[1] = opposite_columns(other[1], other[0]);

  ImplicationGraph graph{width, SetFamily(width), SetFamily(width)};
  for (std::size_t column = 0; column < width; ++column) {
    if (column % 256 == 0) budget.check();
    graph.forced_zeros.add(same[0][column]);
    graph.forced_ones.add(other[0][column]);
    graph.forced_zeros.add(other[1][column]);
    graph.forced_ones.add(same[1][column]);
  }
  return graph;
}

}  // namespace polyclone
