#include "compile/parts.hpp"

#include <set>

namespace polyclone {

struct Part::Cut {
  Cut(Assignment fixed, std::vector<Literal> its_pivots) : pivots(std::move(its_pivots)) {
    for (const Literal pivot : pivots) {
      const std::size_t words = std::max(fixed.ones.size(), words_for(pivot.variable() + 1));
      for (const bool value : {false, true}) fixed.side(value).resize(words);
    }
    for (std::size_t position = 0; position <= pivots.size(); ++position) {
      if (position % stride() == 0) milestones.push_back(fixed);
      if (position < pivots.size()) fixed.add(~pivots[position]);
    }
  }

  std::size_t stride() const { return 64 + pivots.size() / 256; }

  std::vector<Literal> pivots;
  /// What is fixed before every few pivots.
  std::vector<Assignment> milestones;
};

Part::Part(const Assignment& fixed)
    : Part(std::make_shared<Cut>(fixed, std::vector<Literal>()), 0, 1) {}

Part::Part(std::shared_ptr<const Cut> cut, std::size_t position, double its_weight)
    : weight(its_weight), cut_(std::move(cut)), position_(position) {}

Assignment Part::fixed() const {
  const std::size_t milestone = position_ / cut_->stride();
  Assignment values = cut_->milestones[milestone];
  for (std::size_t at = milestone * cut_->stride(); at < position_; ++at)
    values.add(~cut_->pivots[at]);
  if (position_ < cut_->pivots.size()) values.add(cut_->pivots[position_]);
  return values;
}

std::optional<Parts> Part::cut(const Search& search, const Budget& budget) const {
  budget.check();
  Assignment values = fixed();
  Split split = search.split(values, budget);
  if (split.pivots.empty()) return std::nullopt;
  const auto shared = std::make_shared<Cut>(std::move(values), std::move(split.pivots));
  Parts parts;
  for (std::size_t position = 0; position < split.weights.size(); ++position) {
    if (split.weights[position] > 0) parts.push_back({shared, position, split.weights[position]});
  }
  return parts;
}

Parts cut_for_shards(const Search& search, const Assignment& fixed, unsigned shards,
                     const Budget& budget) {
  constexpr std::size_t cuts_per_shard = 64, most_cuts = 1 << 15;
  constexpr std::size_t parts_per_cut = 64, most_parts = 1 << 21;
  const std::size_t cuts =
      std::min(cuts_per_shard * shards, std::max<std::size_t>(most_cuts, shards));
  // Cuts into few parts count for less. A cut into very many is followed by a few more all the
  // same, since its parts may be very uneven.
  const std::size_t enough = std::min(cuts * parts_per_cut, most_parts);

  std::multiset<Part, Heavier> open{Part(fixed)};
  Parts parts;
  for (std::size_t made = 0;
       !open.empty() && made < cuts && (open.size() < enough || made < cuts / 8); ++made) {
    const Part heaviest = open.extract(open.begin()).value();
    if (const auto pieces = heaviest.cut(search, budget)) {
      open.insert(pieces->begin(), pieces->end());
    } else {
      parts.push_back(heaviest);
    }
  }
  parts.insert(parts.end(), open.begin(), open.end());
  return parts;
}

Parts deal(const Parts& parts, Shard shard) {
  Parts hand;
  for (std::size_t index = 0; index < parts.size(); ++index) {
    const std::size_t seat = index % (2 * shard.count);
    if (std::min<std::size_t>(seat, 2 * shard.count - 1 - seat) + 1 == shard.index)
      hand.push_back(parts[index]);
  }
  return hand;
}

}  // namespace polyclone
