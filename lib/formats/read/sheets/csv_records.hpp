// The syntax of CSV: records of fields, which may be quoted and then may span lines.
#pragma once

#include "core/words.hpp"
#include "formats/read/reading.hpp"
#include "formats/text/cell_value.hpp"

namespace polyclone {

struct Field {
  /// Without its outer quotes or spaces. Quotes inside are still doubled.
  std::string_view text;
  bool quoted = false;

  CellValue cell() const { return parse_cell(text); }
  bool empty() const { return trimmed(text).empty(); }
  bool is_text() const { return cell().kind == CellValue::Kind::text; }
  bool has_stray_quote() const { return !quoted && text.find('"') != std::string_view::npos; }
  std::string name() const;
};

using Record = std::vector<Field>;

/// The number of fields up to the last that is not empty.
std::size_t extent(const Record& record);
std::size_t count_text(const Record& record);
std::size_t count_filled(const Record& record);

class Records {
 public:
  /// A space as the separator stands for any run of spaces.
  /// A line that starts with one of the `comment_marks` is a comment, whatever follows.
  Records(const Reading& reading, char separator, std::string_view comment_marks = {})
      : lines_(reading), separator_(separator), comment_marks_(comment_marks) {}

  /// Moves to the next record, if there is one.
  bool next();
  /// Moves to the next record that has something in it.
  bool next_filled();

  /// Passes over the line that starts here.
  void leave_out(std::string_view line) { left_out_.push_back(line.data()); }

  const Record& record() const { return record_; }
  char separator() const { return separator_; }
  const Lines& lines() const { return lines_; }
  Lines& lines() { return lines_; }
  /// The first line so far that was skipped as a comment, but may be data.
  std::string_view doubtful_comment() const { return doubtful_comment_; }

 private:
  bool at_comment() const;
  void skip_spaces(std::string_view& rest) const;
  Field take_quoted(std::string_view& rest);

  Lines lines_;
  char separator_;
  std::string_view comment_marks_, doubtful_comment_;
  Record record_;
  std::vector<const char*> left_out_;
};

/// The first records, as far as they are well-formed.
std::vector<Record> sample(Records records, std::size_t most = 32);
std::size_t usual_width(const std::vector<Record>& records);

}  // namespace polyclone
