#pragma once

#include "solver/solver.hpp"

namespace polyclone::flashlight {

/// For any CNF, projected or not.
std::unique_ptr<Search> search_formula(const Job& job);

}  // namespace polyclone::flashlight
