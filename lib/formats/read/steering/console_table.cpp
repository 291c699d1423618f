// A wide table is printed in blocks of columns, which are put side by side again.
#include <fmt/format.h>

#include <algorithm>

#include "core/words.hpp"
#include "formats/read/matrices/printed_matrix.hpp"
#include "formats/read/steering/printouts.hpp"
#include "formats/text/cell_value.hpp"

namespace polyclone {
namespace {

using PrintedWords = std::vector<std::string_view>;

PrintedWords printed_words(std::string_view line) {
  PrintedWords words = first_words(line, Table::max_columns);
  if (!words.empty() && words.back() == "\\") words.pop_back();  // pandas goes on below
  return words;
}

/// The number of rows in "3×4 Matrix{Int64}:", "3×4 logical array" or "[3 rows x 4 columns]".
std::optional<std::uint64_t> announced_rows(std::string_view line) {
  if (line.starts_with('[') && line.ends_with(" columns]"))
    return parse_digits(first_words(line.substr(1), 1)[0]);
  const std::string_view size = take_word(line);
  const std::size_t times = std::min(size.find("×"), size.find('x'));
  const std::string type = lower_case(line.substr(0, 256));
  const bool is_type = type.ends_with(':') || type.ends_with(" array") || type.ends_with(" matrix");
  if (!is_type || times == std::string_view::npos || !is_digit(size.back())) return {};
  return parse_digits(size.substr(0, times));
}

bool is_typed_command(std::string_view line) {
  const std::string_view word = take_word(line);
  return word == ">" || word == ">>" || word == ">>>" || word == "julia>";
}

bool announces_values(std::string_view line) {
  return announced_rows(line) || (line.ends_with('=') && first_words(line, 3).size() <= 2);
}

/// Such as "Columns 1 through 13".
bool announces_block(std::string_view line) {
  const std::string_view word = take_word(line);
  line = trimmed(line);
  return (word == "Column" || word == "Columns") && !line.empty() && is_digit(line[0]);
}

/// Whether the line names columns that are flush right with those of the rows below, each of which
/// has one more word: its label.
bool heads_flush_columns(Lines lines, unsigned domain) {
  const std::string_view head = lines.whole();
  if (!head.starts_with(' ') || head.find('\t') != std::string_view::npos) return false;
  const PrintedWords names = printed_words(head);
  if (names.empty() || !are_distinct(names)) return false;
  if (names[0] == "[,1]") return true;
  if (names.size() < 2 || head.find_first_of(",;|") != std::string_view::npos) return false;
  PrintedWords labels;
  bool values = true, numbered = true;
  for (std::size_t count = 0; count < 8 && lines.next() && !lines.line().empty(); ++count) {
    const PrintedWords row = printed_words(lines.line());
    if (count == 0 && row.size() == 1) continue;  // the name of the index
    if (count > 1 && lines.whole().starts_with(' ') && row.size() <= names.size()) break;
    if (row.size() != names.size() + 1 ||
        row.back().end() - lines.whole().begin() != names.back().end() - head.begin())
      return false;
    labels.push_back(row[0]);
    numbered &= parse_digits(row[0]) == parse_digits(labels[0]).value_or(0) + labels.size() - 1;
    values &= std::all_of(row.begin() + 1, row.end(), [&](std::string_view cell) {
      return parse_cell(cell).fits(domain) || cell == "...";
    });
  }
  return labels.size() > 1 && are_distinct(labels) && (values || (numbered && labels.size() > 2));
}

class ConsoleBlocks {
 public:
  ConsoleBlocks(const Reading& reading, bool labelled) : reading_(reading), labelled_(labelled) {}

  Printout paste(Lines lines, std::optional<std::uint64_t> promised) {
    do {
      const std::string_view line = lines.line();
      if (is_typed_command(line)) continue;
      if (const auto count = announced_rows(line)) {
        promised = count;
      } else if (!labelled_ && announces_block(line)) {
        end_block(lines);
      } else {
        add(lines);
      }
    } while (lines.next_content(matrix_comments));
    end_block(lines);
    if (promised && *promised != rows_.size()) refuse_as_cut(lines);
    Printout table{.header = labelled_};
    if (labelled_) table.text = head_.substr(positional_ ? 1 : 0) + '\n';
    for (std::size_t row = 0; row < rows_.size(); ++row) {
      if (!positional_) table.text += labels_[row];
      (table.text += std::string_view(rows_[row]).substr(positional_ ? 1 : 0)) += '\n';
    }
    return table;
  }

 private:
  [[noreturn]] static void refuse_as_cut(const Lines& lines) {
    lines.fail("the table was printed with a part left out",
               "write all of it to a file, as CSV or as plain rows");
  }

  void end_block(const Lines& lines) {
    if (next_ != rows_.size()) lines.fail("the blocks of columns have different numbers of rows");
    first_block_ = rows_.empty();
    next_ = 0;
  }

  void add(const Lines& lines) {
    const PrintedWords words = printed_words(lines.line());
    for (const std::string_view word : words) {
      if (word == "..." || word == "…" || word == "⋮" || word == "getOption(\"max.print\")")
        refuse_as_cut(lines);
    }
    if (words.empty()) return;
    // R also indents "[9,]" below which "[10,]" follows.
    if (labelled_ && lines.whole().starts_with(' ') && !words[0].ends_with(",]"))
      return add_names(words, lines);
    if (labelled_ && words.size() == 1 && next_ == 0) return;
    if (labelled_ && words.size() != width_ + 1) {
      lines.fail(fmt::format("this row has {} below {}", counted(words.size() - 1, "value"),
                             counted(width_, "name")),
                 "write the table as CSV");
    }
    if (first_block_) {
      make_room(rows_, 1, reading_.budget);
      rows_.emplace_back();
      labels_.push_back(words[0]);
      positional_ &= !labelled_ || words[0].ends_with(",]");
    } else if (next_ == rows_.size() || (labelled_ && labels_[next_] != words[0])) {
      lines.fail("this row is not in the first block of columns", "keep one table in a file");
    }
    // Julia prints a dot for each 0 of a sparse matrix.
    for (const std::string_view word : std::span(words).subspan(labelled_ ? 1 : 0))
      (rows_[next_] += '\t') += word == "⋅" ? "0" : word;
    ++next_;
  }

  void add_names(const PrintedWords& names, const Lines& lines) {
    end_block(lines);
    width_ = names.size();
    for (const std::string_view name : names) {
      const bool is_place = name.starts_with("[,") && name.ends_with(']');
      (head_ += '\t') += is_place ? name.substr(2, name.size() - 3) : name;
    }
  }

  const Reading& reading_;
  bool labelled_, first_block_ = true, positional_ = true;
  std::string head_;
  std::vector<std::string> rows_;  // each cell has a tab before it
  PrintedWords labels_;
  std::size_t next_ = 0, width_ = 0;
};

}  // namespace

std::optional<Printout> console_table(const Reading& reading) {
  Lines lines(reading);
  bool announced = false;
  std::optional<std::uint64_t> promised;
  while (true) {
    if (!lines.next_content(matrix_comments)) return {};
    if (is_typed_command(lines.line())) continue;
    if (!announces_values(lines.line())) break;
    announced = true;
    promised = announced_rows(lines.line());
  }
  const std::string_view first = first_words(lines.line(), 1)[0];
  if (announces_block(lines.line()) ? announced || lines.line().starts_with("Columns 1 through ")
                                    : announced && (parse_decimal(first) || first == "⋅"))
    return ConsoleBlocks(reading, false).paste(lines, promised);
  if (!heads_flush_columns(lines, reading.options.domain) || size_lines_of(reading) > 0) return {};
  return ConsoleBlocks(reading, true).paste(lines, promised);
}

}  // namespace polyclone
