#pragma once

#include "part.hpp"
#include "sat/totalizer.hpp"

namespace polyclone::cores {

/// The cheapest model of a part, by OLL. It assumes that all variables with a cost are 0. A core is
/// a set of them that cannot all be: its least cost goes to the lower bound, and a totalizer
/// charges that cost again for each further 1 among them.
class CoreSearch {
 public:
  CoreSearch(const Part& part, Sink& sink) : part_(part), sink_(sink), thinner_(part, sink) {}

  /// Finds a first model, if there is any.
  bool start();
  /// Calls `progress` whenever the model or the bound may have changed.
  void finish(const std::function<void()>& progress);

  const BitRow& best() const { return best_; }
  /// How much cheaper a model could still be.
  Weight gap() const { return std::max<Weight>(upper_ - lower_, 0); }

 private:
  /// A variable of the SAT solver. It may say that more than `count` inputs of a totalizer are 1.
  struct Soft {
    Weight cost = 0;
    Index totalizer = no_index, count = 0;
  };
  struct Core {
    std::vector<int> variables;
    Weight cost;
  };

  void load();
  std::optional<bool> solve_without(std::span<const int> variables, int conflicts);
  bool keep_if_cheaper(BitRow model);
  void take_model();
  void charge(int variable, Weight cost);
  void charge_count(Index totalizer, Index count, Weight cost);
  void charge_cliques();
  void collect_cores(Weight level, const std::function<void()>& progress);
  void keep_failed(std::vector<int>& variables);
  void shrink(std::vector<int>& core);
  void pay(std::vector<int> core);
  void relax(const Core& core);
  void harden();
  Weight level_below(Weight level) const;

  const Part& part_;
  Sink& sink_;
  Thinner thinner_;
  std::optional<Sat> sat_;
  std::size_t learnt_ = 0;

  std::vector<Soft> softs_;  // by variable
  std::vector<Totalizer> totalizers_;
  /// Paid for, but without a totalizer yet.
  std::vector<Core> waiting_;

  BitRow best_;
  Weight lower_ = 0, upper_ = Interval::endless;
};

}  // namespace polyclone::cores
