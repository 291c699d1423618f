// Reads one set per line, as rows or as the edges of a hypergraph. A stretch of lines that holds
// only small numbers between spaces goes through a kernel; any other is read item by item.
#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>
#include <utility>

#include "core/words.hpp"
#include "formats/read/building/items.hpp"
#include "formats/read/building/selection.hpp"
#include "formats/read/graphs/graph_table.hpp"
#include "formats/read/readers.hpp"
#include "formats/read/sets/set_syntax.hpp"
#include "formats/text/quoting.hpp"

namespace polyclone {
namespace {

/// How many words the text has.
std::size_t count_words(std::string_view text, const Budget& budget) {
  constexpr std::size_t stretch = 256;  // its words can be counted in a byte, which vectorises well
  std::size_t words = 0;
  for (std::size_t start = 0; start + 1 < text.size(); start += stretch) {
    if (start % (stretch << 14) == 0) budget.check();
    const std::string_view part = text.substr(start, stretch + 1);
    const auto is_gap = [&](std::size_t at) { return static_cast<std::uint8_t>(part[at]) <= ' '; };
    std::uint8_t ends = 0;
    for (std::size_t at = 1; at < part.size(); ++at)
      ends += unsigned{is_gap(at)} & unsigned{!is_gap(at - 1)};
    words += ends;
  }
  return words;
}

class SetsReader {
 public:
  SetsReader(const Reading& reading, bool hypergraph)
      : reading_(reading),
        lines_(reading),
        rows_(reading.budget),
        items_(reading),
        syntax_(reading),
        hypergraph_(hypergraph) {}

  Table read() {
    rows_.reserve(0, count_words(reading_.text, reading_.budget));
    while (!lines_.ahead().empty()) {
      const std::string_view ahead = lines_.ahead();
      const std::string_view stretch = next_stretch(lines_);
      if (syntax_.separator() == ' ' && read_numbers(stretch)) continue;
      while (lines_.ahead().size() > ahead.size() - stretch.size() && lines_.next()) read_line();
    }
    note_blank_lines(blanks_, reading_);
    note_comment(doubtful_comment_, reading_);
    Items::Columns columns = items_.settle();
    rows_.renumber(columns.position);
    give_aliases(columns.names, aliases_of(columns.names), reading_);
    return rows_.finish(std::move(columns.names));
  }

 private:
  /// SPMF's converters name the items in lines such as "@ITEM=1=apple".
  void read_alias(std::string_view rest) {
    const std::string_view item = take_field(rest, '=');
    aliases_[item] = trimmed(rest);
  }

  std::vector<std::string> aliases_of(std::span<const std::string> names) const {
    std::vector<std::string> aliases(aliases_.empty() ? 0 : names.size());
    for (Column column = 0; column < aliases.size(); ++column) {
      const auto found = aliases_.find(names[column]);
      if (found != aliases_.end()) aliases[column] = found->second;
    }
    return aliases;
  }

  /// Reads the lines if they hold small numbers alone.
  bool read_numbers(std::string_view stretch) {
    const NumberLines* scanned = items_.scan(stretch);
    if (scanned == nullptr) return false;
    items_.note_small(scanned->numbers);
    std::size_t begin = 0;
    const std::size_t before = rows_.add_ones(scanned->numbers);
    for (const std::size_t end : scanned->ends) {
      if (std::exchange(begin, end) != end || reading_.options.blank_is_empty_set) {
        rows_.end_row_at(before + end, lines_);
      } else {
        ++blanks_;
      }
    }
    lines_.skip(stretch.size(), scanned->ends.size());
    return true;
  }

  void read_line() {
    const std::string_view line = lines_.line();
    if (line.starts_with("#SUP:")) return rows_.end_row(lines_);  // SPMF's empty set
    if (line.starts_with("@ITEM=")) return read_alias(line.substr(6));
    if (!line.empty() && sets_comments.find(line[0]) != std::string_view::npos) {
      if (hypergraph_) read_declaration(line.substr(1));
      if (doubtful_comment_.empty() && may_be_data(line)) doubtful_comment_ = line;
      return;
    }
    std::string_view set = syntax_.set_text(line);
    if (is_left_open(set)) lines_.fail("the set's bracket is not closed on its line");
    if (set.empty() && line.find_first_of("{[(") == std::string_view::npos &&
        !reading_.options.blank_is_empty_set) {
      ++blanks_;
      return;
    }
    while (!set.empty()) {
      if (const auto column = take_item(set, syntax_.separator())) rows_.add(*column);
    }
    rows_.end_row(lines_);
  }

  /// Takes an item off the text, unless only a spare separator comes next.
  std::optional<Column> take_item(std::string_view& text, char separator) {
    text = trimmed(text);
    if (text.empty()) return {};
    lines_.spend(16);
    if (text[0] == '"') {
      const auto name = take_json_string(text);
      if (!name || !(text.empty() || is_space(text[0]) || text[0] == separator)) {
        lines_.fail("a quoted item is malformed",
                    R"(close its quotes, and write \" for a quote and \\ for a backslash inside)");
      }
      return items_.of_name(*name, lines_);
    }
    std::string_view name = separator == ' ' ? take_word(text) : take_field(text, separator);
    if (name.find_first_of(" \t") != std::string_view::npos) check_spaced(name);
    if (name.empty()) return {};
    if (name[0] == '#' && !std::exchange(noted_hash_, true)) {
      reading_.notes.push_back(excerpt(name) +
                               " was read as an item; put a space after # for a comment");
    }
    if (name == "{}")
      lines_.fail("{} stands among items", "put the empty set on a line of its own");
    return items_.of_name(without_zero_fraction(name), lines_);
  }

  void check_spaced(std::string_view name) {
    if (name.find_first_not_of("0123456789 \t") == std::string_view::npos) {
      lines_.fail(fmt::format("{} may be one item or several", excerpt(name)),
                  "use one separator in the whole file, or put the item in double quotes");
    }
    if (std::exchange(noted_spaces_, true)) return;
    reading_.notes.push_back(
        fmt::format("spaces do not separate the items, so {} is one item", excerpt(name)));
  }

  void read_declaration(std::string_view comment) {
    const std::string keyword = lower_case(take_field(comment, ':'));
    if (keyword == "side condition") {
      lines_.fail("this hypergraph has side conditions, which its edges alone do not express",
                  "export the problem with --to cnf, and read that");
    }
    if (keyword != "vertices") return;
    comment = syntax_.set_text(comment);
    const char separator = separates(comment, syntax_.separator()) ? syntax_.separator() : ' ';
    while (!comment.empty()) take_item(comment, separator);
  }

  const Reading& reading_;
  Lines lines_;
  TableBuilder rows_;
  Items items_;
  std::unordered_map<std::string_view, std::string_view> aliases_;
  std::string_view doubtful_comment_;
  std::size_t blanks_ = 0;
  SetSyntax syntax_;
  bool hypergraph_, noted_spaces_ = false, noted_hash_ = false;
};

}  // namespace

Table read_sets(const Reading& reading) {
  return narrowed(SetsReader(reading, reading.options.kind == InputKind::hypergraph).read(),
                  reading);
}

Formula read_hypergraph(const Reading& reading) {
  return narrowed(hypergraph_of(SetsReader(reading, true).read(), 0, reading.budget), reading);
}

}  // namespace polyclone
