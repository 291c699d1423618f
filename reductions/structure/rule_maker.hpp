#pragma once

#include "polyclone/options.hpp"
#include "solver/block.hpp"
#include "solver/rule_block.hpp"
#include "structure/known_supports.hpp"

namespace polyclone {

/// Makes the association rules that the options allow of itemsets with their supports. One thread
/// uses it.
class RuleMaker {
 public:
  /// `supports` has that of each column. They, and the options, must outlive it.
  RuleMaker(const RowIndex& index, std::span<const Index> supports, const Options& options,
            const Budget& budget);

  /// With this conclusion, which each itemset has, or with any for `no_index`. `is_wanted` may rule
  /// a rule out before it is tested for being productive. Valid until the next call.
  RuleBlock& rules_of(const Block& itemsets, Index conclusion,
                      const std::function<bool(const RuleCounts&)>& is_wanted);

  using Offer = std::function<bool(std::span<const Index> itemset, const RuleCounts&)>;
  /// Offers each rule with a shorter premise and the same support, down to `least_size` columns in
  /// all. Those below one that is turned down are no better, and are left out.
  void shorten(std::span<const Index> itemset, Index conclusion, const RuleCounts& counts,
               std::size_t least_size, const Offer& offer, std::size_t first_place = 0);

 private:
  bool reaches_bounds(const RuleCounts& counts) const;
  bool beats_smaller(std::span<const Index> itemset, Word hash, Index conclusion,
                     const RuleCounts& counts, std::size_t first_place, std::size_t depth);

  std::span<const Index> supports_;
  const Options& options_;
  const Budget& budget_;
  Index rows_;
  /// What the least confidence and the least lift are in units of.
  std::uint64_t confidence_unit_, lift_unit_;
  KnownSupports known_;
  RuleBlock block_;
  std::size_t tested_ = 0;
};

}  // namespace polyclone
