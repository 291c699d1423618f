// Association rules as columns of numbers, which are gathered without Python.
#pragma once

#include <cstdint>
#include <polyclone/structure.hpp>
#include <unordered_map>
#include <vector>

namespace polyclone::python {

class RuleTable {
 public:
  /// The places in `sets` of the premise and the conclusion, then how many rows have both, the
  /// premise and the conclusion.
  static constexpr std::size_t fields = 5;

  explicit RuleTable(Stream<Association>& rules) {
    std::vector<Column> conclusion(1);
    for (const Association& rule : rules) {
      conclusion[0] = rule.conclusion;
      for (const std::size_t field : {place_of(rule.premise), place_of(conclusion), rule.support,
                                      rule.premise_support, rule.conclusion_support})
        numbers.push_back(static_cast<std::uint32_t>(field));
    }
  }

  /// Each distinct premise and conclusion. Many rules share one.
  std::vector<const std::vector<Column>*> sets;
  /// The fields of one rule after another.
  std::vector<std::uint32_t> numbers;

 private:
  struct Hash {
    std::size_t operator()(const std::vector<Column>& set) const {
      std::uint64_t hash = 0;
      for (const Column column : set) hash = (hash + column + 1) * 0x9E3779B97F4A7C15;
      return hash;
    }
  };

  std::size_t place_of(const std::vector<Column>& set) {
    const auto [entry, is_new] = places_.try_emplace(set, sets.size());
    if (is_new) sets.push_back(&entry->first);
    return entry->second;
  }

  std::unordered_map<std::vector<Column>, std::size_t, Hash> places_;
};

}  // namespace polyclone::python
