#include "boolean/lifting/lift.hpp"

#include <numeric>

namespace polyclone {

Lift Lift::identity(std::size_t width) {
  Lift lift{std::vector<Index>(width), width};
  std::iota(lift.sources.begin(), lift.sources.end(), 0);
  return lift;
}

std::vector<Index> Lift::first_columns() const {
  std::vector<Index> firsts;
  for (Index column = 0; column < columns(); ++column) {
    if (sources[column] == firsts.size()) firsts.push_back(column);
  }
  return firsts;
}

std::vector<Index> Lift::renaming() const {
  std::vector<Index> renamed(columns(), no_index);
  for (const Index column : first_columns()) renamed[column] = sources[column];
  return renamed;
}

std::optional<Assignment> Lift::lower(const Assignment& on_columns) const {
  Assignment lowered(variables);
  for (const bool value : {false, true}) {
    for (const Index column : ones(on_columns.side(value))) {
      if (!is_constant(column)) {
        lowered.add({sources[column], value != complemented});
      } else if (constant(column) != value) {
        return std::nullopt;
      }
    }
  }
  if (!lowered.consistent()) return std::nullopt;
  return lowered;
}

Assignment Lift::raise(const Assignment& on_variables) const {
  Assignment raised(columns());
  for (Index column = 0; column < columns(); ++column) {
    if (is_constant(column)) {
      raised.add({column, constant(column)});
    } else if (on_variables.fixes(sources[column])) {
      raised.add({column, test(on_variables.ones, sources[column]) != complemented});
    }
  }
  return raised;
}

}  // namespace polyclone
