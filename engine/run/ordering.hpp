#pragma once

#include "run/listing.hpp"

namespace polyclone {

/// Gives a route's results in the order, and up to the limit, that the run's options ask for.
void list_results(Run& run, const Route& route, const Receive& receive);

}  // namespace polyclone
