// Reads a spreadsheet in two passes. The first learns what each column holds, which tells the
// header, the labels and the faults. The second takes the values.
#include <fmt/format.h>

#include <algorithm>

#include "formats/read/building/selection.hpp"
#include "formats/read/building/table_builder.hpp"
#include "formats/read/readers.hpp"
#include "formats/read/sheets/categories.hpp"
#include "formats/read/sheets/csv_profile.hpp"
#include "formats/read/sheets/layout.hpp"
#include "formats/text/quoting.hpp"

namespace polyclone {
namespace {

using Kind = CellValue::Kind;

/// How many last cells head what `--show` adds. A column with such a name is written in quotes.
std::size_t count_shown(const Record& head) {
  const auto is_column = [](const Field& field) {
    return field.quoted || (field.text != "#SUP" && field.text != "#TID");
  };
  return std::find_if(head.rbegin(), head.rend(), is_column) - head.rbegin();
}

class CsvReader {
 public:
  explicit CsvReader(const Reading& reading)
      : reading_(reading), options_(reading.options), start_(open_records(reading)) {}

  Table read() {
    Records records = start_;
    if (!records.next_filled()) return narrowed(Table(), reading_);
    head_ = records.record();
    shown_ = count_shown(head_);
    const Records at_head = records;
    profile_body(records);
    settle_header(at_head.lines());
    if (has_header_) start_ = at_head;
    name_columns();
    choose_columns();
    return take_values();
  }

 private:
  void profile(const Record& record, std::size_t line) {
    for (std::size_t column = 0; column < std::min(record.size(), head_.size()); ++column) {
      profiles_[column].add(record[column], line, options_.domain);
    }
  }

  void profile_body(Records& records) {
    make_room(profiles_, head_.size() + 1, reading_.budget);
    profiles_.resize(head_.size());
    for (bool first = true; records.next_filled(); first = false) {
      const Record& record = records.record();
      // R quotes its header, and leaves out the cell above the row names.
      if (first && extent(record) == head_.size() + 1 && record[0].quoted &&
          !record.back().quoted && std::ranges::all_of(head_, &Field::quoted)) {
        head_.insert(head_.begin(), Field());
        profiles_.emplace_back();
      }
      if (extent(record) > head_.size()) fail_as_ragged(records, head_.size());
      profile(record, records.lines().number());
    }
    const bool lettered = std::ranges::any_of(profiles_, [](const ColumnProfile& column) {
      return column.kinds == only(Kind::letter) && column.words == 0;
    });
    for (ColumnProfile& column : profiles_) column.beside_letters = lettered;
  }

  [[noreturn]] static void fail_as_ragged(const Records& records, std::size_t width) {
    records.lines().fail(
        fmt::format("this row has {}, but the table has {}",
                    counted(records.record().size(), "cell"), counted(width, "column")),
        "give each row one cell per column, or --from baskets if the lines list items");
  }

  bool has_no_values() const {
    return std::ranges::all_of(profiles_,
                               [](const ColumnProfile& column) { return column.misfit_line != 0; });
  }

  void settle_header(const Lines& at_head) {
    const auto header = options_.header ? options_.header
                        : shown_ > 0    ? true
                                        : is_header(head_, profiles_, options_.domain);
    if (!header) {
      if (has_no_values())
        at_head.fail("no column holds values alone", SheetLayout(reading_).advice());
      at_head.fail("this row may be the columns' names or a row of values",
                   "give --header or --no-header");
    }
    has_header_ = *header;
    if (!has_header_) profile(head_, at_head.number());
    const auto is_name = [](const Field& field) { return field.quoted || field.is_text(); };
    if (!options_.header && has_header_ && std::ranges::none_of(head_, is_name)) {
      reading_.notes.emplace_back(
          "the first row was read as names; --no-header reads it as values");
    }
  }

  bool is_unnamed(std::size_t field) const { return !has_header_ || head_[field].empty(); }

  /// Spare separators make columns with no name and no cell, which are left out.
  void name_columns() {
    const bool crosses =
        !has_header_ && std::ranges::none_of(profiles_, &ColumnProfile::zero_kinds);
    for (std::size_t field = 0; field < head_.size() - shown_; ++field) {
      const ColumnProfile& column = profiles_[field];
      if (is_unnamed(field) && column.filled == 0 && !crosses) continue;
      width_ = field + 1;
      // Row numbers, as data frames write them, have no name either.
      const bool row_names =
          has_header_ && field == 0 &&
          (column.misfit_line != 0 || column.filled <= std::max(options_.domain, 2U));
      if (fields_.empty() && is_unnamed(field) && (column.is_text() || row_names)) {
        labels_.push_back(fmt::format("column {}", field + 1));
        label_field_ = label_field_.value_or(field);
        continue;
      }
      fields_.push_back(field);
      names_.push_back(has_header_ ? head_[field].name() : "");
    }
    make_distinct(names_, reading_);
  }

  void choose_columns() {
    std::vector<bool> is_label(names_.size());
    for (const Column column : chosen_columns(names_, {.drop = options_.drop})) {
      if (!profiles_[fields_[column]].is_text()) break;
      is_label[column] = true;
      labels_.push_back(excerpt(names_[column]));
      label_field_ = label_field_.value_or(fields_[column]);
    }
    chosen_ = chosen_columns(names_, options_);
    std::erase_if(chosen_, [&](Column column) { return is_label[column]; });
    if (chosen_.empty() && !labels_.empty()) {
      throw InputError("the columns hold text, and none holds values",
                       SheetLayout(reading_).advice());
    }
    if (options_.project.empty()) {
      refuse_categories(is_label);
      take_other_labels();
    }
    for (const Column column : chosen_) zero_kinds_ |= profiles_[fields_[column]].zero_kinds;
    zero_kinds_ &= ~only(Kind::cross);
    check_columns();
    if (labels_.empty()) return;
    std::string list;
    for (const std::string& label : labels_) (list += list.empty() ? "" : ", ") += label;
    note_labels(list, reading_);
  }

  /// The different cells of some fields, in their order, and the number of rows.
  std::pair<std::vector<Dictionary>, std::size_t> values_of(std::span<const Column> columns) const {
    std::vector<Dictionary> values(columns.size());
    std::size_t rows = 0;
    for (Records records = start_; records.next_filled(); ++rows) {
      const Record& record = records.record();
      for (std::size_t at = 0; at < columns.size(); ++at) {
        const std::size_t field = fields_[columns[at]];
        if (field < record.size()) values[at].add(record[field].text, reading_.budget);
      }
    }
    return {std::move(values), rows};
  }

  /// Text that fills half of the table and names no row is what the table is about.
  void refuse_categories(const std::vector<bool>& is_label) const {
    std::vector<Column> texts;
    for (Column column = 0; column < is_label.size(); ++column) {
      if (is_label[column]) texts.push_back(column);
    }
    if (texts.size() < std::max<std::size_t>(2, chosen_.size())) return;
    const auto [values, rows] = values_of(texts);
    for (const Dictionary& each : values) {
      if (3 * each.size() > 2 * rows) return;
    }
    throw InputError(
        fmt::format("column {} holds text that does not name the rows", excerpt(names_[texts[0]])),
        SheetLayout(reading_).advice());
  }

  /// Columns in any place name the rows, if that leaves none with a fault.
  void take_other_labels() {
    constexpr std::size_t most_labels = 4;
    std::vector<Column> unfit;
    for (const Column column : chosen_) {
      if (profiles_[fields_[column]].misfit_line != 0) unfit.push_back(column);
    }
    if (unfit.empty() || unfit.size() > most_labels || unfit.size() == chosen_.size()) return;
    const auto [values, rows] = values_of(unfit);
    for (std::size_t at = 0; at < unfit.size(); ++at) {
      const ColumnProfile& column = profiles_[fields_[unfit[at]]];
      const bool only_text = labels_.empty() && column.words == rows && values[at].size() == rows;
      const bool is_mixed = column.words > 0 && !column.is_text();
      if (is_mixed ||
          !(only_text || names_rows(names_[unfit[at]], values[at].words(), rows, unfit[at] == 0)))
        return;
    }
    for (const Column column : unfit) {
      labels_.push_back(excerpt(names_[column]));
      // A name says more than a number.
      if (!label_field_ ||
          (!profiles_[*label_field_].is_text() && profiles_[fields_[column]].is_text()))
        label_field_ = fields_[column];
      std::erase(chosen_, column);
    }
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
    for (const Column column : chosen_) {
      if (fault_of(profiles_[fields_[column]]).first.empty()) continue;
      faulty.push_back(column);
      if (list.size() < longest_list) (list += list.empty() ? "" : ",") += set_item(names_[column]);
    }
    if (faulty.empty()) return;
    const ColumnProfile& column = profiles_[fields_[faulty[0]]];
    const auto [cause, line] = fault_of(column);
    const bool larger = parse_cell(column.misfit).value < Cell::star && column.misfit_line != 0;
    const SheetLayout layout(reading_);
    const std::string advice = layout.advice();
    std::string remedy = column.is_text() || larger ? advice : "correct it, or " + advice;
    if (faulty.size() < chosen_.size() && list.size() < longest_list && !layout.named_pair()) {
      remedy = fmt::format("correct it, or give --drop {}, or --scale nominal for categories{}",
                           list, larger ? ", or --domain for more values" : "");
    }
    throw InputError(fmt::format("column {} {}", excerpt(names_[faulty[0]]), cause), remedy, {},
                     line);
  }

  /// Separators alone are a row only where zeros are left empty and no label would mark a row.
  bool is_zero_row(const Record& record) const {
    if (!labels_.empty() || zero_kinds_ != 0) return options_.blank_is_empty_set;
    return options_.blank_is_empty_set ||
           (record.size() >= width_ && (record.size() > 1 || record[0].quoted));
  }

  void end_row(const Records& records, TableBuilder& rows) const {
    rows.end_row(records.lines());
    if (!label_field_) return;
    const Record& record = records.record();
    rows.label_row(*label_field_ < record.size() ? record[*label_field_].name() : "");
  }

  Table take_values() {
    TableBuilder rows(reading_.budget);
    std::size_t zero_rows = 0, skipped = 0;
    for (Records records = start_; records.next();) {
      const Record& record = records.record();
      if (extent(record) == 0) {
        const bool kept = is_zero_row(record);
        ++(kept ? zero_rows : skipped);
        if (kept) end_row(records, rows);
        continue;
      }
      if (record.size() < width_) fail_as_ragged(records, width_);
      for (Column column = 0; column < chosen_.size(); ++column) {
        const CellValue cell = record[fields_[chosen_[column]]].cell();
        if (cell.value != 0) rows.add(column, cell.value);
      }
      end_row(records, rows);
    }
    if (zero_rows > 0 && !options_.blank_is_empty_set) {
      reading_.notes.push_back(
          fmt::format("read {} as all zeros", counted(zero_rows, "empty row")));
    }
    if (labels_.empty() && zero_kinds_ == 0) note_blank_lines(skipped, reading_);
    std::vector<std::string> names;
    names.reserve(chosen_.size());
    for (const Column column : chosen_) names.push_back(std::move(names_[column]));
    return rows.finish(std::move(names));
  }

  const Reading& reading_;
  const ReadOptions& options_;
  Records start_;  // just before the rows of values
  Record head_;
  bool has_header_ = false;
  std::size_t shown_ = 0;
  std::optional<std::size_t> label_field_;
  std::vector<ColumnProfile> profiles_;  // by field
  std::size_t width_ = 0;                // the fields that a row must have
  std::vector<std::size_t> fields_;      // by column
  std::vector<std::string> names_, labels_;
  std::vector<Column> chosen_;
  Kinds zero_kinds_ = 0;
};

}  // namespace

Table read_csv(const Reading& reading) {
  // Rows without columns are written as in a matrix.
  if (reading.text.starts_with("{}\n") || reading.text.starts_with("{} #"))
    return read_matrix(reading);
  if (reading.options.scale != Scale::none)
    return scaled(read_categories(reading, reading.options.header), reading);
  return CsvReader(reading).read();
}

}  // namespace polyclone
