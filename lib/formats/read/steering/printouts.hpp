// Tables that were laid out for the eye, rewritten as plain rows.
#pragma once

#include "formats/read/reading.hpp"

namespace polyclone {

struct Printout {
  /// Tabs separate the cells.
  std::string text;
  /// Whether the first row names the columns, where the layout shows it.
  std::optional<bool> header;
  bool keeps_line_numbers = false;
};

/// A table between rules, as Markdown, Org, database shells and `tabulate` draw it.
std::optional<Printout> ruled_table(const Reading& reading);
/// A matrix or a data frame as R, pandas, Julia, MATLAB and Octave print it, without brackets.
std::optional<Printout> console_table(const Reading& reading);

inline std::optional<Printout> printout_in(const Reading& reading) {
  std::optional<Printout> ruled = ruled_table(reading);
  return ruled ? std::move(ruled) : console_table(reading);
}

}  // namespace polyclone
