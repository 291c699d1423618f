#include "run/listing.hpp"

#include "boolean/lifting/lifter.hpp"
#include "run/forecast.hpp"
#include "run/pool.hpp"
#include "run/sieve.hpp"
#include "stacks/coroutine.hpp"
#include "stacks/workers.hpp"

namespace polyclone {
namespace {

constexpr double progress_interval = 0.2;

}  // namespace

/// What one thread needs. A slow receiver holds the thread up, so memory stays bounded.
class Listing::Worker final : public Consumer {
 public:
  explicit Worker(Listing& listing)
      : listing_(listing),
        pass_(listing.pass_),
        plan_(listing.job_.plan()),
        sieve_(listing.job_, listing.method_, pass_.window, pass_.with_supports),
        sink_(*this, listing.job_.budget(),
              {.width = width_of(plan_.target()),
               .counting = !pass_.receive && sieve_.idle(),
               .block_size = pass_.block_size,
               .bounds = *plan_.lower(pass_.window),
               .with_supports = sieve_.hears_supports()}) {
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
    listing_.tick();
    narrow();
  }

 private:
  void count_models(std::uint64_t models) {
    if (listing_.job_.options().share_done) listing_.models_ += static_cast<double>(models);
  }

  void count_results(std::uint64_t results) {
    const std::lock_guard lock(listing_.mutex_);
    listing_.results_ += results;
  }

  void deliver(Block results) {
    if (results.size == 0) return;
    if (!pass_.receive) return count_results(results.size);
    results.size = listing_.claim(results.size);
    pass_.receive(results, scratch_);
    const std::lock_guard lock(listing_.mutex_);
    listing_.last_delivery_ = Clock::now();
    if (pass_.limit == listing_.results_) throw Halt();
  }

  void allow_skips(std::uint64_t skipped) {
    if (pass_.skipped && sieve_.idle()) sink_.pass_over(pass_.skipped(skipped));
  }

  void narrow() {
    if (!pass_.narrowed) return;
    const auto bounds = plan_.lower(pass_.narrowed());
    if (!bounds) throw Halt();
    sink_.tighten(*bounds);
  }

  Listing& listing_;
  const Job::Pass& pass_;
  const Plan& plan_;
  Sieve sieve_;
  Sink sink_;
  std::optional<Lifter> lifter_;
  std::vector<char> scratch_;
};

bool Listing::run(const Parts& parts, unsigned threads) {
  const std::size_t depth = width_of(job_.plan().target());
  parts_ = &parts;
  if (threads == 1) {
    with_deep_stack(depth, [&] {
      attempt([&] {
        Worker worker(*this);
        for (const Part& part : parts) worker.list(part.fixed());
      });
    });
  } else {
    Pool pool(search_, job_.budget(), parts, threads);
    std::vector<std::unique_ptr<Worker>> workers(threads);
    run_workers(threads, depth, parts.size(), [&](unsigned number) {
      std::size_t added = 0;
      attempt([&] {
        std::unique_ptr<Worker>& worker = workers[number];
        if (!worker) worker = std::make_unique<Worker>(*this);
        added = pool.step([&](const Assignment& fixed) { worker->list(fixed); });
      });
      return added;
    });
  }
  forecast_.reset();
  if (pass_.receive) {
    note_delay();
    job_.outcome().count = static_cast<std::uint64_t>(results_);
  }
  if (failure_) std::rethrow_exception(failure_);
  if (pass_.limit == results_) job_.outcome().ending = Ending::limit_reached;
  return !halted_;
}

/// Does some work unless the run is over. Whatever it throws ends the run.
void Listing::attempt(const std::function<void()>& work) noexcept {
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

/// How many of these results may be delivered.
std::size_t Listing::claim(std::size_t results) {
  const std::lock_guard lock(mutex_);
  if (halted_ || pass_.limit == results_) throw Halt();
  note_delay();
  if (results_ == 0) job_.outcome().first_result = job_.budget().elapsed();
  if (pass_.limit) results = std::min<DoubleWord>(results, *pass_.limit - results_);
  results_ += results;
  return results;
}

void Listing::note_delay() {
  double& longest = job_.outcome().longest_delay;
  longest = std::max(longest, seconds_since(last_delivery_));
}

void Listing::tick() {
  if (halted_) throw Halt();
  const Options& options = job_.options();
  const bool followed = options.progress || options.share_done;
  const std::unique_lock watching(watch_mutex_, std::try_to_lock);
  if (!watching || (!pass_.watch && !followed)) return;
  std::unique_lock lock(mutex_);
  const auto results = static_cast<double>(results_);
  lock.unlock();
  if (followed && seconds_since(last_progress_) > progress_interval) {
    if (options.progress) options.progress(results);
    if (options.share_done) tell_share(results);
    last_progress_ = Clock::now();
  }
  if (pass_.watch && !pass_.watch(results)) throw Halt();
}

void Listing::tell_share(double results) {
  // An order takes several passes, or one whose bounds keep tightening.
  if (job_.options().order != Order::any) return;
  double share = pass_.limit ? results / static_cast<double>(*pass_.limit) : 0;
  if (method_.solver->cuttable) {
    const Plan& plan = job_.plan();
    if (!forecast_) {
      forecast_ = std::make_shared<Forecast>(search_, *parts_, width_of(plan.target()),
                                             *plan.lower(pass_.window), job_.budget());
    }
    forecast_->keep_up(seconds_since(start_));
    if (const auto models = forecast_->models()) share = std::max(share, models_ / *models);
  }
  if (share > 0) job_.options().share_done(std::min(share, 1.0));
}

}  // namespace polyclone
