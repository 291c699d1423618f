// A target's own propagation is quick. A CNF has none, so a circuit, which shows all forced values
// at once, races CaDiCaL, which is asked about each.
#include "run/forcing.hpp"

#include "propagation/targets.hpp"
#include "route/thresholds.hpp"
#include "run/counting.hpp"
#include "run/race.hpp"

namespace polyclone {

std::optional<std::vector<Cell>> find_forced(Run& run, const Problem& problem) {
  const Budget& budget = run.budget();
  const Plan& plan = problem.plan(Need::whole, budget);
  const std::optional<Assignment> fixed = plan.lower(run.options().assume);
  if (!fixed) return std::nullopt;
  std::optional<Assignment> forced;
  const Cnf* cnf = std::get_if<Cnf>(&plan.target());
  if (cnf == nullptr || cnf->relaxed || problem.rules().min_support > 0) {
    forced = problem.propagate(*fixed, budget);
    return forced ? std::optional(plan.raise(*forced)) : std::nullopt;
  }

  Race race;
  const auto ask_each = [&] {
    std::optional<Plan> joined;
    if (plan.side())
      joined.emplace(plan.joined(true, budget), plan.clone(), problem.rules(), budget);
    const ModelFinder find = [&](const Assignment& values, const Budget& spent) {
      race.tick();
      return (joined ? *joined : plan).find_model(values, spent);
    };
    forced = propagation_by_search(cnf->width, 0, find, Use::once)->after(*fixed, budget);
    return true;
  };
  race.add({ask_each});

  const Route route = run.route(
      problem,
      {.purpose = Query::Purpose::count, .assume = run.options().assume, .needs_circuit = true});
  const auto compile = [&] {
    RouteCounter(run, route)
        .compile(
            {Part(*route.fixed)}, [&] { race.tick(); },
            [&](const Circuit& circuit, Sink& /*sink*/) {
              if (circuit.has_model()) forced = circuit.forced(cnf->width);
            });
    return true;
  };
  const auto share = [&] {
    return race.seconds(1) < thresholds::forcing_seconds ? thresholds::forcing_share : Cost::likely;
  };
  if (route.counter && route.fixed)
    race.add({compile, share, route.counter->cost.chance == Cost::sure ? HUGE_VAL : 0, true});
  race.run();
  return forced ? std::optional(plan.raise(*forced)) : std::nullopt;
}

}  // namespace polyclone
