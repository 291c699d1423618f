#include "run/rank.hpp"

#include "boolean/cores/affine_hull.hpp"
#include "core/big.hpp"
#include "run/job.hpp"

namespace polyclone {
namespace {

bool asks_for_all(const Rules& rules, const Options& options) {
  return rules.select == Select::all && rules.min_support == 0 && rules.subsets.empty() &&
         rules.supersets.empty() && options.assume.empty() && options.min_size == 0 &&
         !options.max_size && options.shard.count == 1 && options.solver.empty();
}

}  // namespace

bool count_by_rank(const Problem& problem, const Options& options, Outcome& outcome) {
  // A narrower target costs little, and serves the next question too.
  constexpr std::size_t least_width = 1024;
  if (!problem.has_clone() || problem.names().size() < least_width ||
      problem.table()->size() == 0 || !asks_for_all(problem.rules(), options))
    return false;
  if (Clone::of(problem.rules(), Budget(options.limits)).core() != Core::l2) return false;
  Job::record(options, outcome, [&](const Budget& budget) {
    problem.check(options);
    const Generators& generators = problem.generators(budget);
    outcome.clone = generators.clone.name();
    outcome.target = name_of(TargetKind::affine_system);
    outcome.solver = "gray";
    outcome.count = to_count(Big(1) << affine_rank(generators.cubes, budget));
  });
  return true;
}

}  // namespace polyclone
