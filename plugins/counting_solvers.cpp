#include "builtins.hpp"
#include "components/plugin.hpp"

namespace polyclone {

std::vector<Solver> counting_solvers() { return {components_solver()}; }

}  // namespace polyclone
