// A matrix as programs print it: in brackets, or below its size.
#pragma once

#include "formats/read/recognition/clues.hpp"

namespace polyclone {

/// Walks through the innermost lists of a text in brackets, as NumPy, Sage, GAP, MATLAB,
/// Mathematica and JSON write a matrix. A row may span lines.
class PrintedRows {
 public:
  /// Nothing unless the text starts with a bracket, perhaps after `array(` or `G :=`.
  static std::optional<PrintedRows> open(const Reading& reading);

  /// Fills `values` with the next row, if there is one.
  bool next(std::vector<std::string_view>& values);
  const Lines& lines() const { return lines_; }

 private:
  PrintedRows(const Lines& lines, std::string_view rest) : lines_(lines), rest_(rest) {}

  std::string_view take_value();

  Lines lines_;
  std::string_view rest_;  // of the line
  std::size_t depth_ = 0, row_depth_ = 0;
  bool ended_ = false;
};

/// Whether the text starts with a list of lists of values, which no other format does.
bool announces_printed_matrix(const Clues& clues);

/// How many first lines give the numbers of rows and columns of what follows, and cannot be rows
/// themselves. If `unlike_sets`, the rows must also be plainly no sets.
std::size_t size_lines_of(const Reading& reading, bool unlike_sets = false);

}  // namespace polyclone
