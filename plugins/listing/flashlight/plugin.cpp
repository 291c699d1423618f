// The backtrack search of Mary and Strozecki: fix the variables one by one, and enter a branch only
// if a model lies in it. The test is the target's propagation, or for a CNF its clauses.
#include "plugin.hpp"

#include "formula_search.hpp"
#include "target_search.hpp"

namespace polyclone {
namespace {

bool has_only_clauses(const Target& target) {
  const Cnf* cnf = std::get_if<Cnf>(&target);
  return cnf != nullptr && !cnf->relaxed;
}

Cost cost_of_backtracking(const Job& job) {
  const Cnf* cnf = std::get_if<Cnf>(&job.target);
  // Each step of the propagation of witnesses goes through all terms.
  const bool witnessed = kind_of(job.target) == TargetKind::witnessed_dnf;
  return {.per_model = cnf != nullptr ? 1.0 : witnessed ? 1000.0 : 30.0};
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
          .obeys =
              [](const Job& job) {
                return Obeyed{true, !has_only_clauses(job.target)};
              },
          .cost = cost_of_backtracking,
          .lexicographic = true,
          .cuttable = true,
          .search =
              [](const Job& job) {
                return has_only_clauses(job.target) ? flashlight::search_formula(job)
                                                    : flashlight::search_target(job);
              }};
}

}  // namespace polyclone
