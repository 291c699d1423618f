#pragma once

#include <optional>

#include "boolean/queries/cube_pool.hpp"
#include "targets/boolean.hpp"

namespace polyclone {

/// Decides membership from the cubes alone, so that no target is built. Returns columns on which
/// no member agrees with `vector`, or nothing if it is in the closure of the pool's cubes under
/// the core. Not for the affine core, whose target is the cheapest test.
std::optional<std::vector<Index>> find_obstacle(const Generators& generators, const CubePool& pool,
                                                SetView vector, const Budget& budget);
std::optional<std::vector<Index>> find_obstacle(const Generators& generators,
                                                std::span<const Index> cubes, ConstBits vector,
                                                const Budget& budget);

/// Whether only the cubes that allow all ones of a vector bear on its membership.
inline bool only_covers_matter(const Clone& clone) {
  return clone.core() == Core::e2 || clone.core() == Core::i2;
}

/// The cubes that allow the vector's rarest one. `holders` has those of each column.
SetView likely_covers(const SetFamily& holders, ConstBits vector);

}  // namespace polyclone
