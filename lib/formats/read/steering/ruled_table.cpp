#include <algorithm>
#include <array>

#include "core/words.hpp"
#include "formats/read/steering/printouts.hpp"

namespace polyclone {
namespace {

/// The line with | and - in place of the characters that draw boxes, U+2500 to U+257F.
std::string with_plain_rules(std::string_view line) {
  constexpr std::array<std::string_view, 4> bars{"│", "┃", "║", "┆"};
  std::string plain;
  while (!line.empty()) {
    const bool draws = line.starts_with("\xe2\x94") || line.starts_with("\xe2\x95");
    plain += !draws ? line[0] : std::ranges::count(bars, line.substr(0, 3)) != 0 ? '|' : '-';
    line.remove_prefix(std::min<std::size_t>(line.size(), draws ? 3 : 1));
  }
  return plain;
}

bool is_drawn_rule(std::string_view line) {
  return line.find_first_not_of("-=+|: ") == std::string_view::npos &&
         (line.find("--") != std::string_view::npos || line.find("==") != std::string_view::npos ||
          line.find(":-") != std::string_view::npos || line.find("|-|") != std::string_view::npos);
}

/// Where the columns start below a rule such as "----  ---".
std::vector<std::size_t> starts_of_dashes(std::string_view rule) {
  std::vector<std::size_t> starts;
  for (std::size_t at = 0; at < rule.size(); ++at) {
    if (rule[at] != ' ' && (at == 0 || rule[at - 1] == ' ')) starts.push_back(at);
  }
  return starts;
}

/// Puts a bar before each column but the first. Places count characters, and not bytes.
std::string with_bars_at(std::string_view line, std::span<const std::size_t> starts) {
  std::string barred;
  std::size_t place = 0, next = 1;
  for (const char byte : line) {
    const bool is_first_byte = (byte & 0xc0) != 0x80;
    if (is_first_byte && next < starts.size() && place == starts[next]) {
      barred += '|';
      ++next;
    }
    place += is_first_byte;
    barred += byte;
  }
  return barred.append(starts.size() - next, '|');
}

bool counts_its_rows(std::string_view line) {
  if (line.starts_with('(')) line.remove_prefix(1);
  return is_digits(take_word(line)) && take_word(line).starts_with("row");
}

}  // namespace

std::optional<Printout> ruled_table(const Reading& reading) {
  constexpr std::size_t opening_lines = 5, widest = 1 << 16;
  std::string rule;
  bool barred = false, boxed = true;
  Lines opening(reading);
  for (std::size_t count = 0; count < opening_lines && opening.next_content("#%"); ++count) {
    const std::string line = with_plain_rules(opening.whole().substr(0, widest));
    if (is_drawn_rule(line)) {
      if (rule.empty()) rule = line;
    } else if (line.find('|') != std::string::npos) {
      barred = true;
      boxed &= trimmed(line).starts_with('|') && trimmed(line).ends_with('|');
    }
  }
  const std::vector<std::size_t> starts = starts_of_dashes(rule);
  if (rule.empty() || (!barred && starts.size() < 2)) return {};

  Printout table{.keeps_line_numbers = true};
  make_room(table.text, reading.text.size(), reading.budget);
  for (Lines lines(reading); lines.next(); table.text += '\n') {
    std::string line = with_plain_rules(lines.whole());
    if (lines.line().empty() || is_drawn_rule(line) ||
        (line.find('|') == std::string::npos && counts_its_rows(line))) {
      table.text += '#';
      continue;
    }
    if (!barred) line = with_bars_at(line, starts);
    std::string_view cells = trimmed(line);
    if (barred && boxed && cells.starts_with('|')) cells.remove_prefix(1);
    if (barred && boxed && cells.ends_with('|')) cells.remove_suffix(1);
    for (std::size_t bars = std::ranges::count(cells, '|'); bars > 0; --bars)
      (table.text += take_field(cells, '|')) += '\t';
    table.text += trimmed(cells);
  }
  return table;
}

}  // namespace polyclone
