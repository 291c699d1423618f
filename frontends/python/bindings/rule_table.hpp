// Association rules as columns of numbers, which are gathered without Python.
#pragma once

#include <algorithm>
#include <cstdint>
#include <polyclone/structure.hpp>
#include <span>
#include <vector>

namespace polyclone::python {

/// Numbers sets as they first come. They lie in one array, since a standard map's nodes would take
/// as long as the search.
class DistinctSets {
 public:
  std::size_t size() const { return starts_.size() - 1; }

  std::span<const Column> operator[](std::size_t number) const {
    return std::span(columns_).subspan(starts_[number], starts_[number + 1] - starts_[number]);
  }

  std::uint32_t number_of(std::span<const Column> set) {
    std::uint32_t& slot = slot_for(set);
    if (slot != vacant) return slot;
    const std::uint32_t number = slot = size();
    columns_.insert(columns_.end(), set.begin(), set.end());
    starts_.push_back(columns_.size());
    if (4 * size() > slots_.size()) {
      slots_.assign(4 * slots_.size(), vacant);
      for (std::size_t known = 0; known < size(); ++known) slot_for((*this)[known]) = known;
    }
    return number;
  }

 private:
  static constexpr std::uint32_t vacant = ~std::uint32_t{0};

  std::uint32_t& slot_for(std::span<const Column> set) {
    std::uint64_t hash = 0;
    for (const Column column : set) hash = (hash + column + 1) * 0x9E3779B97F4A7C15;
    for (std::size_t at = hash >> 32;; ++at) {
      std::uint32_t& slot = slots_[at & (slots_.size() - 1)];
      if (slot == vacant || std::ranges::equal((*this)[slot], set)) return slot;
    }
  }

  std::vector<Column> columns_;
  std::vector<std::size_t> starts_{0};
  std::vector<std::uint32_t> slots_ = std::vector(64, vacant);
};

struct RuleTable {
  /// The numbers in `sets` of the premise and the conclusion, then how many rows have both, the
  /// premise and the conclusion.
  static constexpr std::size_t fields = 5;

  explicit RuleTable(Stream<Association>& rules) {
    for (const Association& rule : rules) {
      numbers.push_back(sets.number_of(rule.premise));
      numbers.push_back(sets.number_of({&rule.conclusion, 1}));
      for (const std::size_t rows : {rule.support, rule.premise_support, rule.conclusion_support})
        numbers.push_back(rows);
    }
  }

  DistinctSets sets;
  /// The fields of one rule after another.
  std::vector<std::uint32_t> numbers;
};

}  // namespace polyclone::python
