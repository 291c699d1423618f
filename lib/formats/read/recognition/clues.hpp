// What a format looks at to say how well a file fits it.
#pragma once

#include "formats/read/recognition/survey.hpp"

namespace polyclone {

/// The best fit wins, and a tie is an error.
enum class Fit {
  no,
  possible,
  likely,
  plain,
  hinted,     ///< by an extension that other files have too
  announced,  ///< by a header, or by a structure that cannot be chance
  named,      ///< by an extension of its own
  certain     ///< in spite of the extension
};

constexpr Fit when(bool holds, Fit fit) { return holds ? fit : Fit::no; }

struct Clues {
  Clues(const Reading& given, std::string_view name);

  /// The extensions that matrices and sets share with each other, and with much else.
  bool is_txt() const { return extension == ".txt"; }
  bool is_dat() const { return extension == ".dat"; }
  /// Whether the extension is among these, which stand between spaces.
  bool has_extension(std::string_view extensions) const;

  /// The first lines that are not blank or comments, and nothing past their end.
  std::string_view line(std::size_t index) const {
    return index < lines.size() ? lines[index] : "";
  }
  /// Whether there are some, and at least half pass the test.
  bool mostly(bool (*test)(std::string_view line)) const;

  const Reading& reading;
  /// In lower case, and without that of a compressor.
  std::string extension;
  /// The start of the text, in lower case, from its first character that is no space.
  std::string opening;
  std::vector<std::string_view> lines;
  Survey seen;
};

/// The first `most` words of a line.
std::vector<std::string_view> first_words(std::string_view line, std::size_t most = 64);
/// Such as "1 2 -1 3 -1 -2".
bool is_spmf_sequence(std::string_view line);
/// Nothing unless the line has from one to `most` words, all of digits.
std::vector<std::uint64_t> numbers_of(std::string_view line, std::size_t most);

}  // namespace polyclone
