// What the columns of a CSV file hold.
#pragma once

#include <bitset>

#include "formats/read/sheets/csv_records.hpp"

namespace polyclone {

/// A set of `CellValue::Kind`.
using Kinds = unsigned;
constexpr Kinds only(CellValue::Kind kind) { return 1U << static_cast<unsigned>(kind); }

struct ColumnProfile {
  void add(const Field& field, std::size_t line, unsigned domain);

  /// Whether it holds labels. Beside each other or a word, the letters "x" and "y" are labels too.
  bool is_text() const {
    const bool all_distinct = empty_line == 0 && words + letters.count() == filled;
    return 2 * words > filled ||
           (all_distinct && (words > 0 || (mixes_letters() && !beside_letters)));
  }
  /// Whether it has both a cross and a letter such as Y, which no one spelling of values has.
  bool mixes_letters() const {
    constexpr Kinds both = only(CellValue::Kind::cross) | only(CellValue::Kind::letter);
    return (kinds & both) == both;
  }

  std::size_t filled = 0, words = 0;
  /// The spellings of its values, and of its zeros alone.
  Kinds kinds = 0, zero_kinds = 0;
  bool bare_values = false;
  /// Whether the table has a column whose values are letters.
  bool beside_letters = false;
  std::bitset<32> letters;
  /// The first cell that is no value of the domain, and the first that is empty or a dot. Lines
  /// are 0 for none.
  std::string_view misfit;
  std::size_t misfit_line = 0, empty_line = 0;
};

}  // namespace polyclone
