// With max for the sum and plus for the product, each node has the gain of its best model. A model
// is a sequence of choices, of branches and of free values, and each choice but the best loses a
// known amount. So the next best models deviate once more, somewhere after the last deviation.
#include "circuit/best.hpp"

#include <queue>

#include "circuit/evaluation.hpp"

namespace polyclone {
namespace {

class BestGains {
 public:
  struct Number {
    Weight gain = -Interval::endless;
    void operator+=(Number other) { gain = std::max(gain, other.gain); }
  };

  explicit BestGains(std::span<const Weight> gains) : gains_(gains) {}

  static Number one() { return {0}; }
  static Number times(Number a, Number b) { return {a.gain + b.gain}; }
  Number with_literals(Number number, nnf::Items literals) const {
    for (const Index item : literals)
      number.gain += nnf::literal_of(item).value() ? gains_[nnf::literal_of(item).variable()] : 0;
    return number;
  }
  Number with_free(Number number, nnf::Items free) const {
    for (const Index item : free) number.gain += std::max<Weight>(gains_[nnf::subject_of(item)], 0);
    return number;
  }

 private:
  std::span<const Weight> gains_;
};

class ModelsByGain {
 public:
  ModelsByGain(const Circuit& circuit, std::span<const Weight> gains, Sink& sink)
      : circuit_(circuit),
        gains_(gains),
        ring_(gains),
        best_(circuit, ring_, true, sink),
        sink_(sink) {
    if (circuit.has_model()) waiting_.push({best_.root().gain, no_index, 0, 0});
  }

  /// Until `take` returns false.
  void list(const Optimiser::Take& take) {
    while (!waiting_.empty()) {
      taken_.push_back(waiting_.top());
      waiting_.pop();
      if (!take(spell_last(), taken_.back().gain)) return;
    }
  }

 private:
  /// As an earlier model, but with this branch at this place among its choices, from 1.
  struct Deviation {
    Weight gain;
    Index earlier, place, branch;

    bool operator<(const Deviation& other) const { return gain < other.gain; }
  };

  /// The branch for the next choice. Past the last deviation that is the best, and the others wait.
  Index choose(std::span<const Weight> by_branch) {
    ++place_;
    if (!ahead_.empty() && ahead_.back().place == place_) {
      const Index branch = ahead_.back().branch;
      ahead_.pop_back();
      return branch;
    }
    const Index best = std::ranges::max_element(by_branch) - by_branch.begin();
    for (Index other = 0; ahead_.empty() && other < by_branch.size(); ++other) {
      if (other == best) continue;
      waiting_.push({taken_.back().gain - by_branch[best] + by_branch[other],
                     static_cast<Index>(taken_.size() - 1), place_, other});
    }
    return best;
  }

  BitRow spell_last() {
    using namespace nnf;
    for (Deviation at = taken_.back(); at.earlier != no_index; at = taken_[at.earlier])
      ahead_.push_back(at);
    place_ = 0;
    BitRow model = empty_row(gains_.size());
    std::vector<Factors> branches;
    std::vector<Weight> by_branch;
    for (std::vector<Index> due{circuit_.root()}; !due.empty();) {
      branches.clear();
      by_branch.clear();
      for_each_branch(circuit_[due.back()], [&](const Factors& each) { branches.push_back(each); });
      due.pop_back();
      for (const Factors& each : branches)
        by_branch.push_back(branches.size() > 1 ? best_.value_of(each).gain : 0);
      const Factors& branch = branches[choose(by_branch)];
      for (const Index item : branch.children) due.push_back(subject_of(item));
      for (const Index item : branch.free) {
        if (choose(std::array{Weight{0}, gains_[subject_of(item)]}) != 0)
          set(model, subject_of(item));
      }
      for (const Index item : branch.literals) {
        if (literal_of(item).value()) set(model, literal_of(item).variable());
      }
      sink_.poll(8 + 2 * branch.free.size());
    }
    return model;
  }

  const Circuit& circuit_;
  std::span<const Weight> gains_;
  BestGains ring_;
  nnf::Evaluation<BestGains> best_;
  Sink& sink_;
  std::priority_queue<Deviation> waiting_;
  std::vector<Deviation> taken_, ahead_;
  Index place_ = 0;
};

class CircuitOptimiser final : public Optimiser {
 public:
  CircuitOptimiser(std::shared_ptr<Counter> counter, std::span<const Weight> gains)
      : counter_(std::move(counter)), gains_(gains.begin(), gains.end()) {}

  void maximise(const Assignment& fixed, Incumbent& incumbent, Sink& sink) override {
    list_by_gain(
        fixed, [&](ConstBits model, Weight /*gain*/) { return incumbent.found(model), false; },
        sink);
  }

  bool list_by_gain(const Assignment& fixed, const Take& take, Sink& sink) override {
    const Circuit circuit = counter_->compile(fixed, sink);
    ModelsByGain(circuit, gains_, sink).list(take);
    return true;
  }

 private:
  std::shared_ptr<Counter> counter_;
  std::vector<Weight> gains_;
};

}  // namespace

std::shared_ptr<Optimiser> optimiser_on(std::shared_ptr<Counter> counter,
                                        std::span<const Weight> gains) {
  return std::make_shared<CircuitOptimiser>(std::move(counter), gains);
}

}  // namespace polyclone
