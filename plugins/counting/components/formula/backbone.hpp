#pragma once

#include "hidden.hpp"

namespace polyclone::components {

/// Adds as units the values that the SAT solver soon proves all models to have.
void add_backbone(ProjectedCnf& cnf, Effort& effort);

}  // namespace polyclone::components
