#include "formats/read/steering/rivals.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <set>
#include <unordered_map>

#include "formats/read/sheets/layout.hpp"
#include "formats/read/sheets/separators.hpp"
#include "formats/read/steering/printouts.hpp"

namespace polyclone {
namespace {

/// Every file that is read pays for this glance, so it is short.
constexpr std::size_t rival_rows = 128, rival_bytes = 1 << 12, least_rival_rows = 4;

/// Such as 2000-01-31 or 31/01/2000.
bool starts_with_date(std::string_view text) {
  text = text.substr(0, 10);
  return text.size() >= 6 && text.find_first_not_of("0123456789-/.") >= text.find(' ') &&
         std::ranges::count_if(text, [](char c) { return c == '-' || c == '/' || c == '.'; }) == 2;
}

class RivalSigns {
 public:
  RivalSigns(const Reading& reading, const Input* input)
      : reading_(reading), options_(reading.options), input_(input) {
    const std::string_view text = reading.text;
    std::size_t end = rival_bytes;
    for (std::size_t line = 0, at = 0; line < 2 * least_rival_rows && at < 16 * rival_bytes; ++line)
      end = std::max(end, at = std::min(text.size(), text.find('\n', at)) + 1);
    const Reading glance{text.substr(0, text.rfind('\n', end) + 1), options_, reading.budget,
                         reading.notes, reading.input};
    succeeds(glance, [&](const Reading& trial) {
      Records records = cut_records(trial, Body::categories);
      while (rows_.size() < rival_rows && records.next_filled()) {
        Record record = records.record();
        if (record[0].text.find_first_of("%@") == 0 && records.separator() == ' ') continue;
        const auto is_remark = [](const Field& field) { return field.text.starts_with('#'); };
        record.erase(std::find_if(record.begin() + 1, record.end(), is_remark), record.end());
        for (const Field& field : record) ++uses_[field.text];
        rows_.push_back(std::move(record));
        line_numbers_.push_back(records.lines().number());
      }
      return true;
    });
    width_ = usual_width(rows_);
    rectangular_ = rows_.size() > 1 && std::ranges::all_of(below_first(), [&](const Record& row) {
                     return row.size() == width_;
                   });
  }

  std::vector<Rival> suggest() {
    if (rows_.size() < 2) return {};
    const bool graph = options_.kind == InputKind::graph;
    const bool has_items = !graph && options_.scale == Scale::none;
    const bool listed = was_read_as({Format::sets, Format::baskets, Format::hypergraph});
    const bool lists = has_items && (listed || (input_ == nullptr && look_like_lists()));
    if (!graph && options_.labels.empty() && options_.format.value_or(Format::csv) == Format::csv)
      suggest_pairs(has_items && (listed || input_ == nullptr));
    const bool paired = std::ranges::any_of(rivals_, &Rival::likely);
    if (options_.skip == 0 && options_.header != true) suggest_skipping(lists && !paired);
    if (lists && options_.labels.empty()) suggest_labels();
    if (!graph && options_.missing.empty()) suggest_missing(lists);
    if (list_changes_.size() > 1) suggest_all_list_changes();
    if (!graph) suggest_tables();
    suggest_plain_changes(graph);
    return std::move(rivals_);
  }

 private:
  std::span<const Record> below_first() const { return std::span(rows_).subspan(1); }
  const Table* table() const { return input_ ? std::get_if<Table>(&input_->content) : nullptr; }
  bool was_read_as(std::initializer_list<Format> formats) const {
    return input_ != nullptr && std::ranges::count(formats, input_->format) != 0;
  }

  ReadOptions& add(std::string condition, bool likely = false) {
    return rivals_.emplace_back(std::move(condition), options_, likely).options;
  }

  using Change = std::function<void(ReadOptions&)>;

  /// A file that was refused may also need its format named.
  void add_for_lists(const std::string& condition, const Change& change) {
    list_changes_.emplace_back(condition, change);
    change(add(condition, true));
    if (input_ != nullptr || options_.format) return;
    ReadOptions& listed = add("each line lists items and " + condition, true);
    listed.format = Format::baskets;
    change(listed);
  }

  void suggest_all_list_changes() {
    const auto changes = list_changes_;
    std::string all;
    for (const auto& [condition, change] : changes) all += (all.empty() ? "" : " and ") + condition;
    add_for_lists(all, [&](ReadOptions& options) {
      for (const auto& [condition, change] : changes) change(options);
    });
  }

  /// Whether most cells of the column are values of the domain, and not one and the same.
  bool is_value_column(std::size_t column) const {
    std::set<std::string_view> values;
    std::size_t fitting = 0;
    for (const Record& row : below_first()) {
      if (row[column].empty() || !row[column].cell().fits(options_.domain)) continue;
      values.insert(row[column].text);
      ++fitting;
    }
    return values.size() > 1 && 2 * fitting > below_first().size();
  }

  bool has_value_column() const {
    for (std::size_t column = 0; column < width_; ++column) {
      if (is_value_column(column)) return true;
    }
    return false;
  }

  /// Whether items change their places, and few rows have one twice, apart from padding.
  bool look_like_lists() const {
    constexpr std::size_t telling_cells = 16;
    if (!rectangular_) return true;
    std::size_t repeating = 0, wandering = 0;
    std::unordered_map<std::string_view, std::size_t> place_of;
    for (const Record& row : below_first()) {
      std::vector<std::string_view> items;
      bool wanders = false;
      for (std::size_t at = 0; at < std::min(row.size(), telling_cells); ++at) {
        const std::string_view text = row[at].text;
        if (is_missing(text) || (at > 0 && text == row.back().text && text == row[at - 1].text))
          continue;
        wanders |= place_of.emplace(text, at).first->second != at;
        items.push_back(text);
      }
      repeating += !are_distinct(items);
      wandering += wanders;
    }
    return 4 * repeating <= rows_.size() && 5 * wandering >= rows_.size() && !has_value_column();
  }

  /// Whether the item is in more than one row of the whole table.
  bool recurs_later(const Field& field) const {
    if (table() == nullptr) return false;
    const std::vector<std::string>& names = table()->names();
    const Column column = std::ranges::find(names, item_name(field)) - names.begin();
    std::size_t uses = 0;
    for (std::size_t row = 0; row < table()->size() && uses < 2; ++row)
      uses += std::ranges::count(table()->row(row), column, &Cell::column);
    return uses != 1;
  }

  bool first_line_counts_the_others() const {
    const Record& first = rows_[0];
    const auto count = parse_digits(first[0].text);
    const bool is_list = was_read_as({Format::adjlist}) || options_.kind == InputKind::graph;
    if (!count || *count < 3 || *count + 1 < rows_.size() || extent(first) > (is_list ? 2 : 1) ||
        was_read_as({Format::matrix, Format::edges, Format::adjacency}))
      return false;
    if (rows_[1][0].text.ends_with(':')) return true;
    if (table() != nullptr && !is_list) return table()->size() == *count + 1;
    std::size_t lines = 0;
    for (Lines at(reading_); lines <= *count + 1 && at.next_content("#%");) ++lines;
    return lines == *count + 1;
  }

  void suggest_skipping(bool lists) {
    if (first_line_counts_the_others()) {
      add("the first line is a count", true).skip = line_numbers_[0];
      return;
    }
    const auto stands_alone = [&](const Record& row) {
      return count_text(row) > 0 && std::ranges::all_of(row, [&](const Field& field) {
               return field.empty() || uses_.at(field.text) == 1;
             });
    };
    const std::size_t titles = std::ranges::find_if_not(rows_, stands_alone) - rows_.begin();
    const std::size_t others = std::ranges::count_if(rows_, stands_alone) - titles;
    if (titles == 0 || titles > 3 || titles == rows_.size()) return;
    const std::string condition =
        titles == 1 ? "the first line is a title or a header" : "the first lines are titles";
    const auto skip = [lines = line_numbers_[titles - 1]](ReadOptions& options) {
      options.skip = lines;
    };
    if (!lists) {
      if (input_ == nullptr && count_filled(rows_[0]) != width_) skip(add(condition));
      return;
    }
    if (rows_.size() >= titles + least_rival_rows && 8 * others <= rows_.size() &&
        std::ranges::none_of(
            rows_[0], [&](const Field& field) { return !field.empty() && recurs_later(field); }))
      add_for_lists(condition, skip);
  }

  bool first_cells_name_rows() const {
    std::unordered_map<std::string_view, std::size_t> firsts;
    bool marked = true, counting = true, sorted = true, worded = true, ragged = false;
    std::size_t cells = 0;
    const std::span<const Record> rows = below_first();
    for (const Record& row : rows) {
      const std::string_view first = row[0].text;
      ++firsts[first];
      cells += count_filled(row) - (row[0].empty() ? 0 : 1);
      marked &= starts_with_date(first) || first.ends_with(':') ||
                first.find(": ") != std::string_view::npos;
      const auto start = parse_digits(rows[0][0].text);
      counting &= start && parse_digits(first) == *start + (&row - rows.data());
      sorted &= extent(row) < 2 || natural_less(first, row[1].text);
      worded &= row[0].is_text();
      ragged |= extent(row) != extent(rows[0]);
    }
    if (marked) return true;
    if (rows_.size() < least_rival_rows || cells < rows.size()) return false;
    if (counting && !sorted && rows.size() >= least_rival_rows) return true;
    const bool apart = std::ranges::all_of(firsts, [&](const auto& first) {
      return uses_.at(first.first) == first.second + (rows_[0][0].text == first.first ? 1 : 0);
    });
    const bool items_recur = 4 * (uses_.size() - firsts.size()) <= 3 * (cells + rows_[0].size());
    return apart && (counting || items_recur) &&
           (10 * firsts.size() >= 9 * rows.size() ||
            (worded && ragged && firsts.size() > 2 && rows.size() >= 2 * least_rival_rows));
  }

  void suggest_labels() {
    if ((table() == nullptr || !table()->has_labels()) && first_cells_name_rows()) {
      add_for_lists("the first cell of a line names its row",
                    [](ReadOptions& options) { options.labels = "1"; });
    }
  }

  void suggest_missing(bool lists) {
    constexpr std::array<std::string_view, 8> marks{"none", "null", "nil", "-",
                                                    "--",   "na",   "nan", "?"};
    std::unordered_map<std::string_view, std::size_t> at_end;
    std::string_view filler, gap;
    for (const Record& row : rows_) {
      const std::string_view last = row.back().text;
      const auto is_other = [&](const Field& field) { return field.text != last; };
      const std::size_t run = std::find_if(row.rbegin(), row.rend(), is_other) - row.rbegin();
      at_end[last] += run;
      if (!last.empty() && run > 1 && run < row.size()) filler = last;
      for (const Field& field : row) {
        if (field.text.size() <= 4 && !field.empty() && !is_digit(field.text[0]) &&
            std::ranges::count(marks, lower_case(field.text)) != 0)
          gap = field.text;
      }
    }
    if (filler.empty() || at_end[filler] != uses_.at(filler) || at_end[filler] < 3 ||
        (!lists && is_digits(filler)))
      filler = gap;
    if (filler.empty() || !rectangular_) return;
    const auto empty = [filler](ReadOptions& options) { options.missing = filler; };
    const char* const condition = "a word stands for an empty cell";
    if (lists && (table() == nullptr || std::ranges::count(table()->names(), filler) != 0)) {
      add_for_lists(condition, empty);
    } else {
      empty(add(condition));
    }
  }

  /// The different cells of a column, below the first row.
  std::set<std::string_view> cells_of(std::size_t column) const {
    std::set<std::string_view> cells;
    for (const Record& row : below_first()) cells.insert(row[column].text);
    return cells;
  }

  void suggest_pairs(bool lists) {
    constexpr std::size_t widest = 8;
    if (!rectangular_ || width_ < 2 || width_ > widest || rows_.size() < least_rival_rows) return;
    const std::span<const Record> rows = below_first();
    const std::set<std::string_view> ids = cells_of(0);
    std::size_t groups = 1;
    for (std::size_t at = 1; at < rows.size(); ++at)
      groups += rows[at][0].text != rows[at - 1][0].text;
    const bool grouped = groups == ids.size();
    if (ids.size() == rows.size() || ids.size() < 2 || (width_ > 2 && !grouped)) return;
    // In baskets, a word of the first column is in others too. A number may be a quantity there.
    const auto has_no_id = [&](std::size_t column, bool numbers_too) {
      return std::ranges::none_of(cells_of(column), [&](std::string_view cell) {
        return ids.contains(cell) && (numbers_too || !is_digits(cell));
      });
    };
    for (std::size_t column = 1; column < width_; ++column) {
      bool apart = true;
      for (std::size_t other = 1; other < width_; ++other)
        apart &= has_no_id(other, other == column);
      const std::set<std::string_view> items = cells_of(column);
      std::set<std::pair<std::string_view, std::string_view>> pairs;
      bool numbers_lines = true;
      for (std::size_t at = 1; at < rows.size(); ++at) {
        pairs.emplace(rows[at][0].text, rows[at][column].text);
        const bool same = rows[at][0].text == rows[at - 1][0].text;
        numbers_lines &= parse_digits(rows[at][column].text) ==
                         (same ? parse_digits(rows[at - 1][column].text).value_or(0) + 1 : 1);
      }
      if (numbers_lines || is_value_column(column) || 10 * (pairs.size() + 1) < 9 * rows.size())
        continue;
      const bool likely = lists && options_.kind != InputKind::hypergraph && ids.size() > 2 &&
                          items.size() < rows.size() && 5 * ids.size() <= 4 * rows.size() &&
                          (apart || (grouped && width_ == 2 && rows.size() >= 16 &&
                                     options_.kind == InputKind::rows));
      ReadOptions& options = add(
          width_ == 2 ? "each line is an id and one item"
                      : fmt::format("each line has an id, and one item in column {}", column + 1),
          likely);
      options.format = Format::pairs;
      if (width_ > 2)
        std::tie(options.id, options.item) = std::pair("1", std::to_string(column + 1));
    }
  }

  /// Whether a column of words has too few different ones to name the rows.
  bool has_category_column() const {
    for (std::size_t column = 0; column < width_; ++column) {
      const auto is_word = [&](const Record& row) { return row[column].is_text(); };
      if (std::ranges::all_of(below_first(), is_word) &&
          3 * cells_of(column).size() <= 2 * below_first().size())
        return true;
    }
    return false;
  }

  void suggest_tables() {
    if (was_read_as({Format::csv}) && options_.scale == Scale::none && rectangular_ &&
        (options_.project + options_.drop + options_.labels).empty() && has_category_column())
      add("a column that was left out holds categories", true).scale = Scale::nominal;
    if (options_.format || options_.scale != Scale::none) return;
    if (std::ranges::any_of(rivals_, &Rival::likely) || was_read_as({Format::matrix})) return;
    const bool lists = look_like_lists();
    if (lists && !was_read_as({Format::sets, Format::baskets})) {
      const bool likely = input_ == nullptr && rectangular_ && count_text(rows_[1]) > 0 &&
                          rows_.size() >= least_rival_rows && uses_.at(rows_[0][0].text) > 1;
      add("each line lists items", likely).format = Format::baskets;
    }
    if (!lists && width_ > 1 && !was_read_as({Format::csv}))
      add("each column is a category").scale = Scale::nominal;
  }

  /// Changes that a file cannot show signs of.
  void suggest_plain_changes(bool graph) {
    if (input_ == nullptr) return;
    if (!options_.header &&
        was_read_as({Format::csv, Format::baskets, Format::pairs, Format::edges})) {
      add("the first row is a header").header = true;
      add("there is no header").header = false;
    }
    if (options_.labels.empty() && table() != nullptr && table()->has_labels())
      add("no column names the rows").labels = "none";
    if (!graph && !options_.format && rectangular_ && width_ == 2 && !was_read_as({Format::matrix}))
      add("each line is an edge of a graph").format = Format::edges;
    if (!options_.transpose && was_read_as({Format::matrix, Format::csv}))
      add("the file's columns are the rows").transpose = true;
  }

  const Reading& reading_;
  const ReadOptions& options_;
  const Input* input_;
  std::vector<Record> rows_;
  std::vector<std::size_t> line_numbers_;
  std::unordered_map<std::string_view, std::size_t> uses_;
  std::size_t width_ = 0;
  bool rectangular_ = false;  // below the first row
  std::vector<Rival> rivals_;
  std::vector<std::pair<std::string, Change>> list_changes_;
};

}  // namespace

std::vector<Rival> suggest_rivals(const Document& document, const ReadOptions& options,
                                  const Input* input) {
  Input scratch;
  Reading reading{without_lines(document.text, options.skip), options, document.budget,
                  scratch.notes, scratch};
  if (!(input != nullptr ? is_plain(input->format) : is_plain(reading, document.name))) return {};
  std::optional<Printout> printout;
  succeeds(reading,
           [&](const Reading& trial) { return (printout = printout_in(trial)).has_value(); });
  if (printout) reading.text = printout->text;
  return RivalSigns(reading, input).suggest();
}

}  // namespace polyclone
