// Reads a sheet in which each row lists items: one in each cell, or all in one cell. The rows may
// be padded, and may have a header and a first column that names them.
#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "formats/read/building/items.hpp"
#include "formats/read/building/selection.hpp"
#include "formats/read/readers.hpp"
#include "formats/read/sheets/basket_signs.hpp"

namespace polyclone {
namespace {

bool is_cut_from_list(std::string_view item) {
  const auto lacks = [&](char mark) { return item.find(mark) == std::string_view::npos; };
  return lacks('{') != lacks('}') || (item.starts_with('[') && lacks(']'));
}

/// Whether the sheet is a table in which some cell holds.
bool reads_as_table(const Reading& reading) {
  return succeeds(reading, [](const Reading& trial) {
    const ReadOptions whole{.domain = trial.options.domain, .header = trial.options.header};
    const Table table = read_csv({trial.text, whole, trial.budget, trial.notes, trial.input});
    for (std::size_t row = 0; row < table.size(); ++row) {
      if (!table.row(row).empty()) return true;
    }
    return false;
  });
}

/// Whether the rows below the first are mostly values, or have a column of them beside a label.
bool has_values(const std::vector<Record>& records, unsigned domain) {
  std::vector<std::size_t> values(usual_width(records));
  std::size_t filled = 0, fitting = 0;
  for (const Record& record : std::span(records).subspan(1)) {
    for (std::size_t column = 0; column < record.size(); ++column) {
      if (record[column].empty()) continue;
      ++filled;
      if (!record[column].cell().fits(domain)) continue;
      ++fitting;
      if (column > 0 && column < values.size()) ++values[column];
    }
  }
  return 2 * fitting > filled || std::ranges::count(values, records.size() - 1) != 0;
}

}  // namespace

Fit fits_baskets(const Clues& clues) {
  const ReadOptions& options = clues.reading.options;
  const bool is_sheet = clues.has_extension(".csv .tsv");
  const bool quoted = clues.mostly([](std::string_view line) {
    return line.ends_with('"') && line.find(',') != std::string_view::npos &&
           line.find("\" ") == std::string_view::npos;
  });
  if (options.scale != Scale::none || !(options.id + options.item).empty() || clues.is_dat() ||
      !(is_sheet || quoted || clues.seen.worded > 0) || fits_edges(clues) != Fit::no)
    return Fit::no;
  const SheetLayout layout(clues.reading, Body::baskets);
  const std::vector<Record>& records = layout.records();
  if (records.size() < 2 || has_values(records, options.domain)) return Fit::no;
  // Without a mark, words that keep their places are more likely the parts of names.
  if (!layout.wanders() && clues.opening.find_first_of("\t;,|") == std::string::npos)
    return Fit::no;
  const BasketSigns signs = basket_signs(layout, options);
  const bool header = options.header.value_or(*judge_header(records[0], signs).taken);
  const bool uniform_edges =
      options.kind == InputKind::hypergraph && !layout.head_stands_out() && layout.wanders();
  const bool lists = (signs.packing && (is_sheet || quoted)) ||
                     (signs.evident && (signs.packing || layout.has_baskets() ||
                                        (layout.wanders() && !layout.has_categories()))) ||
                     (is_sheet && (layout.has_baskets() || uniform_edges ||
                                   (header && layout.wanders() && !layout.has_categories())));
  return when(lists && !reads_as_table(clues.reading), is_sheet ? Fit::certain : Fit::hinted);
}

Table read_baskets(const Reading& reading) {
  Sheet sheet(reading, Body::baskets);
  const BasketSigns signs = basket_signs(SheetLayout(reading, Body::baskets), reading.options);
  sheet.find_header(signs);
  sheet.tell_header();
  sheet.find_labels(signs);
  const Frame& frame = sheet.frame();
  note_labels(frame, reading);
  const std::size_t labels = frame.labels.empty() ? 0 : frame.labels[0].fields;

  Records records = sheet.rows();
  Items items(reading);
  TableBuilder rows(reading.budget);
  std::size_t blanks = 0;
  std::string padding;
  while (records.next()) {
    const Record& record = records.record();
    const Lines& lines = records.lines();
    if (const std::string_view id = record[0].text; !record[0].quoted &&
                                                    id.find(": ") != std::string_view::npos &&
                                                    labels > 0 && !frame.has_header())
      lines.fail(fmt::format("{} may be an id and an item", excerpt(id)),
                 "give --labels 1 if it is");
    bool is_first = true;
    const auto add = [&](std::string_view name) {
      if (std::exchange(is_first, false) && is_cut_from_list(name)) {
        lines.fail(fmt::format("{} is a piece of a list in brackets", excerpt(name)),
                   "remove the brackets, or give --from sets if each line is one such list");
      }
      rows.add(items.of_name(without_zero_fraction(name), lines));
    };
    std::size_t end = extent(record);
    if (end == 0 && !reading.options.blank_is_empty_set) {
      ++blanks;
      continue;
    }
    if (signs.packing) {
      const std::size_t column = signs.packing->column;
      if (end > 0 && (column >= record.size() || end > signs.packing->width))
        lines.fail("this row has another number of cells than the first rows");
      if (end > 0) for_each_packed(record[column].name(), signs.packing->mark, add);
    } else {
      for (; end > 0 && is_missing(record[end - 1].text); --end) {
        if (padding.empty()) padding = record[end - 1].text;
      }
      for (std::size_t at = labels; at < end; ++at) {
        if (!record[at].empty()) add(item_name(record[at]));
      }
    }
    rows.end_row(lines);
    if (labels > 0) rows.label_row(record[0].name());
  }
  if (!padding.empty())
    reading.notes.push_back(excerpt(padding) + " at the end of a row was read as padding");
  note_blank_lines(blanks, reading);
  note_comment(records.doubtful_comment(), reading);
  return narrowed(items.finish(rows), reading);
}

}  // namespace polyclone
