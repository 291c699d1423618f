#include "formats/read/recognition/survey.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "core/words.hpp"
#include "formats/text/cell_value.hpp"
#include "formats/text/quoting.hpp"

namespace polyclone {
namespace {

constexpr std::size_t sampled_bytes = 1 << 12, least_sampled_lines = 8;

bool is_mark(char c) { return c == ',' || c == ';' || c == '\t' || c == '|'; }

std::vector<std::string_view> words_of(std::string_view line) {
  constexpr std::string_view gaps = " \t,;|[]()";
  std::vector<std::string_view> words;
  for (std::size_t at = line.find_first_not_of(gaps);
       at != std::string_view::npos && words.size() < sampled_bytes;) {
    std::size_t end = line.find_first_of(gaps, at);
    std::string_view word = line.substr(at, end - at);
    if (std::string_view rest = line.substr(at); word[0] == '"' && take_json_string(rest)) {
      end = line.size() - rest.size();
      word = line.substr(at + 1, end - at - 2);
    }
    if (!word.empty()) words.push_back(word);
    at = line.find_first_not_of(gaps, end);
  }
  return words;
}

/// A fraction, or a run of bits.
bool is_unlike_an_item(std::string_view word) {
  if (word.find_first_not_of("01") != std::string_view::npos)
    return parse_decimal(word) && !parse_whole(word);
  return word.size() > (word[0] == '0' ? 1 : 3);
}

/// Items may be single letters, so those do not count, but for an X in a line with empty cells.
bool has_value(std::span<const std::string_view> words, bool has_gaps, unsigned domain) {
  return std::ranges::any_of(words, [&](std::string_view word) {
    const CellValue cell = parse_cell(word);
    return cell.fits(domain) && cell.kind != CellValue::Kind::letter &&
           (has_gaps || cell.kind != CellValue::Kind::cross);
  });
}

/// How many cells a line of a table would have: 0 unless all after the first are empty or values.
std::size_t cells_in(std::string_view line, bool is_header, unsigned domain) {
  const std::size_t first_mark = line.find_first_of(",;|");
  if (first_mark == std::string_view::npos) return 0;
  const char mark = line[first_mark];
  const std::size_t cells = 1 + std::ranges::count(line, mark);
  for (line.remove_prefix(first_mark + 1); !is_header && !line.empty();) {
    if (!parse_cell(take_field(line, mark)).fits(domain)) return 0;
  }
  return cells;
}

}  // namespace

Survey survey(const Reading& reading) {
  const unsigned domain = reading.options.domain;
  Survey seen;
  std::size_t bytes = 0, last_length = 0, first_marks = 0, first_size = 0;
  for (Lines lines(reading); (bytes < sampled_bytes || seen.lines < least_sampled_lines) &&
                             lines.next_content(sets_comments);) {
    const std::string_view line = lines.line().substr(0, lines.line().find('#'));
    std::vector<std::string_view> words = words_of(line);
    // GAP displays 0 as a dot.
    if (words.size() > 1 && line.find_first_not_of("1. ") == std::string_view::npos)
      std::ranges::replace(words, std::string_view("."), std::string_view("0"));
    if (words.empty()) continue;
    bytes += line.size();
    const std::string_view first = words[0];
    const bool packed =
        words.size() == 1 && first.find_first_not_of("0123456789*") == std::string_view::npos;
    bool fits = true, single = true, worded = false, telling = false;
    const bool empty_set = trimmed(line) == "{}";
    bool large = false;
    if (packed) {
      fits = std::ranges::all_of(first, [&](char c) { return c - '0' < static_cast<int>(domain); });
      telling = !is_digits(first) || (fits && first.size() > (first[0] == '0' ? 1 : 2));
    } else {
      std::array<bool, Cell::star + 1> met{};
      met[Cell::star] = true;
      for (const std::string_view word : words) {
        const CellValue cell = parse_cell(word);
        worded |= cell.kind != CellValue::Kind::number;
        telling |= is_unlike_an_item(word);
        large |= is_digits(word) && word[0] != '0' && !cell.fits(std::max(domain, 10U));
        fits &= cell.fits(domain);
        single &= cell.fits(10);
        if (cell.fits(std::max(domain, 10U))) telling |= std::exchange(met[cell.value], true);
      }
    }
    const CellValue last = parse_cell(words.back());
    const std::size_t marks = std::ranges::count_if(line, is_mark);
    const bool marked = marks != 0;
    const std::size_t length = packed ? first.size() : words.size();
    if (seen.lines++ == 0) {
      last_length = length;
      first_marks = marks;
      first_size = words.size();
      seen.first_is_text = worded && !fits && !empty_set && std::ranges::none_of(words, is_digits);
      seen.cells = cells_in(line, true, domain);
      seen.quoted_header = line.starts_with('"') && (words.size() == 1 || marked);
    } else if (line.starts_with('"') || !fits || worded) {
      seen.quoted_header = false;
    }
    if (seen.lines > 1 && cells_in(line, false, domain) != seen.cells) seen.cells = 0;
    seen.crosses += line.size() > 1 && line.find_first_not_of("Xx.") == std::string_view::npos;
    seen.marks += (first_marks > 0 || first_size == 1) &&
                  line.find_first_not_of("Xx\t") == std::string_view::npos;
    seen.length_changes += std::exchange(last_length, length) != length;
    seen.rows += fits && !worded;
    seen.digits += single && !worded;
    seen.unlike_sets += telling;
    seen.unlike_rows += empty_set || large;
    seen.tabular += marked && last.fits(domain);
    seen.valued +=
        marked && marks == first_marks && has_value(words, words.size() <= marks, domain);
    seen.worded += worded;
    seen.several += words.size() > 1;
    seen.bracketed += line.starts_with('[');
  }
  return seen;
}

}  // namespace polyclone
