#pragma once

#include <numeric>

#include "solver/solver.hpp"

namespace polyclone::flashlight {

/// The value to try first: as the order says, or else the one that finds good models early.
inline bool first_value_for(const Job& job) {
  if (job.goal.first_value) return *job.goal.first_value;
  if (job.bounds.aim == Bounds::Aim::support && job.supports != nullptr)
    return !job.supports->value;
  return job.bounds.aim == Bounds::Aim::heaviest;
}

}  // namespace polyclone::flashlight
