#include "run/weighing.hpp"

#include "boolean/lifting/lifter.hpp"
#include "route/thresholds.hpp"
#include "run/counting.hpp"
#include "run/race.hpp"
#include "solver/block_store.hpp"

namespace polyclone {
namespace {

/// The chance of a result is that of the vector of zeros, times a ratio for each of its ones. A
/// column that cannot be 0 counts as a 1 in that vector.
class ResultChance {
 public:
  explicit ResultChance(const Odds& odds) {
    for (const auto& [zero, one] : odds) {
      of_zeros_ = of_zeros_ * (zero == 0 ? one : zero);
      ratios_.push_back(zero == 0 ? 1 : one / zero);
      is_certain_.push_back(zero == 0);
      certain_ += zero == 0 ? 1 : 0;
    }
  }

  Real operator()(SetView ones) const {
    Real chance = of_zeros_;
    std::size_t certain = 0;
    ones.for_each([&](Index column) {
      chance = chance * ratios_[column];
      certain += is_certain_[column] ? 1 : 0;
    });
    return certain == certain_ ? chance : 0;
  }

 private:
  Real of_zeros_ = 1;
  std::vector<Real> ratios_;
  std::vector<bool> is_certain_;
  std::size_t certain_ = 0;
};

/// The query's chances and sizes, on the target's variables.
struct Lowered {
  explicit Lowered(const Route& route)
      : lift(route.plan.compiled().lift), odds(lift.variables, {1, 1}), sizes(lift.variables) {
    for (Index column = 0; column < lift.columns(); ++column) {
      const std::array<Real, 2>& own = (*route.query.odds)[column];
      if (lift.is_constant(column)) {
        factor = factor * own[lift.constant(column)];
        offset += lift.constant(column) ? 1 : 0;
        continue;
      }
      ++sizes[lift.sources[column]];
      for (const bool value : {false, true}) {
        Real& merged = odds[lift.sources[column]][value];
        merged = merged * own[value != lift.complemented];
      }
    }
    const Measure measure(sizes);
    const Interval within = route.query.wanted.size;
    wanted = {!lift.complemented,
              measure,
              {std::max<Weight>(within.least - offset, 0)},
              route.query.by == By::column};
    if (within.most - offset < measure.total() || route.query.by == By::size)
      wanted.sizes.most = std::min(within.most - offset, measure.total());
  }
  Lowered(const Lowered&) = delete;

  Chances of(const Circuit& circuit, By by, Sink& sink) const {
    const Chances of_models = chances_of(circuit, odds, wanted, sink);
    Chances raised{std::vector<Real>(by == By::size ? offset : 0)};
    for (const Real& part : by == By::size ? of_models.by_size : std::vector{of_models.total()})
      raised.by_size.push_back(factor * part);
    for (Index column = 0; by == By::column && column < lift.columns(); ++column) {
      raised.by_variable.push_back(!lift.is_constant(column)
                                       ? factor * of_models.by_variable[lift.sources[column]]
                                   : lift.constant(column) ? raised.total()
                                                           : 0);
    }
    return raised;
  }

  bool admits(ConstBits model) const {
    const Weight of_ones = wanted.measure.of(model);
    return wanted.sizes.contains(wanted.value ? of_ones : wanted.measure.total() - of_ones);
  }

  const Lift& lift;
  Odds odds;
  std::vector<Weight> sizes;
  /// What the constant columns give.
  Real factor = 1;
  Weight offset = 0;
  Breakdown wanted;
};

Chances weigh_by_listing(Run& run, const Route& route, unsigned threads, const Watch& watch) {
  const ResultChance chance_of(*route.query.odds);
  const By by = route.query.by;
  std::mutex mutex;
  Chances all;
  const Receive add = [&](const Block& results, std::vector<char>& /*scratch*/) {
    Chances some{{}, std::vector<Real>(by == By::column ? results.width : 0)};
    BitRow room;
    for (std::size_t row = 0; row < results.size; ++row) {
      const SetView ones = nonzero(results, row, room);
      const Real chance = chance_of(ones);
      const std::size_t size = by == By::size ? ones.size() : 0;
      some.by_size.resize(std::max(some.by_size.size(), size + 1));
      some.by_size[size] += chance;
      if (by == By::column)
        ones.for_each([&](Index column) { some.by_variable[column] += chance; });
    }
    const std::lock_guard lock(mutex);
    all.add(some);
  };
  list(run, route, route.lister, {.threads = threads, .receive = add, .watch = watch});
  return all;
}

/// The circuit gives up if `use` returns false. A `steady` race has the same winner in every run.
Chances race_for_chances(Run& run, const Route& route, bool steady,
                         const std::function<bool(Circuit&, const Chances&, Sink&)>& use) {
  Chances total;
  if (!route.fixed) return total;
  Race race(steady);
  race.add({[&] {
    total = weigh_by_listing(run, route, steady ? 1 : run.options().threads,
                             [&](double /*results*/) { race.tick(); });
    return true;
  }});
  const auto compile = [&] {
    const Lowered lowered(route);
    Chances sum;
    bool serves = true;
    RouteCounter(run, route)
        .compile(
            route.parts(run.budget()), [&] { race.tick(); },
            [&](Circuit circuit, Sink& sink) {
              sum.add(lowered.of(circuit, route.query.by, sink));
              serves = use(circuit, sum, sink);
            });
    if (serves) total = std::move(sum);
    return serves;
  };
  if (route.counter) {
    const double chance = route.counter->cost.chance;
    race.add({compile, [=] { return thresholds::leading_share * chance; },
              chance == Cost::sure ? HUGE_VAL : 0, true});
  }
  race.run();
  return total;
}

/// One pass finds the results at which the running sum of chances passes some shares of the total.
void draw_by_listing(Run& run, const Route& route, const Real& total, std::size_t size,
                     std::mt19937_64& random, const Receive& receive) {
  std::vector<std::pair<double, Index>> marks;
  marks.reserve(size);
  for (Index place = 0; place < size; ++place) marks.emplace_back(uniform_share(random), place);
  std::ranges::sort(marks);
  const ResultChance chance_of(*route.query.odds);
  BlockStore found, last, drawn;
  std::vector<Index> rows(size);
  auto next = marks.begin();
  long double passed = 0;
  const Receive pick = [&](const Block& results, std::vector<char>& /*scratch*/) {
    BitRow room;
    for (std::size_t row = 0; row < results.size; ++row) {
      passed += (chance_of(nonzero(results, row, room)) / total).to_double();
      if (next->first >= passed) continue;
      for (; next != marks.end() && next->first < passed; ++next) rows[next->second] = found.size();
      found.add(results, row);
      if (next == marks.end()) throw Halt();
    }
    last.truncate(0);
    last.add(results, results.size - 1);
  };
  list(run, route, route.lister, {.receive = pick});
  // Rounding may leave the sum a little short of 1.
  if (next != marks.end()) found.add(last.view(), 0);
  for (; next != marks.end(); ++next) rows[next->second] = found.size() - 1;
  for (const Index row : rows) drawn.add(found.view(), row);
  run.give_all(drawn.view(), receive);
}

}  // namespace

Chances weigh_results(Run& run, const Route& route) {
  return race_for_chances(run, route, false, [](auto&&...) { return true; });
}

void draw_by_chance(Run& run, const Route& route, std::uint64_t size, std::uint64_t seed,
                    const Receive& receive) {
  const Lowered lowered(route);
  std::optional<Circuit> kept;
  // A draw outside the bounds on the size is thrown away, so enough must lie within them.
  const auto keep = [&](Circuit& circuit, const Chances& within, Sink& sink) {
    const Real all =
        lowered.factor * chances_of(circuit, lowered.odds, {.sizes = Interval()}, sink).total();
    if (all != 0 && (within.total() / all).to_double() < thresholds::least_accepted) return false;
    kept = std::move(circuit);
    return true;
  };
  const Real total = race_for_chances(run, route, true, keep).total();
  if (total == 0) throw InputError("there is no result to draw from");
  run.begin_results();
  std::mt19937_64 random(seed);
  if (!kept) {
    const std::size_t batch = thresholds::most_kept_bytes / (route.plan.width() / 4 + 64);
    for (std::uint64_t drawn = 0; drawn < size; drawn += batch)
      draw_by_listing(run, route, total, std::min<std::uint64_t>(batch, size - drawn), random,
                      receive);
    return;
  }
  Consumer idle;
  Sink sink(idle, run.budget(), {.counting = true});
  const CircuitDraws draws(*kept, lowered.odds, sink);
  Lifter lifter(lowered.lift, nullptr);
  while (run.given() < size) {
    const BitRow model = draws.next(random, sink);
    if (!lowered.admits(model)) continue;
    lifter.lift({.width = lowered.odds.size(), .size = 1, .words = model.data()},
                [&](const Block& result) { run.give_all(result, receive); });
  }
}

}  // namespace polyclone
