#pragma once

#include "solver/solver.hpp"

namespace polyclone {

Solver best_clique_solver();

}  // namespace polyclone
