#pragma once

#include "solver/solver.hpp"

namespace polyclone {

/// Every built-in solver. The first that takes a job is its default.
const std::vector<Solver>& builtin_solvers();

}  // namespace polyclone
