#include "run/best_rules.hpp"

#include <utility>

#include "core/big.hpp"

namespace polyclone {

std::optional<RuleCounts> BestRules::bar() const {
  return kept_.size() == wanted_ ? std::optional(kept_.front().counts) : std::nullopt;
}

bool BestRules::is_better(const RuleCounts& a, const RuleCounts& b) const {
  if (order_ == Order::leverage)
    return std::pair(a.excess(), a.both) > std::pair(b.excess(), b.both);
  if (order_ == Order::support) return a.both > b.both;
  const auto scaled = [&](const RuleCounts& one, const RuleCounts& other) {
    const Word by_conclusion = order_ == Order::lift ? other.conclusion : 1;
    return std::pair(DoubleWord{Word{one.both} * other.premise} * by_conclusion, one.both);
  };
  return scaled(a, b) > scaled(b, a);
}

/// Under each measure, a rule that always holds is the best with its support, and gains by more.
Index BestRules::least_support(Index conclusion, Index rows) const {
  const std::optional<RuleCounts> worst = bar();
  Index low = 1, high = worst ? rows + 1 : 1;
  while (low < high) {
    const Index middle = low + (high - low) / 2;
    if (is_better({middle, middle, conclusion, rows}, *worst)) {
      high = middle;
    } else {
      low = middle + 1;
    }
  }
  return low;
}

bool BestRules::comes_before(const Kept& a, const Kept& b) const {
  if (is_better(a.counts, b.counts) || is_better(b.counts, a.counts))
    return is_better(a.counts, b.counts);
  return std::forward_as_tuple(a.itemset.size(), a.itemset, a.conclusion) <
         std::forward_as_tuple(b.itemset.size(), b.itemset, b.conclusion);
}

bool BestRules::offer(Index conclusion, std::span<const Index> itemset, const RuleCounts& counts) {
  const auto before = std::bind_front(&BestRules::comes_before, this);
  if (const auto worst = bar()) {
    if (!is_better(counts, *worst)) return false;
    std::ranges::pop_heap(kept_, before);
    kept_.pop_back();
  }
  kept_.push_back({counts, conclusion, {itemset.begin(), itemset.end()}});
  std::ranges::push_heap(kept_, before);
  return true;
}

void BestRules::take_all(const std::function<void(RuleBlock&)>& take) {
  constexpr std::size_t at_once = 512;
  std::ranges::sort(kept_, std::bind_front(&BestRules::comes_before, this));
  RuleBlock block;
  for (const Kept& rule : std::exchange(kept_, {})) {
    block.rules.push_back(
        {static_cast<Index>(block.itemsets.size()), rule.conclusion, rule.counts});
    block.itemsets.add_list(rule.itemset);
    if (block.rules.size() < at_once) continue;
    take(block);
    block = {};
  }
  take(block);
}

}  // namespace polyclone
