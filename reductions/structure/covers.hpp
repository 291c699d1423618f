// The covering pairs of a closure under intersection, in the terms of its clone's core.
#pragma once

#include "bits/flat_lists.hpp"
#include "boolean/lifting/lift.hpp"
#include "simd/level.hpp"
#include "structure/context.hpp"
#include "structure/pulse.hpp"

namespace polyclone {

/// Some neighbours of a member, each as the rising columns in which it differs.
using Steps = FlatLists<Index>;

/// Takes a member, with all of its neighbours on one side.
using CoverSink = std::function<void(ConstBits member, const Steps& steps)>;

/// Whether a wanted set may lie between two sets. For equal sets the answer is exact.
using Region = std::function<bool(ConstBits low, ConstBits high)>;

/// Gives each intersection of rows that has the least support, with the upper covers that have it.
/// The full set is a member too if `with_top`. The region, if any, only prunes the search. It
/// recurses once per column.
template <simd::Level>
void list_upper_covers(const Context& context, bool with_top, const Region& region, Pulse& pulse,
                       const CoverSink& sink);

/// For the cores with more than intersection. Their members are the sets that are closed under an
/// order on the variables and meet a condition that subsets inherit. So a lower cover drops one
/// variable that no other one implies.
class LowerCovers {
 public:
  LowerCovers(const Generators& generators, const Budget& budget);

  /// Valid until the next call.
  const Steps& of(ConstBits member);

 private:
  Lift lift_;
  std::vector<std::vector<Index>> columns_;
  /// By variable, the others that it implies.
  SetFamily implied_;
  BitRow needed_;
  std::vector<Index> held_;
  Steps steps_;
};

}  // namespace polyclone
