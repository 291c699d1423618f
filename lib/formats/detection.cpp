// Finds a file's format. A header line or an extension settles most. Matrices and sets share their
// extensions and much of their look, so their first lines are weighed, and doubt is an error.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "formats/readers.hpp"
#include "formats/text.hpp"

namespace polyclone {
namespace {

constexpr std::size_t sampled_bytes = 1 << 12, least_sampled_lines = 8;

struct Extension {
  std::string_view text;
  Format format;
};

constexpr std::array<Extension, 13> extensions{{{".txt", Format::matrix},
                                                {".dat", Format::sets},
                                                {".csv", Format::csv},
                                                {".tsv", Format::csv},
                                                {".jsonl", Format::jsonl},
                                                {".ndjson", Format::jsonl},
                                                {".cxt", Format::cxt},
                                                {".ctx", Format::cxt},
                                                {".dnf", Format::dnf},
                                                {".clq", Format::graph},
                                                {".col", Format::graph},
                                                {".cnf", Format::cnf},
                                                {".xcnf", Format::xcnf}}};

std::optional<Format> by_extension(const std::string& name) {
  std::filesystem::path path = lower_case(name);
  for (const std::string_view packed : {".gz", ".bz2", ".xz", ".zst", ".zstd"}) {
    if (path.extension() == packed) path.replace_extension();
  }
  for (const auto& [text, format] : extensions) {
    if (path.extension() == text) return format;
  }
  return {};
}

bool is_context(const Reading& reading) {
  Lines lines(reading);
  if (!lines.next_content() || lower_case(lines.line()) != "b") return false;
  int numbers = 0;
  for (int line = 0; line < 3 && lines.next_content(); ++line) {
    numbers = is_digits(lines.line()) ? numbers + 1 : 0;
    if (numbers == 2) return true;
  }
  return false;
}

/// The formats that announce themselves.
std::optional<Format> by_header(const Reading& reading) {
  if (is_context(reading)) return Format::cxt;
  Lines lines(reading);
  if (!lines.next_content("cC#%")) return {};
  std::string_view line = lines.line();
  if (line.starts_with("{\"") && line.find(':') != std::string_view::npos) return Format::jsonl;
  if (lower_case(take_word(line)) != "p") return {};
  const std::string kind = lower_case(take_word(line));
  if (!is_digits(take_word(line))) return {};
  if (kind == "dnf" || kind == "cdnf") return Format::dnf;
  if (kind == "edge" || kind == "edges" || kind == "col") return Format::graph;
  if (kind == "cnf" || kind == "xcnf" || kind == "wcnf") return Format::cnf;
  return {};
}

/// Counts of the first lines, by what each could be.
struct Survey {
  std::size_t lines = 0;
  std::size_t rows = 0;         ///< values of the domain alone
  std::size_t digits = 0;       ///< single digits alone, in the domain or not
  std::size_t unlike_sets = 0;  ///< with a star, a value twice, or a long run of digits alone
  std::size_t tabular = 0;      ///< with a comma, semicolon or tab, and a last cell of a table
  std::size_t worded = 0;       ///< with something other than a number
  std::size_t several = 0;      ///< with more than one word
  std::size_t bracketed = 0;
  std::size_t length_changes = 0;
  bool quoted_header = false;  ///< the first line is quoted, and all others are bare values

  bool most(std::size_t count) const { return 2 * count >= lines; }
};

std::vector<std::string_view> words_of(std::string_view line) {
  constexpr std::string_view gaps = " \t,;|\"[]";
  std::vector<std::string_view> words;
  for (std::size_t at = line.find_first_not_of(gaps);
       at != std::string_view::npos && words.size() < sampled_bytes;) {
    const std::size_t end = line.find_first_of(gaps, at);
    words.push_back(line.substr(at, end - at));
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

Survey survey(const Reading& reading) {
  const unsigned domain = reading.options.domain;
  Survey seen;
  std::size_t bytes = 0, last_length = 0;
  for (Lines lines(reading); (bytes < sampled_bytes || seen.lines < least_sampled_lines) &&
                             lines.next_content(sets_comments);) {
    const std::string_view line = lines.line().substr(0, lines.line().find('#'));
    std::vector<std::string_view> words = words_of(line);
    if (words.empty()) continue;
    bytes += line.size();
    const std::string_view first = words[0];
    const bool packed =
        words.size() == 1 && first.find_first_not_of("0123456789*") == std::string_view::npos;
    bool fits = true, single = true, worded = false, telling = false;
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
        fits &= cell.fits(domain);
        single &= cell.fits(10);
        if (cell.fits(std::max(domain, 10U))) telling |= std::exchange(met[cell.value], true);
      }
    }
    const CellValue last = parse_cell(words.back());
    const bool marked = line.find_first_of(",;\t|") != std::string_view::npos;
    const std::size_t length = packed ? first.size() : words.size();
    if (seen.lines++ == 0) {
      last_length = length;
      seen.quoted_header = line.starts_with('"') && (words.size() == 1 || marked);
    } else if (line.starts_with('"') || !fits || worded) {
      seen.quoted_header = false;
    }
    seen.length_changes += std::exchange(last_length, length) != length;
    seen.rows += fits && !worded;
    seen.digits += single && !worded;
    seen.unlike_sets += telling;
    seen.tabular += marked && last.fits(domain);
    seen.worded += worded;
    seen.several += words.size() > 1;
    seen.bracketed += line.starts_with('[');
  }
  return seen;
}

[[noreturn]] void fail_as_ambiguous() {
  throw InputError("the lines may be rows of a matrix or sets of items",
                   "give --from matrix or --from sets");
}

Format by_content(const Reading& reading, std::optional<Format> named) {
  const Survey seen = survey(reading);
  if (seen.lines == 0) return named.value_or(Format::matrix);
  const bool all_rows = seen.rows == seen.lines && seen.length_changes == 0;
  const bool like_matrix = (seen.most(seen.rows) && 4 * seen.unlike_sets >= seen.lines) ||
                           (all_rows && (seen.unlike_sets > 0 || reading.options.domain > 2));
  const bool like_table =
      (seen.worded > 0 && seen.most(seen.tabular)) || (seen.quoted_header && seen.lines > 1);
  if (named == Format::sets) {
    if (like_table && seen.unlike_sets > 0) {
      throw InputError("the lines may be rows of a table or sets of items",
                       "give --from csv or --from sets");
    }
    if (like_matrix && !seen.most(seen.length_changes)) fail_as_ambiguous();
    return Format::sets;
  }
  if (seen.bracketed == seen.lines && all_rows) return Format::jsonl;
  if (like_table) return Format::csv;
  if (like_matrix) return Format::matrix;
  // Values that are only too large for the domain still make a matrix, whose reader says so.
  const bool like_grid = seen.digits == seen.lines && seen.length_changes == 0;
  if (named == Format::matrix) {
    const bool like_sets =
        !like_grid && !seen.most(seen.rows) && seen.several > 0 && !seen.most(seen.unlike_sets);
    return like_sets ? Format::sets : Format::matrix;
  }
  if (all_rows && seen.several == 0) return Format::matrix;
  if (all_rows || seen.most(seen.unlike_sets) || (like_grid && seen.several == 0)) {
    fail_as_ambiguous();
  }
  return Format::sets;
}

}  // namespace

Format detect_format(const Reading& reading, const std::string& name) {
  const std::optional<Format> named = by_extension(name);
  if (named && named != Format::matrix && named != Format::sets) return *named;
  const std::optional<Format> announced = by_header(reading);
  const Format format = announced ? *announced : by_content(reading, named);
  if (named && format != named) {
    reading.notes.push_back(
        fmt::format("the file was read as {}, going by its content; --from names another format",
                    name_of(format)));
  }
  return format;
}

}  // namespace polyclone
