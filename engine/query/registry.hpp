#pragma once

#include "polyclone/options.hpp"
#include "solver/solver.hpp"

namespace polyclone {

/// The built-in solvers, then the plugins. Throws InputError if two have one name.
std::vector<const Solver*> all_solvers(std::span<const Plugin> plugins);

/// The solver that the options name, or null, and the form. Throws InputError.
std::pair<const Solver*, std::string> named_solver(const Options& options);

std::string_view name_of(Question question);

}  // namespace polyclone
