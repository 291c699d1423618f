// From a file to clean text: the one place that knows about compression, encodings and line ends.
// Clean text is UTF-8 with no byte-order mark. Each line ends in \n, and the only other control
// character is the tab.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "core/budget.hpp"
#include "polyclone/error.hpp"
#include "polyclone/formats.hpp"

namespace polyclone {

/// The limit on a file's size, before and after decompression.
inline constexpr std::size_t max_text_bytes = std::size_t{1} << 31;

/// The clean text of a file, or of standard input for "-". Throws InputError.
std::string load_text(const std::filesystem::path& path);

// The steps of `load_text`. Their errors do not name the file.
std::string load_bytes(const std::filesystem::path& path, const Budget& budget);
std::string decompress(std::string bytes, const Budget& budget);
/// Throws InputError if the bytes are a workbook, a Parquet file or the like.
void refuse_binary(std::string_view bytes);
std::string decode(std::string bytes, const std::string& encoding, const Budget& budget,
                   std::vector<std::string>& notes);

/// Appends to a growing file, within the size limit and the budget.
void append_bytes(std::string& bytes, std::string_view more, const Budget& budget);

/// How messages call a file.
std::string display_name(const std::filesystem::path& path);

/// Calls `read`, and puts the file's name in any InputError.
template <class Read>
auto naming_file(const std::string& name, Read read) {
  try {
    return read();
  } catch (const InputError& error) {
    throw InputError(error.cause(), error.remedy(), name, error.line());
  }
}

}  // namespace polyclone
