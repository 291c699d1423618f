#pragma once

#include "solver/solver.hpp"

namespace polyclone {

Solver cuts_solver();

}  // namespace polyclone
