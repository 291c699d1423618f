#pragma once

#include "run/run.hpp"

namespace polyclone {

/// Draws uniform ranks, and delivers the results that have them.
void draw_samples(Run& run, const Route& route, std::uint64_t size, std::uint64_t seed,
                  const Receive& receive);

}  // namespace polyclone
