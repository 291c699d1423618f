#include "formats/read/steering/steered.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <numeric>
#include <utility>

#include "core/words.hpp"
#include "formats/read/building/selection.hpp"
#include "formats/read/building/table_builder.hpp"
#include "formats/read/format_table.hpp"
#include "formats/read/matrices/code_rows.hpp"
#include "formats/read/steering/cell_edits.hpp"
#include "formats/read/steering/printouts.hpp"
#include "formats/text/cell_value.hpp"
#include "formats/text/tidying.hpp"

namespace polyclone {
namespace {

/// Whether each line is a name and a run of values, such as "h1 1010" or "h1 1 0 1 0".
bool has_named_runs(const Reading& reading) {
  std::vector<std::string_view> names;
  std::size_t length = 0;
  bool worded = true, padded = false;
  for (Lines lines(reading); names.size() < 64 && lines.next_content(matrix_comments);) {
    const std::string_view line = lines.line();
    const std::size_t gap = line.find_first_of(" \t,;");
    if (gap == std::string_view::npos) return false;
    const std::string_view run = trimmed(line.substr(gap + 1));
    if (names.empty()) length = run.size();
    if (length < 3 || run.size() != length || run.find_first_not_of("01* ") != std::string::npos)
      return false;
    names.push_back(line.substr(0, gap));
    worded &= parse_cell(names.back()).kind == CellValue::Kind::text;
    padded |= run[0] == '0' && is_digits(run);
  }
  // Otherwise the runs may be the numbers of items.
  return names.size() > 1 && are_distinct(names) && (padded || (worded && length > 3));
}

Table transposed_table(const Table& table, const Reading& reading) {
  Lines pace(reading);
  pace.check_width(table.size());
  std::vector<std::size_t> next(table.width() + 1);
  std::vector<std::string> names;
  make_room(names, table.size(), reading.budget);
  for (std::size_t row = 0; row < table.size(); ++row) {
    names.push_back(table.label(row));
    for (const Cell cell : table.row(row)) ++next[cell.column + 1];
  }
  std::partial_sum(next.begin(), next.end(), next.begin());
  TableBuilder rows(reading.budget);
  const std::span<Cell> cells = rows.extend(next.back());
  for (Column row = 0; row < table.size(); ++row) {
    for (const Cell cell : table.row(row)) cells[next[cell.column]++] = {row, cell.value};
    pace.spend(1 + table.row(row).size());
  }
  for (Column column = 0; column < table.width(); ++column) {
    rows.end_row_at(next[column], pace);
    rows.label_row(table.names()[column]);
  }
  make_distinct(names, reading);
  return rows.finish(std::move(names));
}

class SteeredReader {
 public:
  SteeredReader(const Document& document, const ReadOptions& options)
      : given_(options),
        options_(options),
        name_(document.name),
        reading_{without_lines(document.text, options.skip), options_, document.budget,
                 input_.notes, input_} {}

  Input read() {
    if (given_.skip > 0 && reading_.text.empty())
      throw InputError("no line is left to read", "give a smaller --skip");
    // A check needs all its columns, so those of a code are chosen afterwards.
    const bool is_code = given_.code_rows != CodeRows::unstated;
    if (is_code) options_.project = options_.drop = "";
    try {
      if (reading_.text.starts_with("```"))
        throw InputError("this is a Markdown fence", "remove the lines of backticks", {}, 1);
      undo_layout();
      if (options_.transpose) prepare_transposing();
      if (has_label_column() || !options_.missing.empty()) edit();
      read_in_format(reading_, name_,
                     [&](bool has_json_strings) { return tidied(has_json_strings); });
    } catch (const InputError& error) {
      const bool has_line = error.line() != 0 && keeps_line_numbers_;
      throw InputError(error.cause(), error.remedy(), {},
                       has_line ? error.line() + given_.skip : 0);
    }
    if (const Table* table = std::get_if<Table>(&input_.content); table && table->size() == 0)
      input_.notes.emplace_back("the file has no rows");
    if (has_label_column()) attach_labels();
    if (swaps_table_) swap_table();
    options_ = given_;
    if (is_code) {
      settle_code_rows(reading_);
    } else if (swaps_table_) {
      input_.content = narrowed(std::get<Table>(std::move(input_.content)), reading_);
    }
    return std::move(input_);
  }

 private:
  bool has_label_column() const { return !options_.labels.empty() && options_.labels != "none"; }

  void replace_text(std::string text) { reading_.text = text_ = std::move(text); }

  std::string_view tidied(bool has_json_strings) {
    if (!has_json_strings && reading_.text.find('"') != std::string_view::npos &&
        has_untidy_characters(reading_.text)) {
      std::string text(reading_.text);
      tidy_quoted(text, reading_.budget);
      replace_text(std::move(text));
    }
    return reading_.text;
  }

  void undo_layout() {
    if (options_.format && *options_.format != Format::matrix && *options_.format != Format::csv &&
        *options_.format != Format::baskets && *options_.format != Format::pairs &&
        *options_.format != Format::edges && *options_.format != Format::adjacency)
      return;
    std::optional<Printout> printout = printout_in(reading_);
    if (printout && is_plain(reading_, name_)) {
      replace_text(std::move(printout->text));
      keeps_line_numbers_ = printout->keeps_line_numbers;
      name_ = "printed.tsv";
      if (printout->header == false && !options_.format) options_.format = Format::matrix;
      if (printout->header == true && options_.format == Format::matrix)
        options_.format = Format::csv;
      if (printout->header == true && !options_.header) options_.header = true;
    } else if (options_.labels.empty() &&
               options_.format.value_or(Format::matrix) == Format::matrix &&
               options_.kind != InputKind::graph && has_named_runs(reading_) &&
               is_plain(reading_, name_)) {
      options_.labels = "1";
      options_.format = Format::matrix;
      if (!given_.format && name_.ends_with(".dat")) {
        input_.notes.emplace_back(
            "each line was read as a name and a row of values; for lists of items, give --from "
            "sets");
      }
    }
  }

  void require_plain(std::string_view option) const {
    if (is_plain(reading_, name_)) return;
    throw InputError(fmt::format("{} is for plain tables and lists, and this is {}", option,
                                 name_of(*found_format(reading_, name_))),
                     "leave it out");
  }

  /// A scale goes by the swapped columns, so under one it is the text that is swapped.
  void prepare_transposing() {
    if (found_format(reading_, name_) == Format::alist) return;
    options_.transpose = false;
    if (options_.scale == Scale::none) {
      swaps_table_ = true;
      options_.project = options_.drop = "";
      return;
    }
    require_plain("--transpose with --scale");
    replace_text(transposed_cells(reading_));
    keeps_line_numbers_ = false;
    options_.format = Format::csv;
  }

  void edit() {
    require_plain(has_label_column() ? "--labels" : "--missing");
    EditedCells edited = edit_cells(reading_);
    replace_text(std::move(edited.text));
    labels_ = std::move(edited.labels);
    if (edited.found_by_name) {
      options_.header = true;
      if (!options_.format && options_.kind != InputKind::graph &&
          found_format(reading_, name_) == Format::sets)
        options_.format = Format::baskets;
    }
    if (edited.emptied == 0 || std::exchange(options_.blank_is_empty_set, true)) return;
    input_.notes.push_back(
        fmt::format("read {} with no cell left as all zeros", counted(edited.emptied, "row")));
  }

  void attach_labels() {
    Table* table = std::get_if<Table>(&input_.content);
    if (table == nullptr && input_.format == Format::hypergraph) return;
    if (table == nullptr || input_.kind == InputKind::graph || input_.format == Format::pairs) {
      throw InputError(
          fmt::format("--labels names the rows of a table, and this is {}", name_of(input_.format)),
          "leave it out; --id and --item choose the columns of pairs and edges");
    }
    if (labels_.size() < table->size())
      labels_.insert(labels_.begin(), table->size() - labels_.size(), "");
    labels_.erase(labels_.begin(), labels_.end() - static_cast<std::ptrdiff_t>(table->size()));
    for (std::size_t row = 0; row < labels_.size(); ++row) {
      if (labels_[row].empty()) labels_[row] = std::to_string(row + 1);
    }
    table->set_labels(std::move(labels_));
  }

  void swap_table() {
    Table* table = std::get_if<Table>(&input_.content);
    if (table == nullptr || input_.kind == InputKind::graph) {
      throw InputError(fmt::format("--transpose is for tables, and this is {}",
                                   table == nullptr ? "a ready target" : "a graph"),
                       "leave it out");
    }
    input_.aliases.clear();
    *table = transposed_table(*table, reading_);
  }

  const ReadOptions& given_;
  ReadOptions options_;  // as the format's reader gets them
  std::string name_, text_;
  Input input_;
  Reading reading_;
  std::vector<std::string> labels_;
  bool keeps_line_numbers_ = true, swaps_table_ = false;
};

}  // namespace

Input read_steered(const Document& document, const ReadOptions& options) {
  return SteeredReader(document, options).read();
}

std::string_view without_lines(std::string_view text, std::size_t count) {
  for (; count > 0 && !text.empty(); --count) take_field(text, '\n');
  return text;
}

bool is_plain(Format format) {
  constexpr std::array plain{Format::matrix,     Format::sets,      Format::csv,
                             Format::baskets,    Format::pairs,     Format::edges,
                             Format::hypergraph, Format::adjacency, Format::adjlist};
  return std::ranges::count(plain, format) != 0;
}

bool is_plain(const Reading& reading, const std::string& name) {
  return is_plain(found_format(reading, name).value_or(Format::sets));
}

}  // namespace polyclone
