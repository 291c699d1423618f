#pragma once

#include <array>

#include "polyclone/formats.hpp"
#include "polyclone/options.hpp"
#include "solver/rule_block.hpp"

namespace polyclone {

/// Turns association rules into lines of `sets`, `csv` or `jsonl`. Threads share it.
class RuleFormatter {
 public:
  /// Throws InputError for another format.
  RuleFormatter(Format format, std::span<const std::string> names, Show show);

  const std::string& header() const { return header_; }
  /// The text lives in `buffer`, which only grows.
  std::string_view format(const RuleBlock& block, std::vector<char>& buffer) const;

 private:
  char* append_ending(const RuleCounts& counts, char* out) const;

  Format format_;
  std::string header_;
  /// By column: as an item with its separator, and as the conclusion with what leads up to it.
  std::vector<std::string> items_, conclusions_;
  /// What stands before the support, the confidence, the lift and the leverage, if they are shown.
  std::array<std::string, 4> labels_;
};

}  // namespace polyclone
