#include "builtins.hpp"

namespace polyclone {

std::vector<Solver> domain_solvers() { return {}; }

}  // namespace polyclone
