#pragma once

#include "route/route.hpp"
#include "solver/block_store.hpp"

namespace polyclone {

/// The one place that applies the bounds which a solver does not obey, and finds the supports which
/// it does not tell. One thread uses it.
class Sieve {
 public:
  /// Passes the results that are `wanted`, with their supports if the query wants them.
  Sieve(const Route& route, const Method& method, const Criteria& wanted, const Budget& budget);

  /// Whether it would pass every block as it is.
  bool idle() const { return !by_measure_ && !by_support_; }
  /// Whether the solver should tell the supports.
  bool hears_supports() const { return hears_supports_; }

  /// Valid until the next call. It may be empty.
  Block sift(const Block& results);

 private:
  bool is_member(SetView ones, std::optional<std::size_t>& support);

  Criteria wanted_;
  const Weighting& weighting_;
  std::size_t min_support_ = 0;
  bool complement_, maximal_, with_supports_, hears_supports_, by_measure_, by_support_;
  const RowIndex* index_ = nullptr;
  const Budget& budget_;

  BlockStore kept_;
  BitRow ones_;
  RowIndex::Room room_;
};

}  // namespace polyclone
