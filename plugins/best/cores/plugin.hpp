#pragma once

#include "solver/solver.hpp"

namespace polyclone {

Solver cores_solver();

}  // namespace polyclone
