// Any solver under side constraints. They are cut into cubes, which it takes as fixed variables.
#pragma once

#include "side/joint.hpp"
#include "solver/counter.hpp"
#include "solver/optimiser.hpp"

namespace polyclone {

/// Each takes what a solver has made for the job, without regard to `Job::side`.
std::unique_ptr<Search> constrained(std::unique_ptr<Search> search, const Job& job);
std::shared_ptr<Counter> constrained(std::shared_ptr<Counter> counter, const Job& job);
std::shared_ptr<Optimiser> constrained(std::shared_ptr<Optimiser> optimiser, const Job& job);

/// The job's constraints at level 0, with the target's propagation if that is `worth` having.
JointPropagation joint_propagation(const Job& job, bool worth);

}  // namespace polyclone
