// Where rows and operations stand in Post's lattice.
#pragma once

#include <functional>

#include "operations/clone.hpp"
#include "polyclone/classify.hpp"

namespace polyclone {

/// The delay with which a clone's closures are listed.
std::string delay_of(const Clone& clone);

/// The largest clone that some rows are closed under. Every clone is the join of the
/// join-irreducible ones below it, so only those are asked about.
Invariance largest_clone(const std::function<bool(const std::string& clone)>& closed_under);

}  // namespace polyclone
