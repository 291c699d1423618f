#pragma once

#include "propagation/propagation.hpp"
#include "side/state.hpp"
#include "solver/sink.hpp"

namespace polyclone {

/// A target's propagation and that of side constraints, each fed with what the other finds. It is
/// sound, and as complete as the target's where there is no `doubt`.
class JointPropagation final : public Copyable<JointPropagation> {
 public:
  /// What a step may take, for `Sink::poll`.
  static constexpr std::size_t step_work = 256;

  /// `target` may be null, and may be at level 1 with nothing fixed.
  JointPropagation(std::shared_ptr<const Side> side, std::unique_ptr<Propagation> target);
  JointPropagation(const JointPropagation& other);

  SideState& side() { return side_; }
  Propagation* target() const { return target_.get(); }
  std::optional<Literal> doubt() override;

  /// Calls `visit` with disjoint sets of values, which have `fixed`, until it returns false. A
  /// model with `fixed` meets the constraints just if it has one of them. The sink is only polled.
  bool for_each_cube(const Assignment& fixed, Sink& sink,
                     const std::function<bool(const Assignment&)>& visit);

 private:
  /// How much there was before a step.
  struct Mark {
    std::size_t trail, levels;
  };

  bool absorb(const Step& step) override;
  void undo(std::size_t steps) override;

  SideState side_;
  std::unique_ptr<Propagation> target_;
  std::vector<Mark> marks_;
  Scratch<std::vector<Literal>> news_;
};

/// Whether so few cubes cover the constraints that each may have a search of its own.
bool has_few_cubes(const std::shared_ptr<const Side>& side, const Budget& budget);

}  // namespace polyclone
