#pragma once

#include "boolean/lifting/lift.hpp"
#include "boolean/normal_form/generators.hpp"

namespace polyclone {

/// Finds the constant and the equal columns of one or more cubes. Idempotent operations keep them
/// so, and the lift restores them.
Lift merge_columns(const Cubes& cubes, const Budget& budget);

/// The cubes on the lift's variables.
Cubes on_variables(const Cubes& cubes, const Lift& lift, const Budget& budget);

}  // namespace polyclone
