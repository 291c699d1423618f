#include "boolean/queries/supersets.hpp"

#include <ranges>

namespace polyclone {

std::vector<Index> distinct_by_size(const SetFamily& sets, std::span<const Index> chosen,
                                    const Budget& budget) {
  struct Entry {
    Index gaps;
    Word hash;
    Index place;
    auto operator<=>(const Entry&) const = default;
  };
  std::vector<Entry> entries;
  for (Index place = 0; place < chosen.size(); ++place) {
    if (place % 256 == 0) budget.check();
    const SetView members = sets[chosen[place]];
    Word hash = 0;
    (members.is_mostly_full() ? ~members : members).for_each([&](Index member) {
      hash = std::rotl(hash + member + 1, 29) * 0x9E3779B97F4A7C15;
    });
    entries.push_back({static_cast<Index>((~members).size()), hash, place});
  }
  std::sort(entries.begin(), entries.end());

  std::vector<Index> distinct;
  for (std::size_t at = 0, alike = 0; at < entries.size(); ++at) {
    if (at > 0 &&
        (entries[at].gaps != entries[at - 1].gaps || entries[at].hash != entries[at - 1].hash))
      alike = distinct.size();
    const Index next = chosen[entries[at].place];
    const auto is_equal = [&](Index other) { return sets[next].is_subset_of(sets[other]); };
    if (std::ranges::none_of(std::span(distinct).subspan(alike), is_equal))
      distinct.push_back(next);
  }
  return distinct;
}

Supersets::Supersets(const SetFamily& sets, std::span<const Index> chosen, const Budget& budget)
    : sets_(sets.width()), holder_bits_(sets.width()), by_gap_(sets.width()) {
  for (const Index each : chosen) sets_.add(sets[each]);
  holders_ = sets_.transposed(budget);
  for (Index column = 0; column < sets.width(); ++column) {
    const SetView holders = holders_[column];
    if (!holders.is_list() && !(~holders).is_list()) holder_bits_[column] = holders.to_bits();
  }
  for (Index each = 0; each < sets_.size() && (~sets_[each]).is_list(); ++each) {
    if (sets_[each].full()) continue;
    const auto support = [&](Index column) { return holders_[column].size(); };
    by_gap_[std::ranges::max((~sets_[each]).list(), {}, support)].push_back(each);
  }
}

bool Supersets::any(SetView inner, const std::function<bool(SetView)>& accept) {
  const auto numbers = std::views::iota(Index{0}, static_cast<Index>(sets_.size()));
  const Index larger = std::ranges::partition_point(
                           numbers, [&](Index each) { return sets_[each].size() > inner.size(); }) -
                       numbers.begin();
  if (larger == 0) return false;
  const Try attempt = [&](Index each) {
    return inner.is_subset_of(sets_[each]) && accept(sets_[each]);
  };
  return (~inner).is_list() ? any_by_gaps(inner, larger, attempt)
                            : any_by_members(inner, larger, attempt);
}

bool Supersets::any_by_gaps(SetView inner, Index larger, const Try& attempt) const {
  if (sets_[0].full() && attempt(0)) return true;
  for (const Index gap : (~inner).list()) {
    for (const Index each : by_gap_[gap]) {
      if (each >= larger) break;
      if (attempt(each)) return true;
    }
  }
  return false;
}

bool Supersets::any_by_members(SetView inner, Index larger, const Try& attempt) {
  SetView rarest = SetView::all(sets_.size());
  sieves_.clear();
  inner.for_each([&](Index column) {
    if (holders_[column].size() < rarest.size()) rarest = holders_[column];
    if (!holder_bits_[column].empty()) sieves_.push_back(column);
  });
  if (rarest.is_list()) {
    for (const Index each : rarest.list()) {
      if (each >= larger) break;
      if (attempt(each)) return true;
    }
    return false;
  }
  std::ranges::sort(sieves_, {}, [&](Index column) { return holders_[column].size(); });
  for (std::size_t at = 0; at < words_for(larger); ++at) {
    Word left = low_bits(larger - at * word_bits);
    for (std::size_t sieve = 0; sieve < sieves_.size() && left != 0; ++sieve)
      left &= holder_bits_[sieves_[sieve]][at];
    for (const Index offset : ones(left)) {
      if (attempt(at * word_bits + offset)) return true;
    }
  }
  return false;
}

}  // namespace polyclone
