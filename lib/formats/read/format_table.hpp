#pragma once

#include "formats/read/reading.hpp"

namespace polyclone {

/// The format that `read_in_format` would take. Nothing if it would refuse the file for that.
std::optional<Format> found_format(const Reading& reading, const std::string& name);

/// Finds the format, unless the options name it, and fills `reading.input` by its reader.
/// `clean` may change the text for that format first, and gives the text to read.
void read_in_format(const Reading& reading, const std::string& name,
                    const std::function<std::string_view(bool has_json_strings)>& clean);

}  // namespace polyclone
