// The punctuation of a file of sets: comments, brackets and separators.
#pragma once

#include "formats/read/reading.hpp"

namespace polyclone {

/// How one file writes its sets.
class SetSyntax {
 public:
  explicit SetSyntax(const Reading& reading);

  /// A space, or the mark between items that may themselves have spaces, as in "whole milk,eggs".
  char separator() const { return separator_; }

  /// The line without its comment, the brackets around it, and separators at its ends.
  std::string_view set_text(std::string_view line) const;

 private:
  char find_separator(const Reading& reading) const;

  /// Parentheses may belong to an item, so they are brackets only if every line has them.
  bool tuples_;
  char separator_;
};

/// Whether a set's text starts with a bracket that is never closed, not even as in "[0,10)".
bool is_left_open(std::string_view set);

/// Whether the mark stands in the text, outside quotes.
bool separates(std::string_view text, char mark);

}  // namespace polyclone
