#include "run/counting.hpp"

#include "route/thresholds.hpp"
#include "run/breakdown.hpp"
#include "run/race.hpp"

namespace polyclone {
namespace {

/// What a runner has accounted for, and in what time.
struct Standing {
  double models, seconds;
};

/// Whichever accounts for models faster gets nearly all the time.
double share_of_counter(const Route& route, Standing counter, Standing lister) {
  using namespace thresholds;
  const double chance = route.counter->cost.chance;
  // The counter accounts for the models outside the bounds too, so its lead says nothing there.
  if (route.needs_measure()) return std::min(8 * chance, 1.0);
  if (counter.models * lister.seconds > lister.models * counter.seconds) return leading_share;
  // A lister gets so far only by multiplying out free variables, which a counter does better.
  if (chance >= Cost::likely && lister.models > countless_models) return leading_share;
  const bool under_way = lister.models > few_models || lister.seconds > short_listing;
  const bool may_win_soon = chance >= Cost::likely || route.counter->demand.of_answers;
  return may_win_soon && under_way && counter.seconds < counter_grace ? leading_share : chance;
}

}  // namespace

RouteCounter::RouteCounter(Run& run, const Route& route)
    : run_(run),
      route_(route),
      counter_(route.plan.counter(*route.counter->solver, route.counter->demand,
                                  route.query.purpose == Query::Purpose::sample, run.budget())) {}

std::optional<Tally> RouteCounter::count(const Parts& parts, std::function<void()> on_tick) {
  const Plan& plan = route_.plan;
  on_tick_ = std::move(on_tick);
  std::optional<Tally> sum = Tally();
  with_deep_stack(width_of(plan.target()), [&] {
    for (const Part& part : parts) {
      const Assignment fixed = part.fixed();
      // A part may be cut on variables that only the lister knows.
      if (fixed.ones.size() > words_for(variables_of(plan.target()))) return sum.reset();
      Sink sink(*this, run_.budget(), {.width = width_of(plan.target()), .counting = true});
      const auto tally = ask_counter(*counter_, plan, fixed, route_.gauge->measure(),
                                     route_.counter->demand.bounds.weight, route_.query.by, sink);
      if (!tally) return sum.reset();
      sum->add(*tally);
      if (parts.size() > 1) counted_ = static_cast<double>(sum->total());
      run_.budget().check();
    }
  });
  if (sum) run_.credit(*route_.counter->solver, counter_->form());
  return sum;
}

void RouteCounter::compile(const Parts& parts, std::function<void()> on_tick,
                           const std::function<void(Circuit, Sink&)>& use) {
  const std::size_t width = width_of(route_.plan.target());
  on_tick_ = std::move(on_tick);
  with_deep_stack(width, [&] {
    Sink sink(*this, run_.budget(), {.width = width, .counting = true});
    for (const Part& part : parts) use(counter_->compile(part.fixed(), sink), sink);
  });
  run_.credit(*route_.counter->solver, counter_->form());
}

void RouteCounter::tick() {
  ++ticks_;
  if (on_tick_) on_tick_();
}

Counted count_results(Run& run, const Route& route,
                      const std::function<Tally(const Watch&)>& list_whole) {
  Counted counted;
  if (!route.fixed) return counted;
  const unsigned threads = run.options().threads;
  double listed = 0, accounted = 0;
  Race race;
  const auto finish = [&](std::optional<Tally> tally) {
    if (!tally) return false;
    counted.tally = *std::move(tally);
    return true;
  };

  const std::size_t lister = race.add({[&] {
    if (route.counter || route.rival)
      race.off_the_clock([&] { route.search(route.lister, run.budget()); });
    const Watch watch = [&](double results) {
      listed = results;
      race.tick();
    };
    if (list_whole) return finish(list_whole(watch));
    return finish(list(run, route, route.lister, {.threads = threads, .watch = watch}));
  }});

  if (route.counter) {
    const bool sure = route.counter->cost.chance == Cost::sure;
    const auto count = [&] {
      auto counter = std::make_unique<RouteCounter>(run, route);
      const bool done = finish(counter->count(route.parts(run.budget()), [&] {
        accounted = counter->progress();
        counted.counter_ticks = counter->ticks();
        race.tick();
      }));
      if (done) counted.counter = std::move(counter);
      return done;
    };
    const auto share = [&] {
      return share_of_counter(route, {accounted, race.seconds(lister + 1)},
                              {listed, race.seconds(lister)});
    };
    race.add({count, share, sure ? HUGE_VAL : route.counter->cost.head_start, !sure});
  }

  if (route.rival) {
    const auto list_too = [&] {
      return finish(list(run, route, *route.rival,
                         {.watch = [&](double /*results*/) { race.tick(); }, .followed = false}));
    };
    const auto share = [&] {
      return race.seconds(lister) > thresholds::patience ? thresholds::rival_share : 0;
    };
    race.add({.run = list_too, .share = share, .dispensable = true});
  }
  race.run();
  return counted;
}

}  // namespace polyclone
