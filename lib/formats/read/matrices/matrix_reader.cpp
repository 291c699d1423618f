// Reads a matrix: rows of digits side by side, or of numbers between separators.
#include <fmt/format.h>

#include <algorithm>

#include "core/words.hpp"
#include "formats/read/building/selection.hpp"
#include "formats/read/building/table_builder.hpp"
#include "formats/read/matrices/printed_matrix.hpp"
#include "formats/read/readers.hpp"
#include "formats/text/cell_value.hpp"

namespace polyclone {
namespace {

constexpr std::string_view other_formats =
    "for lists of items give --from sets, and for a table with names --from csv";

/// The line without the comment and the separators at its end.
std::string_view row_text(std::string_view line) {
  line = line.substr(0, line.find('#'));
  return line.substr(0, line.find_last_not_of(" \t,;") + 1);
}

bool is_packed(std::string_view row) {
  std::uint8_t other = 0;
  for (const char c : row) other |= (static_cast<std::uint8_t>(c - '0') > 9) & (c != '*');
  return other == 0;
}

/// With more than ten values, "12" is one value if every line can be, and two digits otherwise.
bool is_one_column(const Reading& reading) {
  if (reading.options.domain <= 10) return false;
  std::size_t shortest = SIZE_MAX, longest = 0;
  for (Lines lines(reading); lines.next_content(matrix_comments);) {
    const std::string_view row = row_text(lines.line());
    if (row.empty()) continue;
    if (!parse_cell(row).fits(reading.options.domain)) return false;
    if (row.size() > 1 && row[0] == '0' && is_digits(row)) return false;
    shortest = std::min(shortest, row.size());
    longest = std::max(longest, row.size());
  }
  if (shortest == longest && longest > 1) {
    reading.notes.emplace_back(
        "each line was read as one value; put spaces between digits that are separate columns");
  }
  return true;
}

class MatrixReader {
 public:
  explicit MatrixReader(const Reading& reading)
      : reading_(reading),
        lines_(reading),
        rows_(reading.budget),
        one_column_(is_one_column(reading)) {}

  Table read() {
    if (auto printed = PrintedRows::open(reading_)) {
      otherwise_ = "for lists of items, put each on a line of its own and give --from sets";
      while (printed->next(fields_)) {
        lines_ = printed->lines();
        read_fields();
        rows_.end_row(lines_);
      }
    } else {
      read_lines();
    }
    return narrowed(rows_.finish(std::move(names_)), reading_);
  }

 private:
  void read_lines() {
    for (std::size_t sizes = size_lines_of(reading_); sizes > 0; --sizes)
      lines_.next_content(matrix_comments);
    while (lines_.next_content(matrix_comments)) {
      const std::string_view row = row_text(lines_.line());
      if (row.empty()) continue;
      if (row == "{}") {
        set_width(0);
      } else if (!one_column_ && is_packed(row)) {
        read_packed(row);
      } else {
        read_separated(row);
      }
      rows_.end_row(lines_);
    }
  }

  void set_width(std::size_t width) {
    if (rows_.size() > 0) {
      if (width == names_.size()) return;
      lines_.fail(fmt::format("this row has {}, but the first has {}", counted(width, "value"),
                              names_.size()),
                  fmt::format("give all rows one length; {}", otherwise_));
    }
    lines_.check_width(width);
    names_ = numbered_names(width, reading_.budget);
    kept_.resize(width);
    for (const Column column : chosen_columns(names_, reading_.options)) kept_[column] = true;
    const std::string_view text = reading_.text;
    if (is_packed(lines_.line())) {
      rows_.reserve(text.size() / (width + 1),
                    std::count_if(text.begin(), text.end(), [](char c) { return c > '0'; }));
    }
  }

  void read_packed(std::string_view row) {
    set_width(row.size());
    // Every column is written down, but only one that is not 0 stays: no branch to mispredict.
    columns_.resize(row.size());
    std::size_t count = 0;
    for (Column column = 0; column < row.size(); ++column) {
      columns_[count] = column;
      count += row[column] != '0' ? 1 : 0;
    }
    const Column* next = columns_.data();
    for (Cell& cell : rows_.extend(count)) {
      cell.column = *next++;
      const char digit = row[cell.column];
      cell.value = digit == '*' ? Cell::star : digit - '0';
      if (digit != '*' && cell.value >= reading_.options.domain) {
        refuse_if_kept(cell.column, row.substr(cell.column, 1));
      }
    }
  }

  void read_separated(std::string_view row) {
    // One kind of separator per row, so that a decimal comma never doubles the columns.
    char separator = ' ';
    if (row.find(',') != std::string_view::npos && row.find('\t') == std::string_view::npos) {
      separator = ',';
    }
    if (row.find(';') != std::string_view::npos) separator = ';';
    fields_.clear();
    while (!row.empty()) {
      fields_.push_back(separator == ' ' ? take_word(row) : take_field(row, separator));
      lines_.check_width(fields_.size());
    }
    read_fields();
  }

  void read_fields() {
    if (rows_.size() == 0) set_width(fields_.size());
    for (Column column = 0; column < std::min(fields_.size(), names_.size()); ++column) {
      std::string_view field = fields_[column];
      if (field.size() > 2 && field.front() == '"' && field.back() == '"') {
        field = field.substr(1, field.size() - 2);
      }
      CellValue cell = parse_cell(field == "." ? "0" : field);  // GAP displays 0 as a dot
      const bool is_weight = reading_.options.kind == InputKind::graph && cell.value != Cell::star;
      if (is_weight) cell.value = std::min<std::uint16_t>(cell.value, 1);
      const bool packed = field.size() > 1 && field[0] == '0' && is_digits(field);
      if (cell.kind != CellValue::Kind::number || packed || !cell.fits(reading_.options.domain)) {
        refuse_if_kept(column, field);
      } else if (cell.value != 0) {
        rows_.add(column, cell.value);
      }
    }
    set_width(fields_.size());
  }

  bool has_longer_rows_below() const {
    const Survey seen = survey(reading_);
    return seen.length_changes > 0 && seen.length_changes <= 2 && seen.rows + 2 >= seen.lines &&
           seen.unlike_sets > 1;
  }

  void refuse_if_kept(Column column, std::string_view field) const {
    if (!kept_[column]) return;
    if (const auto sizes = numbers_of(lines_.line(), 2);
        rows_.size() == 0 && !sizes.empty() && has_longer_rows_below()) {
      lines_.fail(
          "this line may give the size of the matrix, but the rows below do not match it",
          "if the file is whole, remove the lines of sizes; for lists of items give --from sets");
    }
    const CellValue cell = parse_cell(field);
    if (cell.value >= Cell::star || cell.value < reading_.options.domain) {
      lines_.fail(fmt::format("{} in column {} is not a value", excerpt(field), column + 1),
                  fmt::format("write one digit or * per column, and start a comment with #; {}",
                              otherwise_));
    }
    lines_.fail(fmt::format("column {} has the value {}, but values go up to {}", column + 1,
                            cell.value, reading_.options.domain - 1),
                fmt::format("give --domain for more values, or --scale nominal for categories; {}",
                            otherwise_));
  }

  const Reading& reading_;
  Lines lines_;
  TableBuilder rows_;
  bool one_column_;
  std::string_view otherwise_ = other_formats;  // the remedy if this is no matrix
  std::vector<std::string> names_;
  std::vector<bool> kept_;
  std::vector<Column> columns_;
  std::vector<std::string_view> fields_;
};

}  // namespace

Table read_matrix(const Reading& reading) { return MatrixReader(reading).read(); }

}  // namespace polyclone
