#include "builtins.hpp"

#include "cadical/plugin.hpp"
#include "chain/plugin.hpp"
#include "circuits/plugin.hpp"
#include "cliques/plugin.hpp"
#include "close_by_one/plugin.hpp"
#include "components/plugin.hpp"
#include "cubes/plugin.hpp"
#include "direct/plugin.hpp"
#include "exchange/plugin.hpp"
#include "exponents/plugin.hpp"
#include "gray/plugin.hpp"
#include "ideals/plugin.hpp"
#include "mmcs/plugin.hpp"
#include "network/plugin.hpp"
#include "saturate/plugin.hpp"
#include "semigroup/plugin.hpp"
#include "supergraph/plugin.hpp"
#include "tsukiyama/plugin.hpp"

namespace polyclone {

const std::vector<Solver>& builtin_solvers() {
  static const std::vector<Solver> solvers{
      // All models
      ideals_solver(),
      close_by_one_solver(),
      cubes_solver(),
      gray_solver(),
      // Minimal and maximal models
      direct_solver(),
      cliques_solver(),
      tsukiyama_solver(),
      mmcs_solver(),
      supergraph_solver(),
      circuits_solver(),
      exchange_solver(),
      // Counting
      components_solver(),
      // Larger domains
      network_solver(),
      chain_solver(),
      exponents_solver(),
      semigroup_solver(),
      saturate_solver(),
      // Any CNF
      cadical_solver(),
  };
  return solvers;
}

}  // namespace polyclone
