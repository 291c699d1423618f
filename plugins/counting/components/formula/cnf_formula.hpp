#pragma once

#include "formula.hpp"

namespace polyclone::components {

/// Fills in the variables, units, links and clauses. The shown variables keep their numbers.
void add_cnf(Formula& formula, const Cnf& cnf, Sink& sink);

}  // namespace polyclone::components
