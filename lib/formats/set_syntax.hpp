// The punctuation of a file of sets: comments, brackets and separators.
#pragma once

#include "formats/reading.hpp"

namespace polyclone {

/// The line without its comment, the brackets around it, and separators at its ends.
std::string_view set_text(std::string_view line);

/// Whether a set's text starts with a bracket that is never closed.
bool is_left_open(std::string_view set);

/// Whether the mark stands in the text, outside quotes.
bool separates(std::string_view text, char mark);

/// A space, or the mark between items that may themselves have spaces, as in "whole milk,eggs".
char item_separator(const Reading& reading);

}  // namespace polyclone
