#pragma once

#include "diagrams.hpp"
#include "solver/weight_window.hpp"

namespace polyclone::mmcs {

/// Emits the diagram's sets that have the vertices which `fixed` gives 0, none that it gives 1, and
/// a weight within the window. `names` has the variable of each vertex.
void list_paths(const Diagram& diagram, std::span<const Index> names, const Assignment& fixed,
                const WeightWindow& window, Sink& sink);

}  // namespace polyclone::mmcs
