// Which counts the pivot tree can take, and where it beats splitting into components.
#pragma once

#include "solver/solver.hpp"

namespace polyclone::cliques {

/// Whether the models of an implication graph are the cliques of its compatible ones.
bool only_forbids_pairs(const Job& job);

Cost cost_of_pivots(const Job& job);

}  // namespace polyclone::cliques
