#pragma once

#include "solver/counter.hpp"
#include "solver/optimiser.hpp"

namespace polyclone {

/// Finds the best models in the circuit of a counter that compiles.
std::shared_ptr<Optimiser> optimiser_on(std::shared_ptr<Counter> counter,
                                        std::span<const Weight> gains);

}  // namespace polyclone
