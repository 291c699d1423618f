#include "builtins.hpp"

namespace polyclone {

std::vector<Solver> counting_solvers() { return {}; }

}  // namespace polyclone
