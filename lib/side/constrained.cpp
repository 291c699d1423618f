#include "side/constrained.hpp"

#include "propagation/targets.hpp"
#include "solver/block_store.hpp"

namespace polyclone {
namespace {

class CubeCounter final : public Counter {
 public:
  CubeCounter(std::shared_ptr<Counter> counter, const Job& job)
      : counter_(std::move(counter)),
        few_(has_few_cubes(job.side, job.budget)),
        state_(joint_propagation(job, !few_)) {}

  Big count(const Assignment& fixed, Sink& sink) override {
    Big sum = 0;
    counted_ = 0;
    state_.for_each_cube(fixed, sink, [&](const Assignment& cube) {
      counted_ = static_cast<double>(sum += counter_->count(cube, sink));
      return true;
    });
    return sum;
  }

  std::optional<Tally> tally(const Assignment& fixed, const Breakdown& wanted,
                             Sink& sink) override {
    Tally sum = Tally::none(wanted, state_.variables());
    counted_ = 0;
    const bool told = state_.for_each_cube(fixed, sink, [&](const Assignment& cube) {
      const std::optional<Tally> part = counter_->tally(cube, wanted, sink);
      if (part) sum.add(*part), counted_ += static_cast<double>(part->total());
      return part.has_value();
    });
    return told ? std::optional(std::move(sum)) : std::nullopt;
  }

  /// The models are found cube by cube, and then put in the order of their ranks.
  void select(const Assignment& fixed, std::span<const Big> ranks, Sink& sink) override {
    struct Found final : Consumer {
      void take(const Block& block) override {
        for (std::size_t row = 0; row < block.size; ++row) models.add(block, row);
      }
      BlockStore models;
    } found;
    std::vector<Index> order = all_below(ranks.size()), places(ranks.size());
    std::ranges::sort(order, [&](Index a, Index b) { return ranks[a] < ranks[b]; });
    Big first = 0;
    Index next = 0;
    state_.for_each_cube(fixed, sink, [&](const Assignment& cube) {
      const Big end = first + counter_->count(cube, sink);
      std::vector<Big> inside;
      for (; next < order.size() && ranks[order[next]] < end; ++next) {
        places[order[next]] = next;
        inside.push_back(ranks[order[next]] - first);
      }
      first = end;
      if (inside.empty()) return true;
      Sink own(found, sink.budget(), {.width = state_.variables()});
      counter_->select(cube, inside, own);
      own.flush();
      return next < order.size();
    });
    for (const Index place : places) sink.emit_set(found.models.view().set(place));
  }

  Circuit compile(const Assignment& fixed, Sink& sink) override {
    Circuit all;
    const Assignment nothing(state_.variables());
    state_.for_each_cube(fixed, sink, [&](const Assignment& cube) {
      if (all.add_restricted(counter_->compile(cube, sink), nothing, state_.variables(), sink))
        all.end_branch();
      return true;
    });
    all.end_node(0);
    return all;
  }

  double progress() const override { return counted_ + (few_ ? counter_->progress() : 0); }
  std::string_view form() const override { return counter_->form(); }

 private:
  std::shared_ptr<Counter> counter_;
  bool few_;
  JointPropagation state_;
  double counted_ = 0;
};

class CubeOptimiser final : public Optimiser, Incumbent {
 public:
  CubeOptimiser(std::shared_ptr<Optimiser> optimiser, const Job& job)
      : optimiser_(std::move(optimiser)),
        gains_(job.gains.begin(), job.gains.end()),
        state_(joint_propagation(job, false)) {}

  void maximise(const Assignment& fixed, Incumbent& incumbent, Sink& sink) override {
    incumbent_ = &incumbent;
    best_ = -Interval::endless;
    state_.for_each_cube(fixed, sink, [&](const Assignment& cube) {
      optimiser_->maximise(cube, *this, sink);
      return true;
    });
  }

 private:
  void found(ConstBits model) override {
    Weight gain = 0;
    for (const Index variable : ones(model.first(words_for(gains_.size()))))
      gain += gains_[variable];
    if (gain <= best_) return;
    best_ = gain;
    incumbent_->found(model);
  }
  /// It holds for one cube only.
  void bound(Weight /*most*/) override {}

  std::shared_ptr<Optimiser> optimiser_;
  std::vector<Weight> gains_;
  JointPropagation state_;
  Incumbent* incumbent_ = nullptr;
  Weight best_ = 0;
};

}  // namespace

JointPropagation joint_propagation(const Job& job, bool worth) {
  auto target = worth ? make_propagation(job.target, Use::often, job.budget) : nullptr;
  if (target && job.supports != nullptr) {
    measure_support(*target, job.target, *job.supports, job.budget);
    target->require_support(job.bounds.min_support());
  }
  if (target) target->fix(std::span<const Literal>(), job.budget);
  return {job.side, std::move(target)};
}

std::shared_ptr<Counter> constrained(std::shared_ptr<Counter> counter, const Job& job) {
  return std::make_shared<CubeCounter>(std::move(counter), job);
}

std::shared_ptr<Optimiser> constrained(std::shared_ptr<Optimiser> optimiser, const Job& job) {
  return std::make_shared<CubeOptimiser>(std::move(optimiser), job);
}

}  // namespace polyclone
