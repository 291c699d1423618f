#include "solver/solver.hpp"

#include <algorithm>

namespace polyclone {

bool Solver::declares(const Job& job) const {
  return std::ranges::count(targets, kind_of(job.target)) != 0 &&
         std::ranges::count(questions, job.goal.question) != 0;
}

bool Solver::takes(const Job& job) const {
  return declares(job) && (!job.goal.first_value || lexicographic) && (!accepts || accepts(job)) &&
         (job.goal.min_support == 0 || obeyed(job).support);
}

Obeyed Solver::obeyed(const Job& job) const {
  const Obeyed all = obeys ? obeys(job) : Obeyed();
  const bool measured = !job.measure.empty();
  return {all.weight && measured, all.support && job.supports != nullptr, all.grades && measured,
          all.side};
}

}  // namespace polyclone
