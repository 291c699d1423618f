#pragma once

#include <optional>

#include "generators.hpp"
#include "targets/boolean.hpp"

namespace polyclone {

/// Decides membership from the cubes alone, so that no target is built. Returns columns on which
/// no member agrees with `vector`, or nothing if it is in the closure of the chosen `cubes` under
/// the core. Not for the affine core, whose target is the cheapest test.
std::optional<std::vector<Index>> find_obstacle(const Generators& generators,
                                                std::span<const Index> cubes, ConstBits vector,
                                                const Budget& budget);

}  // namespace polyclone
