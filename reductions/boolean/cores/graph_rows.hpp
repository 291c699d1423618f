// A graph comes as a row for each edge and one for each vertex. No column is then constant, equal
// to another or implied by one, so under S10^2 and S12^2 the neighbours are all there is to find.
#pragma once

#include "boolean/compile.hpp"

namespace polyclone {

/// The same as `compile` gives, without a normal form. Nothing for other rows, or other rules.
std::optional<Compiled> compile_graph(const Table& table, const Rules& rules, const Clone& clone,
                                      const Budget& budget);

}  // namespace polyclone
