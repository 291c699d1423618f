#pragma once

#include "hidden.hpp"

namespace polyclone::components {

/// Leaves fewer and shorter clauses with the same models on all variables, within a bounded effort.
void simplify(ProjectedCnf& cnf, Sink& sink);

}  // namespace polyclone::components
