// What `labels`, `missing` and `transpose` do to the text of a table, before its format is found.
#pragma once

#include "formats/read/reading.hpp"

namespace polyclone {

struct EditedCells {
  /// Its lines keep their numbers.
  std::string text;
  /// One for each line that may be a row. Titles and a header come first, so the last ones count.
  std::vector<std::string> labels;
  bool found_by_name = false;
  /// The rows that have no cell left. They are the only blank lines.
  std::size_t emptied = 0;
};

/// The text without the column of labels, and with the missing cells empty.
EditedCells edit_cells(const Reading& reading);

/// The sheet with its rows as columns.
std::string transposed_cells(const Reading& reading);

}  // namespace polyclone
