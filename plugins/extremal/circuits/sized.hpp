// Minimal solutions under a bound on the size.
#pragma once

#include "codes/light_words.hpp"
#include "coset.hpp"

namespace polyclone::circuits {

/// Emits the answers among `words` whose supports weigh `least` or more, by a rank test of each.
void list_among(codes::LightWords& words, const AffineSystem& system, Goal goal,
                const Measure& weights, Weight least, Sink& sink);

/// `coset` is that of the system and the goal, and the window has its value.
void list_within(const AffineSystem& system, Goal goal, const Coset& coset, const Assignment& fixed,
                 const WeightWindow& window, Sink& sink);

}  // namespace polyclone::circuits
