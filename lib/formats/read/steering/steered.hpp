// The one place where `skip`, `labels`, `missing` and `transpose` act, around a format's reader.
#pragma once

#include "formats/read/reading.hpp"

namespace polyclone {

/// A file's clean text, which may be read in several ways.
struct Document {
  std::string_view text;
  const std::string& name;
  const Budget& budget;
};

Input read_steered(const Document& document, const ReadOptions& options);

/// The text below its first lines.
std::string_view without_lines(std::string_view text, std::size_t count);

/// Whether the format is lines of cells, with nothing that announces it.
bool is_plain(Format format);
/// Whether the text is in such a format, or in none that is known.
bool is_plain(const Reading& reading, const std::string& name);

}  // namespace polyclone
