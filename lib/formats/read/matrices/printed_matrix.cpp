#include "formats/read/matrices/printed_matrix.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/words.hpp"
#include "formats/text/cell_value.hpp"

namespace polyclone {
namespace {

bool is_opening(char c) { return c == '[' || c == '(' || c == '{'; }
bool is_closing(char c) { return c == ']' || c == ')' || c == '}'; }

/// Sage draws such lines as [---+-].
bool divides_blocks(std::string_view line) {
  return line.starts_with("[--") && line.find_first_not_of("[-+]") == std::string_view::npos;
}

/// The line from the bracket that opens the matrix, or nothing.
std::string_view from_first_bracket(std::string_view line) {
  if (line.empty() || line.starts_with("{}")) return {};
  if (is_opening(line[0])) return line;
  const std::size_t bracket = line.substr(0, 64).find('[');
  if (bracket == std::string_view::npos) return {};
  const std::string_view call = trimmed(line.substr(0, bracket));
  const bool is_call = call.ends_with('(') || call.ends_with('=') ||
                       (call.ends_with(',') && call.find('(') != std::string_view::npos);
  return is_call ? line.substr(bracket) : "";
}

/// How many values a row has, side by side or between spaces.
std::size_t count_values(std::string_view row) {
  if (row.find_first_of(" \t") == std::string_view::npos) return row.size();
  std::size_t count = 0;
  while (!take_word(row).empty()) ++count;
  return count;
}

bool holds_only_values(std::string_view row, unsigned domain) {
  return std::ranges::all_of(row, [&](char c) {
    return is_space(c) || (is_digit(c) && c - '0' < static_cast<int>(domain));
  });
}

}  // namespace

std::optional<PrintedRows> PrintedRows::open(const Reading& reading) {
  Lines lines(reading);
  if (!lines.next_content(matrix_comments)) return {};
  const std::string_view line = lines.line();
  if ((line.ends_with('=') && !lines.next_content()) || from_first_bracket(lines.line()).empty())
    return {};
  return PrintedRows(lines, from_first_bracket(lines.line()));
}

std::string_view PrintedRows::take_value() {
  std::size_t length = std::min(rest_.size(), rest_.find_first_of(" \t,;|[](){}#"));
  if (rest_.substr(0, length + 1).ends_with("Z(")) {  // an element of a finite field, in GAP
    length = std::min(rest_.size(), rest_.find_first_of(" \t,]", length));
  }
  const std::string_view value = rest_.substr(0, length);
  rest_.remove_prefix(length);
  if (value == "...") {
    lines_.fail("the matrix was printed with a part left out",
                "write all of it, as numpy.savetxt does");
  }
  if (value.starts_with('"') && value != "\"*\"") {
    lines_.fail("the lists hold names, and no values",
                "put each list on a line of its own, as jq -c '.[]' does");
  }
  if (value == "Z(2)^0" || value == "Z(2)" || lower_case(value) == "true") return "1";
  return value == "0*Z(2)" || lower_case(value) == "false" ? "0" : value;
}

bool PrintedRows::next(std::vector<std::string_view>& values) {
  values.clear();
  for (bool fresh = false;;) {
    rest_ = trimmed(rest_);
    if (rest_.empty() || rest_[0] == '#') {
      if (!lines_.next_content(matrix_comments)) {
        if (depth_ > 0) lines_.fail("a bracket is not closed", "if the file is whole, close it");
        return false;
      }
      rest_ = lines_.line();
      if (divides_blocks(rest_)) rest_ = {};
      if (ended_ && !rest_.starts_with("dtype=") && !rest_.starts_with(')'))
        lines_.fail("more text follows the matrix", "keep one matrix in a file");
      if (ended_) rest_ = {};
      continue;
    }
    lines_.spend(4);
    const char mark = rest_[0];
    if (!is_opening(mark) && !is_closing(mark) && mark != ',' && mark != ';' && mark != '|') {
      if (row_depth_ == 0) row_depth_ = depth_;
      if (depth_ != row_depth_ || depth_ == 0)
        lines_.fail(fmt::format("{} stands outside a row", excerpt(rest_)));
      lines_.check_width(values.size() + 1);
      values.push_back(take_value());
      continue;
    }
    rest_.remove_prefix(1);
    if (is_opening(mark)) {
      if (++depth_ > 2 || !values.empty())
        lines_.fail("the lists are nested too deep for a matrix");
      fresh = true;
    } else if (is_closing(mark)) {
      if (depth_ == 0 && rest_.find_first_not_of(");") == std::string_view::npos) continue;
      if (depth_-- == 0) lines_.fail("a bracket closes that was never opened");
      if (!values.empty() || (fresh && depth_ > 0)) return true;
      // What follows the outer bracket on its line only says how the matrix is stored.
      ended_ = depth_ == 0 && row_depth_ == 2;
      if (ended_ && rest_.find('[') != std::string_view::npos)
        lines_.fail("more text follows the matrix", "keep one matrix in a file");
      if (ended_) rest_ = {};
    } else if (mark == ';' && !values.empty()) {
      return true;
    }
  }
}

bool announces_printed_matrix(const Clues& clues) {
  const bool assigned = clues.line(0).ends_with('=');
  const std::string_view line = from_first_bracket(clues.line(assigned ? 1 : 0));
  if (line.empty()) return false;
  if (line[0] == '[' && std::ranges::any_of(clues.lines, divides_blocks)) return true;
  std::string start;
  for (std::size_t at = 0; at < 3; ++at) {
    const std::string_view part = at == 0 ? line : clues.line(at + (assigned ? 1 : 0));
    for (const char c : part.substr(0, 64)) start.append(is_space(c) ? 0 : 1, c);
  }
  const bool nested = start.starts_with("[[") || (start.starts_with("{{") && !clues.is_dat());
  if (!nested && line.size() == clues.line(0).size() && line.find(';') >= line.find(']'))
    return false;
  if (!nested && clues.is_dat()) return false;
  const std::string first = lower_case(start.substr(nested ? 2 : 1, 5));
  return first.starts_with("z(") || first.starts_with("true") || first.starts_with("false") ||
         (!first.empty() && is_digit(first[0]));
}

std::size_t size_lines_of(const Reading& reading, bool unlike_sets) {
  const unsigned domain = reading.options.domain;
  Lines lines(reading);
  if (!lines.next_content(matrix_comments)) return 0;
  std::vector<std::uint64_t> sizes = numbers_of(lines.line(), 2);
  const std::string_view first = lines.line();
  if (sizes.empty() || first[0] == '0' || !lines.next_content(matrix_comments)) return 0;
  const bool first_fits = holds_only_values(first, domain) || std::ranges::max(sizes) < domain;

  // The sizes are one line of two, or of one for a square, or two lines of one.
  const std::string_view second = lines.line();
  std::size_t below = 1;
  std::string_view last = second;
  for (; lines.next_content(matrix_comments); ++below) {
    last = lines.line();
    if (count_values(last) != sizes.front() && count_values(last) != sizes.back()) {
      if (sizes.size() == 2 || count_values(last) != parse_digits(second)) return 0;
    }
    if (unlike_sets && !holds_only_values(last, domain)) return 0;
  }
  const std::size_t width = count_values(last);
  if ((unlike_sets && width <= 2) || (first_fits && count_values(first) == width &&
                                      (domain > 2 || count_values(second) == width))) {
    return 0;
  }
  if (domain > 10 && first_fits && last.find_first_of(" \t") == std::string_view::npos) return 0;
  const auto match = [&](std::uint64_t a, std::uint64_t b, std::size_t rows) {
    return (a == rows && b == width) || (a == width && b == rows);
  };
  const auto next_size = parse_digits(second);
  if (sizes.size() == 1 && next_size && below > 1 && match(sizes[0], *next_size, below - 1))
    return 2;
  return count_values(second) == width && match(sizes.front(), sizes.back(), below) ? 1 : 0;
}

}  // namespace polyclone
