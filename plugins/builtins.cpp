#include "builtins.hpp"

#include "cadical/plugin.hpp"
#include "close_by_one/plugin.hpp"
#include "cubes/plugin.hpp"
#include "direct/plugin.hpp"
#include "gray/plugin.hpp"
#include "ideals/plugin.hpp"

namespace polyclone {

const std::vector<Solver>& builtin_solvers() {
  static const std::vector<Solver> solvers = [] {
    std::vector<Solver> all{ideals_solver(), close_by_one_solver(), cubes_solver(), gray_solver(),
                            direct_solver()};
    for (const auto& more : {extremal_solvers(), counting_solvers(), domain_solvers()}) {
      all.insert(all.end(), more.begin(), more.end());
    }
    all.push_back(cadical_solver());
    return all;
  }();
  return solvers;
}

}  // namespace polyclone
