#include "builtins.hpp"

namespace polyclone {

std::vector<Solver> extremal_solvers() { return {}; }

}  // namespace polyclone
