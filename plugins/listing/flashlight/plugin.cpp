// The backtrack search of Mary and Strozecki: fix the variables one by one, and enter a branch only
// if a model lies in it. The test is the target's propagation, or for a CNF its clauses.
#include "plugin.hpp"

#include "formula_search.hpp"
#include "sizes.hpp"
#include "target_search.hpp"

namespace polyclone {
namespace {

bool has_only_clauses(const Target& target) {
  const Cnf* cnf = std::get_if<Cnf>(&target);
  return cnf != nullptr && !cnf->relaxed;
}

/// It prunes by every bound that it is given. But to obey one makes it the default, and a target's
/// own solver is tens of times faster per model. So it does only where much may be cut off.
Obeyed bounds_worth_obeying(const Job& job) {
  constexpr std::size_t few = 2;
  const TargetKind kind = kind_of(job.target);
  if (job.goal.first_value || kind == TargetKind::cnf) return {true, !has_only_clauses(job.target)};
  if (kind == TargetKind::witnessed_dnf) return {};
  const Bounds& bounds = job.bounds;
  using Aim = Bounds::Aim;
  return {bounds.aim == Aim::heaviest || bounds.aim == Aim::lightest || bounds.min_size > few ||
              std::size_t{bounds.max_size} + few < flashlight::Sizes(job).all().most,
          bounds.aim == Aim::support || bounds.min_support > 0};
}

}  // namespace

Solver flashlight_solver() {
  return {.name = "flashlight",
          .summary = "backtrack search, which enters a branch only if a model lies in it",
          .guarantee =
              "polynomial space; polynomial delay, also in lexicographic order, but for a CNF that "
              "is neither Horn, dual Horn nor a 2-CNF",
          .targets = {TargetKind::implication_graph, TargetKind::plain_dnf,
                      TargetKind::witnessed_dnf, TargetKind::ordered_dnf, TargetKind::affine_system,
                      TargetKind::hypergraph, TargetKind::cnf},
          .questions = {Question::all},
          .obeys = bounds_worth_obeying,
          .lexicographic = true,
          .cuttable = true,
          .search = [](const Job& job) {
            return has_only_clauses(job.target) ? flashlight::search_formula(job)
                                                : flashlight::search_target(job);
          }};
}

}  // namespace polyclone
