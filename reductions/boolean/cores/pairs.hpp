// What the cubes say about pairs of columns. A pattern that no cube allows is a binary clause,
// and a core keeps exactly the clauses that its operations preserve.
#pragma once

#include "boolean/normal_form/generators.hpp"
#include "targets/boolean.hpp"

namespace polyclone {

/// For the cores with majority. The cubes have no constant and no equal columns.
ImplicationGraph implication_graph(const Cubes& cubes, Core core, const Budget& budget);

/// For each column, those that are 1 wherever it is 1.
SetFamily implied_ones(const Cubes& cubes, const Budget& budget);

}  // namespace polyclone
