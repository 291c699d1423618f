#pragma once

#include "formats/read/reading.hpp"

namespace polyclone {

std::span<const std::string> names_in(const Input& input);

/// Has `read` go through a file that says more about the input. Its errors, and the notes that it
/// adds to the input's, get the file's name.
void read_second_file(const std::filesystem::path& path, Input& input, const Limits& limits,
                      const std::function<void(const Reading&)>& read);

}  // namespace polyclone
