#pragma once

#include "boolean/normal_form/generators.hpp"

namespace polyclone {

/// Plain rows whose intersections are the members of a closure, apart from the full set.
struct Context {
  SetFamily rows;
  /// So many rows at the front add nothing to a support.
  Index weightless = 0;
  Index min_support = 0;
};

/// For all intersections of the cubes' vectors. It leaves out rows that others generate.
Context reduced_context(const Cubes& cubes, const Budget& budget);

/// For those with a support. The first `weighed` of the `rows` give it, and each lies in the cube
/// of its number.
Context weighed_context(const Cubes& cubes, const SetFamily& rows, std::size_t weighed,
                        std::size_t min_support, const Budget& budget);

}  // namespace polyclone
