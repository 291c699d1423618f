#include "builtins.hpp"
#include "circuits/plugin.hpp"
#include "cliques/plugin.hpp"
#include "exchange/plugin.hpp"
#include "mmcs/plugin.hpp"
#include "supergraph/plugin.hpp"
#include "tsukiyama/plugin.hpp"

namespace polyclone {

std::vector<Solver> extremal_solvers() {
  // The fast ones come first; those with a proven bound are used by name.
  return {cliques_solver(),   mmcs_solver(),       circuits_solver(),
          tsukiyama_solver(), supergraph_solver(), exchange_solver()};
}

}  // namespace polyclone
