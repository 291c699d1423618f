#pragma once

#include "solver/solver.hpp"

namespace polyclone {

std::shared_ptr<Counter> make_chain_counter(const Job& job);

}  // namespace polyclone
