// Unicode spells an accented letter as one character or as several. Both are the same name.
#pragma once

#include <algorithm>
#include <string>
#include <string_view>

namespace polyclone {

inline bool is_ascii(std::string_view text) {
  return std::ranges::all_of(text, [](char c) { return (c & 0x80) == 0; });
}

/// The normal form C, by which names are compared. What is not UTF-8 stays as it is.
std::string composed(std::string_view text);

}  // namespace polyclone
