#pragma once

#include "bits/flat_lists.hpp"
#include "bits/set_view.hpp"

namespace polyclone {

/// The numbers of an association rule.
struct RuleCounts {
  /// How many rows have all its columns; its premise; its conclusion; and how many there are.
  Index both, premise, conclusion, rows;

  bool operator==(const RuleCounts&) const = default;

  double confidence() const { return static_cast<double>(both) / premise; }
  double lift() const { return static_cast<double>(both) * rows / premise / conclusion; }
  double leverage() const { return static_cast<double>(excess()) / rows / rows; }
  /// The leverage, times the square of the rows.
  std::int64_t excess() const {
    return std::int64_t{both} * rows - std::int64_t{premise} * conclusion;
  }
};

/// Some association rules. Those of one itemset share it, and stand together, by rising conclusion.
struct RuleBlock {
  struct Rule {
    Index itemset, conclusion;
    RuleCounts counts;
  };

  /// Each has all columns of a rule, rising.
  FlatLists<Index> itemsets;
  std::vector<Rule> rules;
};

}  // namespace polyclone
