#include "run/shortlists.hpp"

#include <utility>

#include <boost/sort/spreadsort/integer_sort.hpp>

namespace polyclone {

Ranks::Ranks(const Query& query, const Problem& problem) : query_(query) {
  if (query.ranked() == &Criteria::weight) {
    for (const Weight weight : query.weighting.by_column)
      (weight < 0 ? scores_.least : scores_.most) += weight;
  } else {
    scores_.most = static_cast<Weight>(query.order == Order::support ? problem.table()->size()
                                                                     : problem.names().size());
  }
}

Weight Ranks::of(const Block& results, std::size_t row, BitRow& room) const {
  if (query_.order == Order::support) return turned(results.supports[row]);
  const SetView ones = nonzero(results, row, room);
  const bool by_size = query_.order == Order::largest || query_.order == Order::smallest;
  return turned(by_size ? static_cast<Weight>(ones.size()) : query_.weighting.of(ones));
}

Decimal Ranks::shown(Weight rank) const {
  return {turned(rank), query_.ranked() == &Criteria::weight ? query_.weighting.places : 0};
}

Criteria Ranks::criteria(Interval ranks) const {
  Criteria wanted = query_.wanted;
  Interval& scores = wanted.*query_.ranked() = turned(ranks);
  if (scores.most == scores_.most) scores.most = Interval::endless;
  return wanted;
}

void BestRanks::offer(const Block& results) {
  for (std::size_t row = 0; row < results.size; ++row) {
    const Weight rank = ranks_.of(results, row, room_);
    if (rank < from_ || rank >= cutoff_) continue;
    BlockStore& store = kept_[rank];
    if (store.size() != 0) bytes_ -= store.bytes();
    store.add(results, row);
    bytes_ += store.bytes();
    ++size_;
    while (size_ - kept_.rbegin()->second.size() >= wanted_) drop_worst();
    if (size_ >= wanted_) cutoff_ = kept_.rbegin()->first;
    while (bytes_ > most_bytes_) drop_worst();
  }
}

void BestRanks::drop_worst() {
  const auto worst = kept_.extract(std::prev(kept_.end()));
  cutoff_ = worst.key();
  size_ -= worst.mapped().size();
  bytes_ -= worst.mapped().bytes();
}

void FirstInOrder::begin_pass(std::uint64_t wanted) {
  wanted_ = wanted;
  last_.reset();
  if (kept_.size() == 0) return;
  BlockStore next;
  next.add(kept_.view(), kept_.size() - 1);
  kept_ = std::move(next);
  given_ = 1;
}

void FirstInOrder::offer(const Block& results) {
  for (std::size_t row = 0; row < results.size; ++row) {
    const std::size_t added = kept_.size();
    kept_.add(results, row);
    if ((given_ != 0 && kept_.compare(added, 0) <= 0) ||
        (last_ && kept_.compare(added, *last_) > 0)) {
      kept_.truncate(added);
      continue;
    }
    const std::size_t half = (kept_.size() - given_) / 2;
    if (half != 0 && (half >= wanted_ || kept_.bytes() > most_bytes_)) {
      keep_first(half);
      last_ = kept_.size() - 1;
    }
  }
}

Block FirstInOrder::end_pass() {
  keep_first(kept_.size() - given_);
  Block sorted = kept_.view();
  sorted.drop_front(given_);
  return sorted;
}

void FirstInOrder::keep_first(std::size_t count) {
  std::vector<std::pair<Word, Index>> order(kept_.size());
  for (Index row = 0; row < order.size(); ++row) order[row] = {kept_.prefix(row), row};
  boost::sort::spreadsort::integer_sort(
      order.begin(), order.end(), [](const auto& entry, unsigned by) { return entry.first >> by; },
      std::less());
  for (auto run = order.begin(); run != order.end();) {
    const auto end =
        std::find_if(run, order.end(), [&](auto& next) { return next.first != run->first; });
    std::sort(std::exchange(run, end), end,
              [&](auto& a, auto& b) { return kept_.compare(a.second, b.second) < 0; });
  }
  order.resize(given_ + count);
  const BlockStore all = std::exchange(kept_, {});
  const Block rows = all.view();
  for (const auto& [prefix, row] : order) kept_.add(rows, row);
}

}  // namespace polyclone
