#pragma once

#include "../formula/formula.hpp"
#include "../sweep/sweep.hpp"

namespace polyclone::components {

struct Ordering {
  /// A value for `Formula::priority` that cuts the sparse parts of the formula at few variables.
  std::vector<Index> priority;
  /// Set where a sweep promises to beat the search.
  std::optional<SweepSteps> sweep;
};

Ordering ordering_of(const Formula& formula, Sink& sink);

}  // namespace polyclone::components
