#pragma once

#include "boolean/compile.hpp"
#include "propagation/propagation.hpp"

namespace polyclone {

/// The propagation of a coded semilattice, with one variable for each column and value. `bits` is
/// that of its target, at level 0.
std::unique_ptr<Propagation> propagation_of_values(const Compiled& compiled, Propagation& bits,
                                                   const Budget& budget);

}  // namespace polyclone
