// Counts and samples under chances. A circuit races a listing that weighs each result.
#pragma once

#include "run/run.hpp"

namespace polyclone {

/// By size and by column, as far as the query asks. Otherwise all is at size 0.
Chances weigh_results(Run& run, const Route& route);

void draw_by_chance(Run& run, const Route& route, std::uint64_t size, std::uint64_t seed,
                    const Receive& receive);

}  // namespace polyclone
