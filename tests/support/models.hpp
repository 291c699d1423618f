// Runs a search through the solver contract alone, and gives its models as text.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "solver/solver.hpp"

namespace polyclone::testing {

/// Sorted, with repeats kept so that comparisons see them. Values are written as '0' + value.
using Rows = std::vector<std::string>;

Solver solver_named(std::string_view name);
std::unique_ptr<Search> search_of(std::string_view solver, const Target& target, Goal goal);

/// The first models, in the order of arrival.
Rows first_models(const Search& search, const Target& target, const Assignment& fixed,
                  std::size_t limit = SIZE_MAX);
Rows models_of(const Search& search, const Target& target, const Assignment& fixed);
std::uint64_t count_of(const Search& search, const Target& target, const Assignment& fixed);

/// Calls `check` once per vector instruction level that this machine has.
void at_each_simd_level(const std::function<void()>& check);

}  // namespace polyclone::testing
