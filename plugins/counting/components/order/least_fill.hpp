#pragma once

#include "../formula/formula.hpp"

namespace polyclone::components {

/// A value for `Formula::priority` along a tree decomposition of the links and clauses. Empty if no
/// narrow one is found.
std::vector<Index> least_fill_priority(const Formula& formula, Sink& sink);

}  // namespace polyclone::components
