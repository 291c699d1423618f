#include "side/sacrifice.hpp"

namespace polyclone {
namespace {

__extension__ using WeightProduct = __int128;

}  // namespace

Sacrifice::Sacrifice(const Side& side, const Measure& measure, bool wanted) {
  std::span<const Addend> longest;
  for (std::size_t sum = 0; sum < side.size(); ++sum) {
    if (side.sum(sum).size() > longest.size() && side.least(sum) > 1)
      longest = side.sum(sum_ = sum);
  }
  for (const Addend addend : longest) {
    const Weight loss = (addend.literal > 0) == wanted ? 0 : measure[std::abs(addend.literal) - 1];
    offers_.push_back({addend, loss});
  }
  std::ranges::stable_sort(offers_, [](const Offer& a, const Offer& b) {
    return WeightProduct{a.loss} * b.addend.factor < WeightProduct{b.loss} * a.addend.factor;
  });
}

Weight Sacrifice::least(const SideState& state) const {
  Weight missing = offers_.empty() ? 0 : state.missing(sum_), lost = 0;
  for (const auto& [addend, loss] : offers_) {
    if (missing <= 0) break;
    if (state.truth(addend.literal) != 0) continue;
    lost += addend.factor <= missing
                ? loss
                : static_cast<Weight>(WeightProduct{loss} * missing / addend.factor);
    missing -= addend.factor;
  }
  return lost;
}

int Sacrifice::dearest(const SideState& state) const {
  if (offers_.empty() || state.missing(sum_) <= 0) return 0;
  for (auto offer = offers_.rbegin(); offer != offers_.rend() && offer->loss != 0; ++offer) {
    if (state.truth(offer->addend.literal) == 0) return -offer->addend.literal;
  }
  return 0;
}

}  // namespace polyclone
