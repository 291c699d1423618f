#pragma once

#include "solver/solver.hpp"

namespace polyclone {

Solver cliques_solver();
Solver pivots_solver();

}  // namespace polyclone
