// Which columns of a sheet of values only name its rows.
#include <fmt/format.h>

#include <algorithm>

#include "formats/read/building/dictionary.hpp"
#include "formats/read/building/selection.hpp"
#include "formats/read/sheets/frame/sheet.hpp"
#include "formats/read/sheets/layout.hpp"

namespace polyclone {
namespace {

class ValueLabels {
 public:
  ValueLabels(const Sheet& sheet, const ValueSigns& signs, Frame& frame, const Reading& reading)
      : reading_(reading),
        options_(reading.options),
        head_(sheet.head()),
        rows_(sheet.rows()),
        profiles_(signs.profiles),
        frame_(frame) {}

  Sheet::Columns find(std::size_t shown) {
    name_columns(shown);
    choose_columns();
    Sheet::Columns left{.width = width_};
    for (const Column column : chosen_) {
      left.fields.push_back(fields_[column]);
      left.names.push_back(std::move(names_[column]));
    }
    return left;
  }

 private:
  bool is_unnamed(std::size_t field) const { return !frame_.has_header() || head_[field].empty(); }

  /// Spare separators make columns with no name and no cell, which are left out.
  void name_columns(std::size_t shown) {
    const bool crosses =
        !frame_.has_header() && std::ranges::none_of(profiles_, &ColumnProfile::zero_kinds);
    for (std::size_t field = 0; field < head_.size() - shown; ++field) {
      const ColumnProfile& column = profiles_[field];
      if (is_unnamed(field) && column.filled == 0 && !crosses) continue;
      width_ = field + 1;
      // Row numbers, as data frames write them, have no name either.
      const bool row_names =
          frame_.has_header() && field == 0 &&
          (column.misfit_line != 0 || column.filled <= std::max(options_.domain, 2U));
      if (options_.labels.empty() && fields_.empty() && is_unnamed(field) &&
          (column.is_text() || row_names)) {
        frame_.add_label({field, fmt::format("column {}", field + 1), "it has no name"});
        continue;
      }
      fields_.push_back(field);
      names_.push_back(frame_.has_header() ? head_[field].name() : "");
    }
    make_distinct(names_, reading_);
  }

  void choose_columns() {
    std::vector<bool> is_label(names_.size());
    for (const Column column : chosen_columns(names_, {.drop = options_.drop})) {
      if (!options_.labels.empty() || !profiles_[fields_[column]].is_text()) break;
      is_label[column] = true;
      frame_.add_label({fields_[column], excerpt(names_[column]), "it holds text"});
    }
    chosen_ = chosen_columns(names_, options_);
    std::erase_if(chosen_, [&](Column column) { return is_label[column]; });
    if (chosen_.empty() && !frame_.labels.empty()) {
      throw InputError("the columns hold text, and none holds values",
                       SheetLayout(reading_).advice());
    }
    if (options_.project.empty() && options_.labels.empty()) {
      refuse_categories(is_label);
      take_other_labels();
    }
  }

  /// The different cells of some fields, in their order, and the number of rows.
  std::pair<std::vector<Dictionary>, std::size_t> values_of(std::span<const Column> columns) const {
    std::vector<Dictionary> values(columns.size());
    std::size_t rows = 0;
    for (Records records = rows_; records.next_filled(); ++rows) {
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
    std::vector<Frame::Label> found;
    for (std::size_t at = 0; at < unfit.size(); ++at) {
      const std::string& name = names_[unfit[at]];
      const ColumnProfile& column = profiles_[fields_[unfit[at]]];
      if (column.words > 0 && !column.is_text()) return;
      const bool only_text =
          frame_.labels.empty() && column.words == rows && values[at].size() == rows;
      const auto why = only_text ? "it alone holds text"
                                 : names_rows(name, values[at].words(), rows, unfit[at] == 0);
      if (!why) return;
      found.push_back({fields_[unfit[at]], excerpt(name), *why});
    }
    for (const Frame::Label& label : found) {
      frame_.add_label(label);
      // A name says more than a number.
      if (!profiles_[*frame_.label_field].is_text() && profiles_[label.field].is_text())
        frame_.label_field = label.field;
    }
    for (const Column column : unfit) std::erase(chosen_, column);
  }

  const Reading& reading_;
  const ReadOptions& options_;
  const Record& head_;
  const Records& rows_;
  const std::vector<ColumnProfile>& profiles_;
  Frame& frame_;
  std::size_t width_ = 0;
  std::vector<std::size_t> fields_;  // by column
  std::vector<std::string> names_;
  std::vector<Column> chosen_;
};

}  // namespace

Sheet::Columns Sheet::find_labels_and_columns(const ValueSigns& signs) {
  return ValueLabels(*this, signs, frame_, reading_).find(signs.shown);
}

}  // namespace polyclone
