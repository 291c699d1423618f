#pragma once

#include "formats/read/reading.hpp"

namespace polyclone {

/// Counts of the first lines, by what each could be.
struct Survey {
  std::size_t lines = 0;
  std::size_t rows = 0;         ///< values of the domain alone
  std::size_t digits = 0;       ///< single digits alone, in the domain or not
  std::size_t unlike_sets = 0;  ///< with a star, a value twice, or a long run of digits alone
  std::size_t unlike_rows = 0;  ///< the empty set, or a number too large for a value beside others
  std::size_t tabular = 0;      ///< with a comma, semicolon, bar or tab, and a last cell of a table
  std::size_t valued = 0;       ///< with as many of those marks as the first, and some value
  std::size_t worded = 0;       ///< with something other than a number
  std::size_t several = 0;      ///< with more than one word
  std::size_t bracketed = 0;
  std::size_t crosses = 0;  ///< of X and dots alone
  std::size_t marks = 0;    ///< of X and separators alone
  std::size_t length_changes = 0;
  std::size_t cells = 0;  ///< of each line, if all have as many and look like a table
  bool first_is_text = false;
  bool quoted_header = false;  ///< the first line is quoted, and all others are bare values

  bool all_rows() const { return rows == lines && length_changes == 0; }
  bool most(std::size_t count) const { return 2 * count >= lines; }
};

Survey survey(const Reading& reading);

}  // namespace polyclone
