// The walk for a wide graph in which a flip spares few others. Open ranks and models are lists, so
// that no step costs the width.
#pragma once

#include "events.hpp"
#include "solver/sink.hpp"

namespace polyclone::ideals {

bool can_walk_sparse(const Events& events);
/// Whether that is the quicker walk.
bool is_sparse(const Events& events);

void walk_sparse(const Events& events, const Start& start, Sink& sink);

}  // namespace polyclone::ideals
