#pragma once

#include <functional>

#include "bits/set_family.hpp"

namespace polyclone {

/// The first copy of each set among the chosen, by falling size.
std::vector<Index> distinct_by_size(const SetFamily& sets, std::span<const Index> chosen,
                                    const Budget& budget);

/// Finds which sets of a family include another. Only larger ones can, and only those that hold its
/// rarest members. Among nearly full sets, the rarest gap of the larger is a gap of the smaller.
class Supersets {
 public:
  /// `chosen` is from `distinct_by_size`.
  Supersets(const SetFamily& sets, std::span<const Index> chosen, const Budget& budget);

  /// Whether `accept` takes one of the sets that properly include `inner`.
  bool any(SetView inner, const std::function<bool(SetView)>& accept);

 private:
  using Try = std::function<bool(Index set)>;

  bool any_by_gaps(SetView inner, Index larger, const Try& attempt) const;
  bool any_by_members(SetView inner, Index larger, const Try& attempt);

  SetFamily sets_, holders_;
  /// By column: its holders, if they are kept as bits; and the nearly full sets whose rarest gap it
  /// is.
  std::vector<BitRow> holder_bits_;
  std::vector<std::vector<Index>> by_gap_;
  std::vector<Index> sieves_;
};

}  // namespace polyclone
