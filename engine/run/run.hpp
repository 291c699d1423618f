#pragma once

#include <functional>
#include <mutex>

#include "route/route.hpp"
#include "stacks/coroutine.hpp"

namespace polyclone {

/// Takes results, from several threads at once. Each thread has its own `scratch`.
using Receive = std::function<void(const Block& results, std::vector<char>& scratch)>;

/// One call, whatever it asks: its budget, its limit, what it tells on the way, and its outcome.
class Run {
 public:
  /// Runs `body`, which Halt may end, and records in `outcome` how it went.
  static void perform(const Options& options, Outcome& outcome,
                      const std::function<void(Run&)>& body);

  const Options& options() const { return options_; }
  const Budget& budget() const { return budget_; }
  void waive_limits() { budget_.waive(); }
  Outcome& outcome() { return outcome_; }

  /// Routes a query of this run's options, and records the route.
  Route route(const Problem& problem, Query::Purpose purpose, By by = By::nothing);
  Route route(const Problem& problem, Query query);
  /// Names the solver at work.
  void credit(const Solver& solver, std::string_view form);
  void note(const std::string& text);

  /// From now on results are given, and count towards the limit. Throws Halt if that is 0.
  void begin_results();
  std::uint64_t given() const;
  std::uint64_t wanted() const { return limit_ - given(); }
  /// A search begins, so delays count from now.
  void begin_search();
  /// Passes on as many as are wanted, and throws Halt after the last. Any thread may call it.
  void give(Block results, const Receive& receive, std::vector<char>& scratch);
  /// The same for many that are ready, in blocks of a handy size.
  void give_all(Block results, const Receive& receive);
  /// The same for one result that has been passed on, on one thread.
  void gave_one() {
    if (given_ == 0) outcome_.first_result = budget_.elapsed();
    if (++given_ == limit_) throw Halt();
  }

  /// Tells the user how many results were found, if that is due.
  bool report(double found);

 private:
  Run(const Options& options, Outcome& outcome)
      : options_(options), outcome_(outcome), budget_(options.limits) {}

  void end(Ending ending);
  void note_delay();

  const Options& options_;
  Outcome& outcome_;
  Budget budget_;
  double last_report_ = 0;
  std::vector<char> scratch_;
  bool gives_results_ = false;
  std::uint64_t limit_ = UINT64_MAX;

  /// Guards what follows, and the outcome's times.
  mutable std::mutex mutex_;
  std::uint64_t given_ = 0;
  std::optional<Clock::time_point> last_given_;
};

}  // namespace polyclone
