#include "formats/read/steering/cell_edits.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "formats/read/sheets/frame/signs.hpp"
#include "formats/read/sheets/layout.hpp"
#include "formats/read/sheets/separators.hpp"

namespace polyclone {
namespace {

std::string as_written(const Field& field) {
  return field.quoted ? fmt::format("\"{}\"", field.text) : std::string(field.text);
}

class CellEditor {
 public:
  explicit CellEditor(const Reading& reading)
      : reading_(reading),
        options_(reading.options),
        records_(cut_records(reading, Body::categories)),
        first_(sample(records_)),
        width_(usual_width(first_)) {
    std::erase_if(first_, [&](const Record& record) { return is_remark(record); });
    const auto is_full = [&](const Record& record) { return record.size() == width_; };
    const auto is_title = [&](const Record& record) {
      return record.size() == 1 && width_ > 1 && record[0].is_text() &&
             record[0].text.find(' ') != std::string_view::npos &&
             record[0].text.find(": ") == std::string_view::npos;
    };
    titles_ = std::ranges::find_if_not(first_, is_title) - first_.begin();
    const auto head = std::ranges::find_if(first_, [&](const Record& record) {
      return std::ranges::count(record, options_.labels, &Field::text) != 0;
    });
    if (head != first_.end() && !options_.labels.empty() && options_.labels != "none" &&
        !is_digits(options_.labels))
      titles_ = head - first_.begin();
    first_.erase(first_.begin(), first_.begin() + static_cast<std::ptrdiff_t>(titles_));
    if (first_.empty()) return;
    rectangular_ = std::all_of(first_.begin() + 1, first_.end(), is_full);
    // R leaves out the cell above the row names.
    lacks_corner_ = rectangular_ && first_.size() > 2 && first_[0].size() + 1 == width_ &&
                    count_text(first_[0]) == first_[0].size() && holds_values();
    if (!options_.labels.empty() && options_.labels != "none") find_label_column();
    if (options_.scale != Scale::none) {
      empty_cell_ = "NA";
    } else if (rectangular_ && (holds_values() || has_value_columns())) {
      empty_cell_ = "0";
    }
    if (column_ && titles_ == 0 && rectangular_) leave_out_margins(records_, reading);
  }

  EditedCells edit() {
    make_room(edited_.text, reading_.text.size(), reading_.budget);
    Lines source(reading_);
    while (records_.next()) {
      const Record& record = records_.record();
      if (is_remark(record) ||
          (extent(record) == 0 && (record.size() == 1 || column_) && !options_.blank_is_empty_set))
        continue;
      const std::string row = edited_row(record);
      const std::size_t first = records_.lines().number() - std::ranges::count(row, '\n');
      while (source.next() && source.number() < first) keep_remark(source.line());
      while (source.number() < records_.lines().number()) source.next();
      (edited_.text += row) += '\n';
    }
    while (source.next()) keep_remark(source.line());
    return std::move(edited_);
  }

 private:
  /// A remark may declare names or vertices. One that could pass for a row gives way to a bare #.
  void keep_remark(std::string_view line) {
    const char separator = records_.separator();
    const bool stays = line.starts_with("@ITEM=") || line.starts_with("# vertices:") ||
                       (line.starts_with('#') && line.find(separator) == std::string_view::npos);
    (edited_.text += stays ? line : "#") += '\n';
  }

  bool is_remark(const Record& record) const {
    const std::string_view text = record[0].quoted ? "" : record[0].text;
    return text.starts_with("# ") || text.starts_with("% ") || text == "%" ||
           (records_.separator() == ' ' && text.starts_with('%')) ||
           text.starts_with("@CONVERTED_FROM") || text.starts_with("@ITEM=");
  }

  /// Whether the cells below the first row and beside the first column are values or missing.
  bool holds_values() const {
    return std::all_of(first_.begin() + 1, first_.end(), [&](const Record& record) {
      for (std::size_t at = 1; at < record.size(); ++at) {
        if (at != column_ && record[at].text != options_.missing &&
            !record[at].cell().fits(options_.domain))
          return false;
      }
      return record.size() > 1;
    });
  }

  /// Whether most columns hold mostly values.
  bool has_value_columns() const {
    std::size_t columns = 0;
    for (std::size_t at = 0; at < width_; ++at) {
      int lead = 0;
      for (const Record& record : std::span(first_).subspan(1)) {
        if (!record[at].empty() && record[at].text != options_.missing)
          lead += record[at].cell().fits(options_.domain) ? 1 : -1;
      }
      columns += lead > 0 ? 1 : 0;
    }
    return 2 * columns > width_ && options_.format != Format::baskets;
  }

  void find_label_column() {
    std::vector<std::string> names(lacks_corner_ ? 1 : 0);
    for (const Field& field : first_[0]) names.push_back(field.name());
    if (const auto place = parse_digits(options_.labels)) {
      if (*place == 0) throw InputError("the places of --labels count from 1");
      column_ = *place - 1;
    } else {
      if (options_.header == false)
        throw InputError("without a header the columns go by their numbers, from 1");
      const std::vector<Column> found = find_columns(names, options_.labels);
      if (found.size() != 1) throw InputError("--labels takes one column");
      column_ = found[0];
      edited_.found_by_name = true;
    }
    if (column_ != 0U || records_.separator() == ' ') return;
    // As in "T1: tea, jam" and "T1 tea,jam", the label may have a separator of its own.
    const auto all_have = [&](std::string_view mark) {
      return std::ranges::all_of(first_, [&](const Record& record) {
        return !record[0].quoted && record[0].text.find(mark) != std::string_view::npos;
      });
    };
    const auto is_stamp = [](const Record& record) {
      return record[0].text.find(": ") == std::string_view::npos && !record[0].text.empty() &&
             is_digit(record[0].text.back()) && record[0].text.find('-') != std::string_view::npos;
    };
    const auto is_lone = [](const Record& record) { return record.size() == 1; };
    const auto has_id = [](const Record& record) {
      return record[0].text.find_first_of("0123456789") < record[0].text.find(' ') &&
             record[0].text.find_first_of("/:") == std::string_view::npos;
    };
    std::set<std::string_view> items;
    for (const Record& record : first_) {
      for (const Field& field : std::span(record).subspan(1)) items.insert(field.text);
    }
    const auto ends_with_item = [&](const Record& record) {
      return items.contains(trimmed(record[0].text.substr(record[0].text.find(' '))));
    };
    if (all_have(": ")) {
      own_mark_ = ": ";
    } else if (all_have(" ") && !std::ranges::any_of(first_, is_stamp) &&
               (std::ranges::any_of(first_, is_lone) || std::ranges::all_of(first_, has_id)) &&
               std::ranges::any_of(first_, ends_with_item)) {
      own_mark_ = " ";
    }
  }

  std::string take_label(Record& record) const {
    if (*column_ >= record.size()) {
      if (extent(record) == 0) return {};
      records_.lines().fail(fmt::format("this row has no column {} to be its label", *column_ + 1));
    }
    Field& field = record[*column_];
    if (const std::size_t end = field.text.find(own_mark_);
        !own_mark_.empty() && !field.quoted && end != std::string_view::npos) {
      const std::string_view label = trimmed(field.text.substr(0, end));
      field.text = trimmed(field.text.substr(end + own_mark_.size()));
      return std::string(label);
    }
    std::string label = field.name();
    if (!field.quoted && label.ends_with(':')) label.pop_back();
    record.erase(record.begin() + static_cast<std::ptrdiff_t>(*column_));
    if (column_ == 0U && !record.empty() && record[0].text == ":") record.erase(record.begin());
    return label;
  }

  std::string edited_row(Record record) {
    const std::size_t index = seen_++;
    if (index < titles_) return as_written(record[0]);
    const bool was_filled = extent(record) != 0;
    if (index == titles_ && lacks_corner_ && column_) record.insert(record.begin(), Field());
    if (column_) {
      make_room(edited_.labels, 1, reading_.budget);
      edited_.labels.push_back(take_label(record));
      // The first item must not make its line a comment.
      if (!record.empty() && record[0].text.find_first_of(sets_comments) == 0 &&
          record[0].text != "#" && record[0].text != "#SUP:")
        record[0].quoted = true;
    }
    for (Field& field : record) {
      if (!options_.missing.empty() && field.text == options_.missing) field = {empty_cell_};
    }
    if (was_filled && extent(record) == 0 && options_.scale != Scale::none && !record.empty())
      record[0] = {empty_cell_};
    edited_.emptied += was_filled && extent(record) == 0;
    std::string row;
    for (const Field& field : record) (row += as_written(field)) += records_.separator();
    if (!row.empty()) row.pop_back();
    return row;
  }

  const Reading& reading_;
  const ReadOptions& options_;
  Records records_;
  std::vector<Record> first_;  // below the titles
  std::size_t width_, titles_ = 0, seen_ = 0;
  bool rectangular_ = false, lacks_corner_ = false;
  std::optional<std::size_t> column_;
  std::string_view own_mark_, empty_cell_;
  EditedCells edited_;
};

}  // namespace

EditedCells edit_cells(const Reading& reading) { return CellEditor(reading).edit(); }

std::string transposed_cells(const Reading& reading) {
  Sheet sheet(reading, Body::categories);
  std::vector<std::string> rows;
  for (Records records = sheet.from_head(); records.next_filled();) {
    Record record = records.record();
    if (const std::string_view digits = record[0].text; record.size() == 1 && is_digits(digits)) {
      record.clear();
      for (std::size_t at = 0; at < digits.size(); ++at) record.push_back({digits.substr(at, 1)});
    }
    if (rows.empty()) rows.resize(record.size());
    if (record.size() != rows.size()) {
      records.lines().fail(fmt::format("this row has {}, but the first has {}",
                                       counted(record.size(), "cell"), rows.size()));
    }
    for (std::size_t at = 0; at < rows.size(); ++at) (rows[at] += as_written(record[at])) += '\t';
  }
  std::string text;
  make_room(text, reading.text.size(), reading.budget);
  for (std::string& row : rows) {
    row.back() = '\n';
    text += row;
  }
  return text;
}

}  // namespace polyclone
