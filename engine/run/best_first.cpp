// A method for one optimum under fixed values gives all models in order: what is left around each
// is cut into parts, which wait in a heap by their own optima (Lawler, 1972).

#include "run/best_first.hpp"

#include <queue>

#include "boolean/lifting/lifter.hpp"
#include "run/sieve.hpp"
#include "solver/optimiser.hpp"

namespace polyclone {
namespace {

class BestFirst final : Incumbent, Consumer {
 public:
  BestFirst(Run& run, const Route& route, const Method& method, const BestFirstWatch& watch)
      : run_(run),
        route_(route),
        method_(method),
        watch_(watch),
        width_(width_of(route.plan.target())),
        question_(method.demand.of_answers ? Question::all : route.plan.goal().question),
        lifter_(route.plan.compiled().lift, nullptr),
        sieve_(route, {.demand = {route.plan.goal()}}, route.query.wanted, run.budget()),
        sink_(*this, run.budget(), {.width = width_, .counting = true}),
        optimiser_(
            route.plan.optimiser(*method.solver, method.demand, route.aim->gains, run.budget())) {}

  void list(Weight least) {
    const auto take = [&](ConstBits model, Weight gain) {
      if (gain >= least) give(model, gain);
      return gain >= least;
    };
    if (!optimiser_->list_by_gain(*route_.fixed, take, sink_)) solve(*route_.fixed);
    for (is_first_ = false; !heap_.empty() && heap_.top().gain >= least;
         sink_.poll(1 + width_ / 8)) {
      const Entry entry = heap_.top();
      heap_.pop();
      watch_.bound(entry.gain);
      const Solved& around = *entry.solved;
      if (entry.pivot == around.pivots.size()) {
        give(around.model, entry.gain);
      } else {
        solve(around.part(entry.pivot));
      }
      if (entry.pivot != 0) push(entry.gain, entry.solved, entry.pivot - 1);
    }
    run_.credit(*method_.solver, {});
  }

 private:
  /// The best model of a part, and the variables on which the rest of that part is cut.
  struct Solved {
    Assignment fixed;
    BitRow model;
    std::vector<Index> pivots;

    /// Those that first differ from the model at this pivot.
    Assignment part(std::size_t pivot) const {
      Assignment values = fixed;
      for (std::size_t at = 0; at <= pivot; ++at)
        values.add({pivots[at], test(model, pivots[at]) != (at == pivot)});
      return values;
    }
  };

  /// A part around a model that has not been searched yet, or with no such pivot the model itself.
  struct Entry {
    Weight gain;
    bool is_model;
    std::size_t age;
    std::shared_ptr<const Solved> solved;
    std::size_t pivot;

    bool operator<(const Entry& other) const {
      return std::tie(gain, is_model, age) < std::tie(other.gain, other.is_model, other.age);
    }
  };

  void give(ConstBits model, Weight gain) {
    pass_on(model, true, [&](const Block& result) {
      run_.credit(*method_.solver, {});
      watch_.next(result, gain);
    });
  }

  void push(Weight gain, const std::shared_ptr<const Solved>& solved, std::size_t pivot) {
    heap_.push({gain, pivot == solved->pivots.size(), ++pushed_, solved, pivot});
  }

  void solve(Assignment fixed) {
    best_.reset();
    optimiser_->maximise(fixed, *this, sink_);
    if (!best_) return;
    // No subset of a model is maximal, and no superset is minimal.
    BitRow open = fixed.open(width_);
    if (question_ == Question::maximal) subtract(open, *best_);
    if (question_ == Question::minimal) intersect(open, *best_);
    Weight gain = 0;
    for (const Index variable : ones(*best_)) gain += route_.aim->gains[variable];
    const auto solved =
        std::make_shared<Solved>(Solved{std::move(fixed), *std::move(best_), indices_of(open)});
    push(gain, solved, solved->pivots.size());
  }

  /// The optimum over all models is extremal if each step towards the extreme gains something.
  bool is_plainly_extremal() const {
    const bool towards = question_ == Question::maximal;
    return pushed_ == 1 && !method_.demand.side && !any(route_.fixed->side(!towards)) &&
           std::ranges::all_of(route_.aim->gains,
                               [&](Weight gain) { return towards ? gain > 0 : gain < 0; });
  }

  void pass_on(ConstBits model, bool is_optimum, const std::function<void(const Block&)>& take) {
    if (question_ != Question::all && !(is_optimum && is_plainly_extremal())) {
      Assignment whole(width_);
      assign(whole.ones, model);
      whole.zeros = whole.open(width_);
      if (!route_.plan.is_answer(whole, run_.budget())) return;
      sink_.poll(16 * width_);
    }
    lifter_.lift({.width = width_, .size = 1, .words = model.data()}, [&](const Block& lifted) {
      if (const Block result = sieve_.sift(lifted); result.size != 0) take(result);
    });
  }

  void found(ConstBits model) override {
    if (route_.query.solver != nullptr) run_.credit(*method_.solver, {});
    best_.emplace(model.begin(), model.begin() + words_for(width_));
    if (watch_.early) pass_on(*best_, false, watch_.early);
  }
  void bound(Weight most) override {
    if (is_first_) watch_.bound(most);
  }
  void tick() override { watch_.tick(); }

  Run& run_;
  const Route& route_;
  const Method& method_;
  const BestFirstWatch& watch_;
  std::size_t width_;
  Question question_;
  Lifter lifter_;
  Sieve sieve_;
  Sink sink_;
  std::shared_ptr<Optimiser> optimiser_;
  std::priority_queue<Entry> heap_;
  std::optional<BitRow> best_;
  std::size_t pushed_ = 0;
  bool is_first_ = true;
};

}  // namespace

void list_best_first(Run& run, const Route& route, const Method& optimiser, Weight least,
                     const BestFirstWatch& watch) {
  with_deep_stack(width_of(route.plan.target()),
                  [&] { BestFirst(run, route, optimiser, watch).list(least); });
}

}  // namespace polyclone
