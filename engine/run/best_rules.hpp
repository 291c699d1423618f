#pragma once

#include "polyclone/options.hpp"
#include "solver/rule_block.hpp"

namespace polyclone {

/// The best association rules so far, by a measure and then by support.
class BestRules {
 public:
  BestRules(Order order, std::uint64_t wanted) : order_(order), wanted_(wanted) {}

  /// The last of them, once there are enough.
  std::optional<RuleCounts> bar() const;
  bool is_better(const RuleCounts& a, const RuleCounts& b) const;
  /// What support a rule needs to beat the bar, if its conclusion has so many rows or more. It may
  /// be more than there are.
  Index least_support(Index conclusion, Index rows) const;

  /// Whether the rule is kept. The itemset has all its columns.
  bool offer(Index conclusion, std::span<const Index> itemset, const RuleCounts& counts);
  /// The best first. It leaves none.
  void take_all(const std::function<void(RuleBlock&)>& take);

 private:
  struct Kept {
    RuleCounts counts;
    Index conclusion;
    std::vector<Index> itemset;
  };

  bool comes_before(const Kept& a, const Kept& b) const;

  Order order_;
  std::uint64_t wanted_;
  /// A heap, with the worst on top.
  std::vector<Kept> kept_;
};

}  // namespace polyclone
