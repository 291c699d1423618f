#pragma once

#include "boolean/normal_form/generators.hpp"
#include "targets/boolean.hpp"

namespace polyclone {

/// The closure under x + y + z of the chosen cubes, of which there is at least one.
AffineSystem affine_hull(const Cubes& cubes, std::span<const Index> chosen, const Budget& budget);

/// The dimension of that closure of all cubes.
std::size_t affine_rank(const Cubes& cubes, const Budget& budget);

/// For the affine core and rows without stars: rows that give all others with the clone's constants
/// and negation, and of which none can go.
std::vector<Index> affinely_independent(const Generators& generators, const Budget& budget);

}  // namespace polyclone
