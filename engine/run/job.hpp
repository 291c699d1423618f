#pragma once

#include "problem/problem.hpp"
#include "stacks/coroutine.hpp"

namespace polyclone {

/// One call that searches: its problem compiled, its options checked, and its outcome kept up.
class Job {
 public:
  /// Takes lifted blocks, from several threads at once. Each thread has its own `scratch`.
  using Receive = std::function<void(const Block& results, std::vector<char>& scratch)>;
  /// Hears how many results were tallied so far, from one thread at a time. False ends the run.
  using Watch = std::function<bool(double results)>;

  /// A solver, what it is asked, and which bounds it sees to by itself.
  struct Method {
    const Solver* solver;
    Goal goal;
    Measures measures;
    Bounds bounds;
    Obeyed obeyed;
  };

  /// One run of a search.
  struct Pass {
    Window window;
    unsigned threads = 1;
    std::optional<std::uint64_t> limit;
    std::size_t block_size = 0;
    bool with_supports = false;
    /// Without it, the results are only tallied.
    Receive receive;
    Watch watch;
    /// What is left of the window. Any thread may ask, and results outside it may still come.
    std::function<Window()> narrowed;
    /// If set, it is searched in place of the shard.
    const Part* part = nullptr;
    /// On one thread: hears how many results were skipped, and says how many more may be.
    std::function<std::uint64_t(std::uint64_t)> skipped;
  };

  /// A job that only lists needs less of its target.
  enum class Purpose { any, listing };

  /// Runs `body` with a job, and records in `outcome` how it ended.
  static void run(const Problem& problem, const Options& options, Outcome& outcome,
                  const std::function<void(Job&)>& body, Purpose purpose = Purpose::any);
  /// The same for work that needs no plan.
  static void record(const Options& options, Outcome& outcome,
                     const std::function<void(const Budget&)>& work);

  const Problem& problem() const { return problem_; }
  const Options& options() const { return options_; }
  const Budget& budget() const { return budget_; }
  const Plan& plan() const { return plan_; }
  Outcome& outcome() { return outcome_; }
  /// The options' bounds on the size.
  const Window& window() const { return window_; }
  /// The assumptions on the target's variables, unless there is plainly no result.
  const std::optional<Assignment>& fixed() const { return fixed_; }
  /// Whether a size or a support leaves some of the target's answers out.
  bool bounded() const;

  /// The named solver if it is a counter; the default counter if none is named; or null. No counter
  /// knows of supports.
  const Solver* counter() const;
  /// How to list. It is in `order` by itself only if its goal says so.
  Method method(Order order = Order::any, bool with_supports = false);
  /// The same, but with the default solver where the named one only counts.
  Method method_for_counting();

  /// What this shard has to search. Needs `fixed()`.
  Parts parts();

  std::shared_ptr<const Search> search(const Method& method) const;

  /// The number of results, unless the limit or the watch ends the run.
  std::optional<DoubleWord> run_pass(const Method& method, const Pass& pass);
  void list(const Method& method, const Pass& pass) { run_pass(method, pass); }
  void list(const Method& method, unsigned threads, std::optional<std::uint64_t> limit,
            const Receive& receive) {
    list(method,
         {.window = window_, .threads = threads, .limit = limit, .receive = std::cref(receive)});
  }

  /// Counts by listing. Gives nothing if `watch` ends the run.
  std::optional<DoubleWord> tally(const Watch& watch);

 private:
  Job(const Problem& problem, const Options& options, const Budget& budget, Outcome& outcome,
      Purpose purpose);

  Method choose(const Options& options, Order order, bool with_supports);
  Task task(const Method& method) const;
  Parts parts(const Method& method, const std::shared_ptr<const Search>& search);
  void note(const std::string& text);

  const Problem& problem_;
  const Options& options_;
  const Budget& budget_;
  const Plan& plan_;
  Outcome& outcome_;
  Window window_;
  std::optional<Assignment> fixed_;
};

}  // namespace polyclone
