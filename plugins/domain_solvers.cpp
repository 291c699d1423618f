#include "builtins.hpp"
#include "saturate/plugin.hpp"

namespace polyclone {

std::vector<Solver> domain_solvers() { return {saturate_solver()}; }

}  // namespace polyclone
