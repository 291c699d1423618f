#include "builtins.hpp"
#include "chain/plugin.hpp"
#include "exponents/plugin.hpp"
#include "network/plugin.hpp"
#include "saturate/plugin.hpp"
#include "semigroup/plugin.hpp"

namespace polyclone {

std::vector<Solver> domain_solvers() {
  return {network_solver(), chain_solver(), exponents_solver(), semigroup_solver(),
          saturate_solver()};
}

}  // namespace polyclone
