#pragma once

#include "side/state.hpp"

namespace polyclone {

/// What a sum of the constraints costs a search that wants each variable at one value: the weight
/// that it must give up to reach the sum's bound, if it may give up fractions (Dantzig's bound).
class Sacrifice {
 public:
  /// For the longest sum that is no clause, if there is one.
  Sacrifice(const Side& side, const Measure& measure, bool wanted);

  Weight least(const SideState& state) const;
  /// The open literal that it would give up last, as it is wanted, or 0.
  int dearest(const SideState& state) const;

 private:
  struct Offer {
    Addend addend;
    Weight loss;
  };

  std::size_t sum_ = 0;
  /// The cheapest first, for what they add.
  std::vector<Offer> offers_;
};

}  // namespace polyclone
