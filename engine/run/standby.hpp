#pragma once

#include "run/listing.hpp"

namespace polyclone {

/// Makes a pass with the route's lister, while its rival steps in whenever that has stalled. Each
/// result is received once, and on one thread in the same order in every run.
void list_with_standby(Run& run, const Route& route, const Pass& pass);

}  // namespace polyclone
