#include "run/parts.hpp"

#include <queue>
#include <tuple>

namespace polyclone {
namespace {

constexpr std::size_t parts_per_cut = 64, most_parts = 1 << 22;

}  // namespace

Parts::Parts(const Assignment& fixed) : parts_{{1, 0, 0}} { add_cut(fixed, {}); }

Parts::Parts(const Search& search, const Assignment& fixed, std::size_t cuts, const Budget& budget)
    : Parts(fixed) {
  const auto lighter = [](Part a, Part b) {
    return std::tie(a.weight, b.cut, b.position) < std::tie(b.weight, a.cut, a.position);
  };
  std::priority_queue<Part, std::vector<Part>, decltype(lighter)> open(lighter, parts_);
  parts_.clear();
  // Cuts into few parts count for less. A cut into very many is followed by a few more all the
  // same, since its parts may be very uneven.
  const std::size_t enough = std::min(cuts * parts_per_cut, most_parts);
  for (std::size_t made = 0;
       !open.empty() && made < cuts && (open.size() < enough || made < cuts / 8); ++made) {
    budget.check();
    const Part heaviest = open.top();
    open.pop();
    Assignment assignment = fixed_by(heaviest);
    Split split = search.split(assignment);
    if (split.pivots.empty()) {
      parts_.push_back(heaviest);
      continue;
    }
    for (Index position = 0; position < split.weights.size(); ++position) {
      if (split.weights[position] > 0)
        open.push({split.weights[position], static_cast<Index>(cuts_->size()), position});
    }
    add_cut(std::move(assignment), std::move(split.pivots));
  }
  for (; !open.empty(); open.pop()) parts_.push_back(open.top());
}

void Parts::add_cut(Assignment fixed, std::vector<Literal> pivots) {
  Cut& cut = cuts_->emplace_back(Cut{std::move(pivots), {}});
  for (std::size_t position = 0; position <= cut.pivots.size(); ++position) {
    if (position % cut.stride() == 0) cut.milestones.push_back(fixed);
    if (position < cut.pivots.size()) fixed.add(~cut.pivots[position]);
  }
}

Assignment Parts::fixed_by(Part part) const {
  const Cut& cut = (*cuts_)[part.cut];
  const std::size_t milestone = part.position / cut.stride();
  Assignment fixed = cut.milestones[milestone];
  for (std::size_t at = milestone * cut.stride(); at < part.position; ++at)
    fixed.add(~cut.pivots[at]);
  if (part.position < cut.pivots.size()) fixed.add(cut.pivots[part.position]);
  return fixed;
}

Parts Parts::shard(Shard shard) const {
  Parts kept = *this;
  kept.parts_.clear();
  for (std::size_t index = 0; index < parts_.size(); ++index) {
    const std::size_t seat = index % (2 * shard.count);
    if (std::min<std::size_t>(seat, 2 * shard.count - 1 - seat) + 1 == shard.index)
      kept.parts_.push_back(parts_[index]);
  }
  return kept;
}

}  // namespace polyclone
