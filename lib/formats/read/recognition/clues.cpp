#include "formats/read/recognition/clues.hpp"

#include <algorithm>

#include "core/words.hpp"

namespace polyclone {

Clues::Clues(const Reading& given, std::string_view name) : reading(given), seen(survey(given)) {
  constexpr std::size_t kept_lines = 16, kept_bytes = 1 << 12;
  std::filesystem::path path = lower_case(name);
  for (const std::string_view packed : {".gz", ".bz2", ".xz", ".zst", ".zstd"}) {
    if (path.extension() == packed) path.replace_extension();
  }
  extension = path.extension();
  const std::string_view text = reading.text;
  opening =
      lower_case(text.substr(std::min(text.size(), text.find_first_not_of(" \t\n")), kept_bytes));
  for (Lines at(reading); lines.size() < kept_lines && at.next_content("#%");)
    lines.push_back(at.line());
}

bool Clues::has_extension(std::string_view extensions) const {
  while (!extensions.empty()) {
    if (take_word(extensions) == extension) return true;
  }
  return false;
}

bool Clues::mostly(bool (*test)(std::string_view)) const {
  const std::size_t passed = std::ranges::count_if(lines, test);
  return passed > 0 && 2 * passed >= lines.size();
}

std::vector<std::string_view> first_words(std::string_view line, std::size_t most) {
  std::vector<std::string_view> words;
  for (line = trimmed(line); !line.empty() && words.size() < most;)
    words.push_back(take_word(line));
  return words;
}

bool is_spmf_sequence(std::string_view line) {
  line = trimmed(line.substr(0, line.find('#')));
  const auto holds = [&](const char* part) { return line.find(part) != std::string_view::npos; };
  return line.ends_with(" -1 -2") || (line.ends_with(" -1") && !holds(" 0") && holds(" -1 "));
}

std::vector<std::uint64_t> numbers_of(std::string_view line, std::size_t most) {
  std::vector<std::uint64_t> numbers;
  for (line = trimmed(line); !line.empty();) {
    const auto number = parse_digits(take_word(line));
    if (!number || numbers.size() == most) return {};
    numbers.push_back(*number);
  }
  return numbers;
}

}  // namespace polyclone
