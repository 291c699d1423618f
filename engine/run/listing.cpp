#include "run/listing.hpp"

#include <atomic>

#include "boolean/lifting/lifter.hpp"
#include "route/thresholds.hpp"
#include "run/breakdown.hpp"
#include "run/forecast.hpp"
#include "run/pool.hpp"
#include "run/sieve.hpp"
#include "solver/grades.hpp"
#include "stacks/workers.hpp"

namespace polyclone {
namespace {

class Listing {
 public:
  Listing(Run& run, const Route& route, const Method& method, const Search& search,
          const Pass& pass, Parts parts)
      : run_(run),
        route_(route),
        method_(method),
        search_(search),
        pass_(pass),
        parts_(std::move(parts)),
        wanted_(pass.wanted.value_or(route.query.wanted)),
        on_models_(*route.lower(wanted_)) {}

  std::optional<Tally> run(unsigned threads);

 private:
  class Worker;

  /// Does some work unless the pass is over. Whatever it throws ends the pass.
  void attempt(const std::function<void()>& work) noexcept {
    if (halted_) return;
    try {
      work();
    } catch (const Halt&) {
      halted_ = true;
    } catch (...) {
      const std::lock_guard lock(mutex_);
      if (!failure_) failure_ = std::current_exception();
      halted_ = true;
    }
  }

  /// On the thread that began the pass, so no coroutine ever has to change threads for it.
  void oversee() {
    std::unique_lock lock(mutex_);
    const auto found = static_cast<double>(results_ + graded_);
    lock.unlock();
    if (pass_.followed && run_.report(found) && run_.options().share_done) tell_share(found);
    if (pass_.watch) pass_.watch(found);
  }

  void tell_share(double found) {
    // An order takes several passes, or one whose bounds keep tightening.
    if (route_.query.order != Order::any) return;
    const auto limit = run_.options().limit;
    double share = limit && pass_.receive ? found / static_cast<double>(*limit) : 0;
    if (method_.solver->cuttable) {
      if (!forecast_)
        forecast_.emplace(search_, parts_, width_of(route_.plan.target()), on_models_,
                          run_.budget());
      forecast_->keep_up(seconds_since(start_));
      if (const auto models = forecast_->models()) share = std::max(share, models_ / *models);
    }
    if (share > 0) run_.options().share_done(std::min(share, 1.0));
  }

  Run& run_;
  const Route& route_;
  const Method& method_;
  const Search& search_;
  const Pass& pass_;
  Parts parts_;
  Criteria wanted_;
  Bounds on_models_;
  Clock::time_point start_ = Clock::now();
  std::optional<Forecast> forecast_;
  std::atomic<bool> halted_ = false, overseeing_ = false;
  std::atomic<double> models_ = 0;

  /// Guards what follows.
  std::mutex mutex_;
  DoubleWord results_ = 0, graded_ = 0;
  std::exception_ptr failure_;
};

/// What one thread needs. A slow receiver holds the thread up, so memory stays bounded.
class Listing::Worker final : public Consumer {
 public:
  Worker(Listing& listing, std::function<void()> on_tick)
      : listing_(listing),
        pass_(listing.pass_),
        plan_(listing.route_.plan),
        on_tick_(std::move(on_tick)),
        sieve_(listing.route_, listing.method_, listing.wanted_, listing.run_.budget()),
        sink_(*this, listing.run_.budget(), settings()) {
    if (!sink_.counting()) lifter_.emplace(plan_.compiled().lift, plan_.compiled().coding.get());
  }

  void list(const Assignment& fixed) {
    narrow();
    allow_skips(0);
    listing_.search_.list(fixed, sink_);
    sink_.flush();
    sink_.pop_to(0);
    sink_.set_complemented(false);
    sink_.poll(256);
  }

  /// Adds the results that it has not told the listing of one by one.
  void hand_in(Tally& tally) const {
    if (by_ != By::nothing && !sink_.counting()) tally.add(tallier_.tally());
    if (sink_.grades() == nullptr) return;
    Tally graded;
    grades_.spread(listing_.on_models_.weight, graded.by_size);
    tally.add(by_ == By::size ? raised(graded, plan_, by_) : Tally{{graded.total()}});
  }

 private:
  Sink::Settings settings() {
    const Route& route = listing_.route_;
    const bool grades = listing_.method_.obeyed.grades &&
                        (route.gauged == &Criteria::size ||
                         route.gauge->measure().total() <= thresholds::most_tallied_measure);
    const bool by_weight = listing_.method_.demand.by_weight;
    const bool counting =
        !pass_.receive && sieve_.idle() && (by_ == By::nothing || (by_weight && grades));
    const bool graded = counting && grades && (by_weight || route.needs_measure());
    return {.width = width_of(plan_.target()),
            .counting = counting,
            .block_size = pass_.block_size,
            .bounds = listing_.on_models_,
            .with_supports = sieve_.hears_supports(),
            .grades = graded ? &grades_ : nullptr,
            .by_weight = graded && by_weight};
  }

  void take(const Block& models) override {
    count_models(models.size);
    lifter_->lift(models, [this](const Block& lifted) { deliver(sieve_.sift(lifted)); });
    narrow();
    allow_skips(0);
  }

  void tally(std::uint64_t models) override {
    count_models(models);
    count_results(models);
    allow_skips(models);
  }

  void tick() override {
    if (listing_.halted_) throw Halt();
    if (pass_.punctual) sink_.flush();
    if (const DoubleWord seen = grades_.take_seen(); seen != 0) {
      count_models(seen);
      const std::lock_guard lock(listing_.mutex_);
      listing_.graded_ += seen;
    }
    on_tick_();
    narrow();
  }

  void count_models(DoubleWord models) {
    if (listing_.run_.options().share_done) listing_.models_ += static_cast<double>(models);
  }

  void count_results(std::uint64_t results) {
    const std::lock_guard lock(listing_.mutex_);
    listing_.results_ += results;
  }

  void deliver(const Block& results) {
    if (results.size == 0) return;
    if (listing_.halted_) throw Halt();
    count_results(results.size);
    if (by_ != By::nothing) tallier_.add(results);
    if (pass_.receive) pass_.receive(results, scratch_);
  }

  void allow_skips(std::uint64_t skipped) {
    if (pass_.skipped && sieve_.idle()) sink_.pass_over(pass_.skipped(skipped));
  }

  void narrow() {
    if (!pass_.narrowed) return;
    const auto bounds = listing_.route_.lower(pass_.narrowed());
    if (!bounds) throw Halt();
    sink_.tighten(*bounds);
  }

  Listing& listing_;
  const Pass& pass_;
  const Plan& plan_;
  std::function<void()> on_tick_;
  By by_ = listing_.route_.query.by;
  Tallier tallier_{by_, plan_.width()};
  Grades grades_;
  Sieve sieve_;
  Sink sink_;
  std::optional<Lifter> lifter_;
  std::vector<char> scratch_;
};

std::optional<Tally> Listing::run(unsigned threads) {
  const std::size_t depth = width_of(route_.plan.target());
  std::vector<std::unique_ptr<Worker>> workers(threads);
  if (threads == 1) {
    with_deep_stack(depth, [&] {
      attempt([&] {
        workers[0] = std::make_unique<Worker>(*this, [this] { oversee(); });
        for (const Part& part : parts_) workers[0]->list(part.fixed());
      });
    });
  } else {
    Pool pool(search_, run_.budget(), parts_, threads);
    const auto work = [&](unsigned number) {
      std::size_t added = 0;
      attempt([&] {
        // The first worker leaves its processor to whatever the overseer does.
        const auto make_way = [this, number] {
          if (number == 0) overseeing_.wait(true);
        };
        if (!workers[number]) workers[number] = std::make_unique<Worker>(*this, make_way);
        added = pool.step([&](const Assignment& fixed) { workers[number]->list(fixed); });
      });
      return added;
    };
    run_workers(threads, depth, parts_.size(), work, [this] {
      overseeing_ = true;
      attempt([this] { oversee(); });
      overseeing_ = false;
      overseeing_.notify_all();
    });
  }
  forecast_.reset();
  if (failure_) std::rethrow_exception(failure_);
  if (halted_) return std::nullopt;
  Tally tally{{route_.query.by == By::nothing ? Big(results_) : Big(0)}};
  for (const auto& worker : workers) {
    if (worker) worker->hand_in(tally);
  }
  return tally;
}

}  // namespace

std::optional<Tally> list(Run& run, const Route& route, const Method& method, const Pass& pass) {
  const Solver& solver = *method.solver;
  if (!route.fixed || (pass.wanted && !route.lower(*pass.wanted))) return Tally();
  if (pass.threads > 1 && !solver.cuttable)
    run.note("solver '" + solver.name + "' cannot be cut, so it ran on one thread");
  run.credit(solver, {});
  const auto search = route.search(method, run.budget());
  run.credit(solver, search->form());
  Listing listing(run, route, method, *search, pass,
                  pass.part != nullptr ? Parts{*pass.part} : route.parts(run.budget()));
  if (pass.followed) run.begin_search();
  std::optional<Tally> tally = listing.run(solver.cuttable ? pass.threads : 1);
  run.credit(solver, search->form());  // a rival may have had a turn
  return tally;
}

}  // namespace polyclone
