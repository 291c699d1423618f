#include "run/run.hpp"

namespace polyclone {

void Run::perform(const Options& options, Outcome& outcome, const std::function<void(Run&)>& body) {
  outcome = {.ending = Ending::interrupted};
  Run run(options, outcome);
  try {
    guarded([&] { body(run); });
  } catch (const Halt&) {  // NOLINT(bugprone-empty-catch): the run has all that it wants
  } catch (const Stopped& stop) {
    run.end(stop.ending());
    throw;
  } catch (...) {
    run.end(Ending::interrupted);
    throw;
  }
  run.end(run.wanted() == 0 ? Ending::limit_reached : Ending::exhausted);
}

void Run::end(Ending ending) {
  outcome_.ending = ending;
  outcome_.seconds = budget_.elapsed();
  if (!gives_results_) return;
  outcome_.count = given_;
  note_delay();
}

Route Run::route(const Problem& problem, Query::Purpose purpose, By by) {
  return route(problem, query_of(problem, options_, purpose, by));
}

Route Run::route(const Problem& problem, Query query) {
  Route route = route_of(problem, std::move(query), budget_);
  outcome_.clone = route.plan.clone();
  outcome_.target = name_of(kind_of(route.plan.target()));
  outcome_.route = route.description();
  outcome_.notes = route.plan.notes(problem.by_task());
  credit(*route.counter.value_or(route.lister).solver, {});
  for (const std::string& text : route.notes) note(text);
  if (options_.progress) options_.progress(0);
  return route;
}

void Run::credit(const Solver& solver, std::string_view form) {
  outcome_.solver = solver.name;
  outcome_.form = form;
}

void Run::note(const std::string& text) {
  if (std::ranges::count(outcome_.notes, text) != 0) return;
  outcome_.notes.push_back(text);
  if (options_.note) options_.note(text);
}

void Run::begin_results() {
  gives_results_ = true;
  limit_ = options_.limit.value_or(UINT64_MAX);
  if (limit_ == 0) throw Halt();
}

std::uint64_t Run::given() const {
  const std::lock_guard lock(mutex_);
  return given_;
}

void Run::begin_search() {
  const std::lock_guard lock(mutex_);
  if (!last_given_) last_given_ = Clock::now();
}

void Run::give(Block results, const Receive& receive, std::vector<char>& scratch) {
  std::unique_lock lock(mutex_);
  if (given_ == limit_) throw Halt();
  note_delay();
  if (given_ == 0) outcome_.first_result = budget_.elapsed();
  results.size = std::min<std::uint64_t>(results.size, limit_ - given_);
  given_ += results.size;
  lock.unlock();
  receive(results, scratch);
  lock.lock();
  last_given_ = Clock::now();
  if (given_ == limit_) throw Halt();
}

void Run::give_all(Block results, const Receive& receive) {
  constexpr std::size_t rows_at_once = 512;
  const std::size_t most = std::min(options_.block_size != 0 ? options_.block_size : rows_at_once,
                                    (1 << 21) / (results.width + 1) + 1);
  while (results.size != 0) {
    budget_.check();
    Block some = results;
    some.size = std::min(results.size, most);
    give(some, receive, scratch_);
    results.drop_front(some.size);
  }
}

void Run::note_delay() {
  if (last_given_)
    outcome_.longest_delay = std::max(outcome_.longest_delay, seconds_since(*last_given_));
}

bool Run::report(double found) {
  constexpr double interval = 0.2;
  if (!options_.progress && !options_.share_done) return false;
  if (budget_.elapsed() < last_report_ + interval) return false;
  if (options_.progress) options_.progress(found);
  last_report_ = budget_.elapsed();
  return true;
}

}  // namespace polyclone
