// The walk under a bound on the size. A flip adds to the size or takes from it, and the open ranks
// say how far it can still move either way: of ranks that rule each other out, one counts at most.
#pragma once

#include "solver/weight_window.hpp"
#include "step.hpp"

namespace polyclone::ideals {

/// By rank, what a flip's variable and its twins add to the size. It is 0 for a twin that is never
/// chosen.
std::vector<Weight> gains_of(const Events& events, const Measure& weights);

/// The window is on a model's ones.
void walk_within(const Events& events, std::span<const Weight> gains, const Start& start,
                 const WeightWindow& window, Sink& sink);

}  // namespace polyclone::ideals
