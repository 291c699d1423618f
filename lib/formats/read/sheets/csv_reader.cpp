// Reads a spreadsheet in two passes. The first learns what each column holds, which tells the
// header, the labels and the faults. The second takes the values.
#include <fmt/format.h>

#include <algorithm>

#include "formats/read/building/selection.hpp"
#include "formats/read/building/table_builder.hpp"
#include "formats/read/readers.hpp"
#include "formats/read/sheets/categories.hpp"
#include "formats/read/sheets/frame/sheet.hpp"
#include "formats/read/sheets/layout.hpp"
#include "formats/text/quoting.hpp"

namespace polyclone {
namespace {

using Kind = CellValue::Kind;

/// How many last cells head what `--show` adds. A column with such a name is written in quotes.
std::size_t count_shown(const Record& head) {
  const auto is_column = [](const Field& field) {
    return field.quoted ||
           (field.text != "#SUP" && field.text != "#TID" && field.text != "#WEIGHT");
  };
  return std::find_if(head.rbegin(), head.rend(), is_column) - head.rbegin();
}

class CsvReader {
 public:
  explicit CsvReader(const Reading& reading)
      : reading_(reading), options_(reading.options), sheet_(reading, Body::values) {}

  Table read() {
    if (sheet_.head().empty()) return narrowed(Table(), reading_);
    sheet_.restore_corner();
    profile_body();
    settle_header();
    columns_ = sheet_.find_labels_and_columns(signs_);
    for (const std::size_t field : columns_.fields)
      zero_kinds_ |= signs_.profiles[field].zero_kinds;
    zero_kinds_ &= ~only(Kind::cross);
    check_columns();
    note_labels(sheet_.frame(), reading_);
    return take_values();
  }

 private:
  void profile(const Record& record, std::size_t line) {
    const std::size_t width = std::min(record.size(), signs_.profiles.size());
    for (std::size_t column = 0; column < width; ++column)
      signs_.profiles[column].add(record[column], line, options_.domain);
  }

  void profile_body() {
    const std::size_t width = sheet_.head().size();
    signs_ = {.shown = count_shown(sheet_.head()), .domain = options_.domain};
    make_room(signs_.profiles, width + 1, reading_.budget);
    signs_.profiles.resize(width);
    for (Records records = sheet_.below_head(); records.next_filled();) {
      if (extent(records.record()) > width) fail_as_ragged(records, width);
      profile(records.record(), records.lines().number());
    }
    const bool lettered = std::ranges::any_of(signs_.profiles, [](const ColumnProfile& column) {
      return column.kinds == only(Kind::letter) && column.words == 0;
    });
    for (ColumnProfile& column : signs_.profiles) column.beside_letters = lettered;
  }

  [[noreturn]] static void fail_as_ragged(const Records& records, std::size_t width) {
    records.lines().fail(
        fmt::format("this row has {}, but the table has {}",
                    counted(records.record().size(), "cell"), counted(width, "column")),
        "give each row one cell per column, or --from baskets if the lines list items");
  }

  bool has_no_values() const {
    return std::ranges::all_of(signs_.profiles,
                               [](const ColumnProfile& column) { return column.misfit_line != 0; });
  }

  void settle_header() {
    const Lines& at_head = sheet_.below_head().lines();
    if (!sheet_.find_header(signs_).taken && has_no_values())
      at_head.fail("no column holds values alone", SheetLayout(reading_).advice());
    sheet_.tell_header();
    if (!sheet_.frame().has_header()) profile(sheet_.head(), at_head.number());
  }

  /// The cause and line of a column's first fault.
  std::pair<std::string, std::size_t> fault_of(const ColumnProfile& column) const {
    if (column.misfit_line != 0) {
      return {fmt::format("has {}, which is not a value from 0 to {}", excerpt(column.misfit),
                          options_.domain - 1),
              column.misfit_line};
    }
    const Kinds kinds = column.kinds == 0 ? ~Kinds{0} : column.kinds;
    if (column.empty_line != 0 && (kinds & zero_kinds_) != 0) {
      return {"has an empty cell or a dot, while the table writes its zeros out",
              column.empty_line};
    }
    if (column.mixes_letters()) return {"mixes X with other letters", 0};
    return {};
  }

  /// Reports the first fault. Dropping is advised only where it leaves the table.
  void check_columns() const {
    constexpr std::size_t longest_list = 200;
    std::vector<Column> faulty;
    std::string list = options_.drop;
    for (Column column = 0; column < columns_.fields.size(); ++column) {
      if (fault_of(signs_.profiles[columns_.fields[column]]).first.empty()) continue;
      faulty.push_back(column);
      if (list.size() < longest_list)
        (list += list.empty() ? "" : ",") += set_item(columns_.names[column]);
    }
    if (faulty.empty()) return;
    const ColumnProfile& column = signs_.profiles[columns_.fields[faulty[0]]];
    const auto [cause, line] = fault_of(column);
    const bool larger = parse_cell(column.misfit).value < Cell::star && column.misfit_line != 0;
    const SheetLayout layout(reading_);
    const std::string advice = layout.advice();
    std::string remedy = column.is_text() || larger ? advice : "correct it, or " + advice;
    if (faulty.size() < columns_.fields.size() && list.size() < longest_list &&
        !layout.named_pair()) {
      remedy = fmt::format("correct it, or give --drop {}, or --scale nominal for categories{}",
                           list, larger ? ", or --domain for more values" : "");
    }
    throw InputError(fmt::format("column {} {}", excerpt(columns_.names[faulty[0]]), cause), remedy,
                     {}, line);
  }

  /// Separators alone are a row only where zeros are left empty and no label would mark a row.
  bool is_zero_row(const Record& record) const {
    if (!sheet_.frame().labels.empty() || zero_kinds_ != 0) return options_.blank_is_empty_set;
    return options_.blank_is_empty_set ||
           (record.size() >= columns_.width && (record.size() > 1 || record[0].quoted));
  }

  void end_row(const Records& records, TableBuilder& rows) const {
    rows.end_row(records.lines());
    const Record& record = records.record();
    if (const auto field = sheet_.frame().label_field)
      rows.label_row(*field < record.size() ? record[*field].name() : "");
  }

  Table take_values() {
    TableBuilder rows(reading_.budget);
    std::size_t zero_rows = 0, skipped = 0;
    for (Records records = sheet_.rows(); records.next();) {
      const Record& record = records.record();
      if (extent(record) == 0) {
        const bool kept = is_zero_row(record);
        ++(kept ? zero_rows : skipped);
        if (kept) end_row(records, rows);
        continue;
      }
      if (record.size() < columns_.width) fail_as_ragged(records, columns_.width);
      for (Column column = 0; column < columns_.fields.size(); ++column) {
        const CellValue cell = record[columns_.fields[column]].cell();
        if (cell.value != 0) rows.add(column, cell.value);
      }
      end_row(records, rows);
    }
    if (zero_rows > 0 && !options_.blank_is_empty_set) {
      reading_.notes.push_back(
          fmt::format("read {} as all zeros", counted(zero_rows, "empty row")));
    }
    if (sheet_.frame().labels.empty() && zero_kinds_ == 0) note_blank_lines(skipped, reading_);
    return rows.finish(std::move(columns_.names));
  }

  const Reading& reading_;
  const ReadOptions& options_;
  Sheet sheet_;
  ValueSigns signs_;
  Sheet::Columns columns_;
  Kinds zero_kinds_ = 0;
};

}  // namespace

Table read_csv(const Reading& reading) {
  // Rows without columns are written as in a matrix.
  if (reading.text.starts_with("{}\n") || reading.text.starts_with("{} #"))
    return read_matrix(reading);
  if (reading.options.scale != Scale::none)
    return scaled(read_categories({reading, Body::categories}, reading), reading);
  return CsvReader(reading).read();
}

}  // namespace polyclone
