#include "api/lazy_run.hpp"

#include <unistd.h>

#include "builtins.hpp"
#include "query/checks.hpp"
#include "query/registry.hpp"
#include "run/ordering.hpp"
#include "run/sampling.hpp"
#include "run/showing.hpp"

namespace polyclone {
namespace {

/// A plugin may keep its state per thread, so two of its searches must not share one.
bool needs_own_thread(const Options& options) {
  const Solver* named = named_solver(options).first;
  return options.threads != 1 || (named != nullptr && !is_builtin(*named));
}

}  // namespace

LazyRun::LazyRun(std::shared_ptr<const Problem> its_problem, Options its_options)
    : problem(std::move(its_problem)), options(std::move(its_options)) {
  check_bounds(*problem, options);
}

void LazyRun::drop() {
  // A fork leaves the threads behind, so there is none to wait for.
  if (relay_process_ != getpid()) std::ignore = relay_.release();
  relay_.reset();
  turns_.reset();
}

void LazyRun::start() {
  if (std::exchange(started_, true))
    throw InputError("these results have been read already", "ask the closure again");
}

const void* LazyRun::advance(bool begins) {
  if (begins || (!turns_ && !relay_)) {
    start();
    if (needs_own_thread(options)) {
      relay_process_ = getpid();
      relay_ = std::make_unique<Relay>(
          [this](Relay& reader) { list([&](const void* item) { reader.post(item); }); });
    } else {
      turns_.emplace(0, [this] {
        Coroutine& search = *turns_;  // the optional empties itself before the search unwinds
        list([&](const void* item) {
          item_ = item;
          search.yield();
        });
      });
    }
  }
  if (turns_) return turns_->resume() ? item_ : nullptr;
  if (relay_process_ == getpid()) return relay_->next();
  throw InputError("the threads of these results did not survive a fork", "ask the closure again");
}

void Results::State::run(const Receive& receive) {
  Run::perform(options, outcome, [&](Run& run) {
    Query query =
        query_of(*problem, options, sample ? Query::Purpose::sample : Query::Purpose::list);
    if (sample && has_chances(*problem, options)) add_chances(query, *problem, options);
    const Route route = run.route(*problem, std::move(query));
    const Receive shown = showing(run, route, receive);
    sample ? draw_samples(run, route, sample->first, sample->second, shown)
           : list_results(run, route, shown);
  });
}

void Results::State::list(const Give& give) {
  run([&](const Block& block, std::vector<char>& /*scratch*/) { give(&block); });
}

}  // namespace polyclone
