#include "structure/rule_maker.hpp"

#include "core/big.hpp"

namespace polyclone {
namespace {

std::uint64_t units_in_one(Decimal number) {
  std::uint64_t units = 1;
  for (unsigned place = 0; place < number.places(); ++place) units *= 10;
  return units;
}

}  // namespace

RuleMaker::RuleMaker(const RowIndex& index, std::span<const Index> supports, const Options& options,
                     const Budget& budget)
    : supports_(supports),
      options_(options),
      budget_(budget),
      rows_(index.size()),
      confidence_unit_(units_in_one(options.min_confidence)),
      lift_unit_(units_in_one(options.min_lift)),
      known_(index, supports.size(),
             std::min<std::size_t>(16 << 20, budget.spare_bytes() / 8 / options.threads)) {}

bool RuleMaker::reaches_bounds(const RuleCounts& counts) const {
  const auto reaches = [](Word above, Word below, Decimal least, Word unit) {
    return DoubleWord{above} * unit >= DoubleWord{below} * static_cast<Word>(least.units());
  };
  return reaches(counts.both, counts.premise, options_.min_confidence, confidence_unit_) &&
         reaches(Word{counts.both} * counts.rows, Word{counts.premise} * counts.conclusion,
                 options_.min_lift, lift_unit_);
}

/// Whether the rule has more confidence than each that is left when `depth` more columns of the
/// premise go, from a place on.
bool RuleMaker::beats_smaller(std::span<const Index> itemset, Word hash, Index conclusion,
                              const RuleCounts& counts, std::size_t first_place,
                              std::size_t depth) {
  std::vector<Index> smaller;
  for (std::size_t place = first_place; place < itemset.size(); ++place) {
    if (itemset[place] == conclusion) continue;
    if (++tested_ % 256 == 0) budget_.check();
    smaller.assign(itemset.begin(), itemset.end());
    smaller.erase(smaller.begin() + place);
    const Word its_hash = hash - KnownSupports::hash_of(itemset[place]);
    if (depth > 1) {
      if (!beats_smaller(smaller, its_hash, conclusion, counts, place, depth - 1)) return false;
      continue;
    }
    const std::size_t at = std::ranges::find(smaller, conclusion) - smaller.begin();
    if (Word{known_.without(itemset, hash, place)} * counts.premise >=
        Word{counts.both} * known_.without(smaller, its_hash, at))
      return false;
  }
  return true;
}

void RuleMaker::shorten(std::span<const Index> itemset, Index conclusion, const RuleCounts& counts,
                        std::size_t least_size, const Offer& offer, std::size_t first_place) {
  if (itemset.size() <= least_size) return;
  budget_.check();
  Word hash = 0;
  for (const Index column : itemset) hash += KnownSupports::hash_of(column);
  std::vector<Index> smaller;
  for (std::size_t place = first_place; place < itemset.size(); ++place) {
    if (itemset[place] == conclusion || known_.without(itemset, hash, place) != counts.both)
      continue;
    smaller.assign(itemset.begin(), itemset.end());
    smaller.erase(smaller.begin() + place);
    RuleCounts its = counts;
    its.premise = known_.without(smaller, hash - KnownSupports::hash_of(itemset[place]),
                                 std::ranges::find(smaller, conclusion) - smaller.begin());
    if (reaches_bounds(its) && offer(smaller, its))
      shorten(smaller, conclusion, its, least_size, offer, place);
  }
}

RuleBlock& RuleMaker::rules_of(const Block& itemsets, Index conclusion,
                               const std::function<bool(const RuleCounts&)>& is_wanted) {
  block_.itemsets.clear();
  block_.rules.clear();
  std::vector<Word> hashes(itemsets.size);
  for (std::size_t row = 0; row < itemsets.size; ++row) {
    itemsets.set(row).for_each([&](Index column) {
      block_.itemsets.add(column);
      hashes[row] += KnownSupports::hash_of(column);
    });
    block_.itemsets.close();
    known_.remember(block_.itemsets[row], hashes[row], itemsets.supports[row]);
  }
  for (Index row = 0; row < itemsets.size; ++row) {
    const std::span<const Index> itemset = block_.itemsets[row];
    if (row % 64 == 63) budget_.check();
    for (std::size_t place = 0; place < itemset.size() && itemset.size() > 1; ++place) {
      const Index column = itemset[place];
      if (conclusion != no_index && column != conclusion) continue;
      // No premise has fewer rows than the rule, so this is the best that it can be.
      RuleCounts counts{itemsets.supports[row], itemsets.supports[row], supports_[column], rows_};
      if (!reaches_bounds(counts) || (is_wanted && !is_wanted(counts))) continue;
      counts.premise = itemset.size() == 2 ? supports_[itemset[1 - place]]
                                           : known_.without(itemset, hashes[row], place);
      bool passes = reaches_bounds(counts) && (!is_wanted || is_wanted(counts));
      // The nearest premises are the likeliest to do as well.
      for (std::size_t depth = 1; passes && options_.productive && depth < itemset.size(); ++depth)
        passes =
            counts.excess() > 0 && beats_smaller(itemset, hashes[row], column, counts, 0, depth);
      if (passes) block_.rules.push_back({row, column, counts});
    }
  }
  return block_;
}

}  // namespace polyclone
