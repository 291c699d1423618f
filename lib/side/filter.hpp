#pragma once

#include "side/state.hpp"
#include "solver/block.hpp"

namespace polyclone {

/// Tests models against what a state leaves of its constraints, 64 at a time. The models agree with
/// the state, which must not change meanwhile.
class SideFilter {
 public:
  SideFilter(SideState& state, const Budget& budget);

  /// Bit i tells whether model `first + i` fits.
  Word passing(const Block& models, std::size_t first);

 private:
  void transpose(const Block& models, std::size_t first, std::size_t count);
  Word reaching(std::span<const Addend> sum, Weight least, Word live) const;

  SideState& state_;
  const Budget& budget_;
  /// Whether the constraints' own variables still matter, so that each model needs a propagation.
  bool one_by_one_ = false;
  /// What is open in them.
  FlatLists<int> clauses_;
  FlatLists<Addend> sums_;
  std::vector<Weight> least_;
  std::vector<Index> variables_;
  BitRow is_tested_;
  /// By variable, the models that have a 1 there.
  std::vector<Word> holders_;
};

}  // namespace polyclone
