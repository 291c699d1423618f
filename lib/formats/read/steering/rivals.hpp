// The other ways in which a file may be read. Each is tried before a message names it.
#pragma once

#include "formats/read/steering/steered.hpp"

namespace polyclone {

struct Rival {
  /// When it is the right reading, such as "each line lists items".
  std::string condition;
  /// All that it takes, with those that the user gave.
  ReadOptions options;
  /// Whether the file shows signs of it, so that a reading without it deserves a note.
  bool likely = false;
};

/// What the first lines suggest. `input` is what the options gave, and null if they gave an error.
std::vector<Rival> suggest_rivals(const Document& document, const ReadOptions& options,
                                  const Input* input);

}  // namespace polyclone
