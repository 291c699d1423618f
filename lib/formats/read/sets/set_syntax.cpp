#include "formats/read/sets/set_syntax.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/words.hpp"
#include "formats/read/readers.hpp"
#include "formats/text/quoting.hpp"

namespace polyclone {
namespace {

/// The first place outside quotes that `is_wanted` takes, or the end.
template <class Predicate>
std::size_t find_unquoted(std::string_view text, Predicate is_wanted) {
  std::size_t at = 0;
  for (bool quotes_match = true; at < text.size() && !is_wanted(at); ++at) {
    if (!quotes_match || text[at] != '"') continue;
    std::string_view rest = text.substr(at);
    quotes_match = take_json_string(rest).has_value();
    if (quotes_match) at = text.size() - rest.size() - 1;
  }
  return at;
}

/// Whether the text after a # makes it a comment, or a suffix such as SPMF's "#SUP: 2".
bool opens_remark(std::string_view after) {
  const std::size_t capitals = after.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ");
  return after.empty() || is_space(after[0]) ||
         (capitals >= 3 && capitals < after.size() && after[capitals] == ':');
}

std::string_view without_comment(std::string_view line) {
  if (line.find('#') == std::string_view::npos) return line;
  return line.substr(0, find_unquoted(line, [&](std::size_t at) {
                       return line[at] == '#' && opens_remark(line.substr(at + 1)) &&
                              (at == 0 || std::string_view(" \t,;|}])").find(line[at - 1]) !=
                                              std::string_view::npos);
                     }));
}

bool is_enclosed(std::string_view line, char opening, char closing) {
  return line.starts_with(opening) && line.ends_with(closing) &&
         !separates(line.substr(0, line.size() - 1), closing);
}

bool is_edge(char c) { return is_space(c) || c == ',' || c == ';'; }

/// The line without its comment, and without separators at its end.
std::string_view content_of(std::string_view line) {
  line = trimmed(without_comment(line));
  while (!line.empty() && is_edge(line.back())) line.remove_suffix(1);
  return line;
}

bool holds_tuples(const Reading& reading) {
  for (Lines lines(reading); lines.next_content(sets_comments);) {
    const std::string_view line = content_of(lines.line());
    if (line != "{}" && !is_enclosed(line, '(', ')')) return false;
  }
  return true;
}

bool has_words(std::string_view line) {
  return line.find_first_not_of("0123456789. \t") != std::string_view::npos;
}

/// How the lines use one mark.
struct MarkUse {
  /// The lines that it separates. Of the others: those that a rival does, and else spaces.
  std::size_t marked = 0, rivalled = 0, spaced = 0, first_marked = 0;
  /// Whether the file has words, and whether a marked line has them beside spaces.
  bool words = false, mixed = false;
};

MarkUse use_of(char mark, std::string_view rivals, const SetSyntax& syntax,
               const Reading& reading) {
  MarkUse use;
  for (Lines lines(reading); lines.next_content(sets_comments);) {
    const std::string_view line = syntax.set_text(lines.line());
    if (separates(line, mark)) {
      if (use.marked++ == 0) use.first_marked = lines.number();
      use.mixed = use.mixed || (has_words(line) && separates(line, ' '));
    } else if (std::ranges::any_of(rivals, [&](char rival) { return separates(line, rival); })) {
      ++use.rivalled;
    } else if (separates(line, ' ')) {
      ++use.spaced;
    }
    use.words = use.words || has_words(line);
  }
  return use;
}

}  // namespace

bool separates(std::string_view text, char mark) {
  return find_unquoted(text, [&](std::size_t at) { return text[at] == mark; }) != text.size();
}

SetSyntax::SetSyntax(const Reading& reading)
    : tuples_(holds_tuples(reading)), separator_(find_separator(reading)) {}

std::string_view SetSyntax::set_text(std::string_view line) const {
  line = content_of(line);
  if (is_enclosed(line, '{', '}') || is_enclosed(line, '[', ']') ||
      (tuples_ && is_enclosed(line, '(', ')')))
    line = line.substr(1, line.size() - 2);
  while (!line.empty() && is_edge(line.front())) line.remove_prefix(1);
  return line;
}

bool is_left_open(std::string_view set) {
  return (set.starts_with('{') && !separates(set, '}')) ||
         (set.starts_with('[') && !separates(set, ']') && !separates(set, ')'));
}

char SetSyntax::find_separator(const Reading& reading) const {
  constexpr std::string_view marks = ";,|\t";
  for (std::size_t rank = 0; rank < marks.size(); ++rank) {
    const char mark = marks[rank];
    if (reading.text.find(mark) == std::string_view::npos) continue;
    const MarkUse use = use_of(mark, marks.substr(rank + 1), *this, reading);
    const bool outnumbered = use.spaced + use.rivalled > use.marked;
    if (use.marked == 0 || (mark == '\t' && (!use.words || (outnumbered && !use.mixed)))) continue;
    if (!outnumbered) return mark;
    throw InputError(fmt::format("this line has '{}' between items, but most have {}", mark,
                                 use.spaced > use.rivalled ? "spaces" : "another separator"),
                     "use one separator, and put an item that has another in double quotes", {},
                     use.first_marked);
  }
  return ' ';
}

}  // namespace polyclone
