#include "query/registry.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "builtins.hpp"
#include "polyclone/spelling.hpp"

namespace polyclone {
namespace {

/// A plugin may have any other name, and then takes it from the built-in solver. So no new solver
/// breaks a plugin that was written before it.
bool is_reserved(std::string_view name) {
  constexpr std::string_view first_release[] = {
      "ideals",    "close-by-one", "cubes",      "gray",      "direct",   "cliques",
      "tsukiyama", "mmcs",         "supergraph", "circuits",  "exchange", "components",
      "network",   "chain",        "exponents",  "semigroup", "saturate", "cadical"};
  return std::ranges::count(first_release, name) != 0;
}

}  // namespace

std::string_view name_of(Question question) {
  constexpr std::string_view names[] = {"all", "minimal", "maximal", "count", "member", "best"};
  return names[static_cast<int>(question)];
}

std::vector<const Solver*> all_solvers(std::span<const Plugin> plugins) {
  std::vector<const Solver*> all;
  for (const Solver& solver : builtin_solvers()) all.push_back(&solver);
  for (const Plugin& plugin : plugins) {
    const std::string& name = plugin.solver().name;
    std::erase_if(all, [&](const Solver* known) {
      return known->name == name && is_builtin(*known) && !is_reserved(name);
    });
    if (std::ranges::count(all, name, &Solver::name) != 0) {
      throw InputError(fmt::format("two solvers are named '{}'", name),
                       "rename the plugin, or load it once");
    }
    all.push_back(&plugin.solver());
  }
  return all;
}

std::pair<const Solver*, std::string> named_solver(const Options& options) {
  const std::string& text = options.solver;
  if (text.empty()) return {};
  const std::vector<const Solver*> all = all_solvers(options.plugins);
  // A plugin's own name may have a colon.
  const auto whole = std::ranges::find(all, text, &Solver::name);
  if (whole != all.end()) return {*whole, ""};
  const std::string name = text.substr(0, text.find(':'));
  std::vector<std::string> known;
  for (const Solver* solver : all) {
    known.push_back(solver->name);
    if (solver->name != name) continue;
    std::string form = text.substr(name.size() + 1);
    if (std::ranges::count(solver->forms, form) != 0) return {solver, std::move(form)};
    throw InputError(fmt::format("solver '{}' has no form '{}'", name, form),
                     solver->forms.empty() ? "leave out the form"
                                           : fmt::format("use {}", fmt::join(solver->forms, ", ")));
  }
  throw InputError(fmt::format("no solver is named '{}'", name),
                   did_you_mean(name, known, fmt::format("use one of {}", fmt::join(known, ", "))));
}

std::vector<SolverInfo> solvers(std::span<const Plugin> plugins) {
  std::vector<SolverInfo> infos;
  for (const Solver* solver : all_solvers(plugins)) {
    SolverInfo& info =
        infos.emplace_back(SolverInfo{solver->name, solver->summary, solver->guarantee});
    for (const TargetKind kind : solver->targets) info.targets.emplace_back(name_of(kind));
    for (const Question question : solver->questions)
      info.questions.emplace_back(name_of(question));
    info.cuttable = solver->cuttable;
    info.forms = solver->forms;
  }
  return infos;
}

std::string_view version() { return POLYCLONE_VERSION; }

}  // namespace polyclone
