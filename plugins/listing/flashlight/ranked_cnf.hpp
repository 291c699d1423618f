#pragma once

#include "bits/flat_lists.hpp"
#include "targets/boolean.hpp"

namespace polyclone::flashlight {

/// A CNF without repeated literals and tautologies. Its variables go by rank, which is the order to
/// branch in. The shown ones come first.
struct RankedCnf {
  /// With `in_order`, each shown variable is its own rank.
  RankedCnf(const Cnf& cnf, bool in_order, const Budget& budget);

  std::size_t shown;
  std::vector<Index> variable_at, rank_of;
  FlatLists<Literal> clauses;
  /// By literal code: the clauses with it that are no pairs, and the codes of its partners in
  /// pairs.
  FlatLists<Index> holders, partners;
};

}  // namespace polyclone::flashlight
