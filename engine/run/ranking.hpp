#pragma once

#include "run/run.hpp"

namespace polyclone {

/// Gives a route's results by size, weight or support, the best first.
void list_by_rank(Run& run, const Route& route, const Receive& receive);

}  // namespace polyclone
