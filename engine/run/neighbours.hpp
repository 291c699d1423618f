#pragma once

#include "run/structure.hpp"
#include "structure/covers.hpp"

namespace polyclone {

/// What keeps the covers of these results from being listed, if anything.
std::optional<InputError> why_no_covers(const Problem& problem, const Options& options);

/// Takes a result with its neighbours on one side: those above it if `rising`.
using NeighbourSink = std::function<void(ConstBits result, const Steps& steps, bool rising)>;
/// Gives each result once, and so each cover.
void for_each_with_covers(LineOutput& lines, const NeighbourSink& sink);

}  // namespace polyclone
