#pragma once

#include "solver/solver.hpp"

namespace polyclone::flashlight {

/// For a Boolean target that has a propagation.
std::unique_ptr<Search> search_target(const Job& job);

}  // namespace polyclone::flashlight
