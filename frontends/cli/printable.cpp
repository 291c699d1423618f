#include "printable.hpp"

#include <fmt/format.h>

namespace polyclone::cli {

std::string printable(std::string_view text) {
  std::string shown;
  for (std::size_t at = 0; at < text.size(); ++at) {
    // U+0080 to U+009F take two bytes, of which the second is the code.
    const bool high = text[at] == '\xC2' && at + 1 < text.size() && (text[at + 1] & 0xE0) == 0x80;
    if (high) ++at;
    const unsigned code = static_cast<unsigned char>(text[at]);
    if (high || code == 0x7F || (code < ' ' && code != '\t' && code != '\n')) {
      shown += fmt::format("\\u{:04x}", code);
    } else {
      shown += text[at];
    }
  }
  return shown;
}

std::string printable_name(std::string_view name) {
  if (name.find('\n') == std::string_view::npos && printable(name) == name)
    return std::string(name);
  std::string quoted = "\"";
  for (const char letter : name) {
    if (letter == '"' || letter == '\\' || letter == '\n' || letter == '\t') quoted += '\\';
    quoted += letter == '\n' ? 'n' : letter == '\t' ? 't' : letter;
  }
  return printable(quoted) + '"';
}

}  // namespace polyclone::cli
