#include "builtins.hpp"

#include "algebras/chain/plugin.hpp"
#include "algebras/exponents/plugin.hpp"
#include "algebras/network/plugin.hpp"
#include "algebras/saturate/plugin.hpp"
#include "algebras/semigroup/plugin.hpp"
#include "best/clique/plugin.hpp"
#include "best/cores/plugin.hpp"
#include "best/cuts/plugin.hpp"
#include "core/lazy.hpp"
#include "counting/components/plugin.hpp"
#include "extremal/circuits/plugin.hpp"
#include "extremal/cliques/plugin.hpp"
#include "extremal/direct/plugin.hpp"
#include "extremal/exchange/plugin.hpp"
#include "extremal/mmcs/plugin.hpp"
#include "extremal/supergraph/plugin.hpp"
#include "extremal/tsukiyama/plugin.hpp"
#include "listing/close_by_one/plugin.hpp"
#include "listing/cubes/plugin.hpp"
#include "listing/flashlight/plugin.hpp"
#include "listing/gray/plugin.hpp"
#include "listing/ideals/plugin.hpp"
#include "sat/cadical/plugin.hpp"

namespace polyclone {

namespace {

std::vector<Solver> make_solvers() {
  return {
      // All models
      ideals_solver(),
      close_by_one_solver(),
      eclat_solver(),
      cubes_solver(),
      gray_solver(),
      // Minimal and maximal models
      direct_solver(),
      max_miner_solver(),
      cliques_solver(),
      tsukiyama_solver(),
      mmcs_solver(),
      supergraph_solver(),
      circuits_solver(),
      exchange_solver(),
      // Counting
      components_solver(),
      pivots_solver(),
      // The best model
      cuts_solver(),
      cores_solver(),
      best_clique_solver(),
      // Larger domains
      network_solver(),
      chain_solver(),
      exponents_solver(),
      semigroup_solver(),
      saturate_solver(),
      // Any Boolean target, and any CNF
      flashlight_solver(),
      cadical_solver(),
  };
}

}  // namespace

const std::vector<Solver>& builtin_solvers() { return made_once<make_solvers>(); }

bool is_builtin(const Solver& solver) {
  return std::ranges::any_of(builtin_solvers(),
                             [&](const Solver& known) { return &known == &solver; });
}

}  // namespace polyclone
