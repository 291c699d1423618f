// Reads one JSON value per line: an object from names to values, an array of values, or an array
// of names. The parser's events go straight into the table.
#include <fmt/format.h>

#include <map>
#include <nlohmann/json.hpp>
#include <unordered_map>

#include "core/words.hpp"
#include "formats/read/building/selection.hpp"
#include "formats/read/building/table_builder.hpp"
#include "formats/read/matrices/printed_matrix.hpp"
#include "formats/read/readers.hpp"
#include "formats/text/cell_value.hpp"

namespace polyclone {
namespace {

using Json = nlohmann::json;

/// The row inside a line that `--show` wrote, or else the line.
std::string_view without_shown(std::string_view line, std::string& store) {
  if (line.find("\"#SUP\"") == std::string_view::npos &&
      line.find("\"#WEIGHT\"") == std::string_view::npos &&
      line.find("\"#TID\"") == std::string_view::npos) {
    return line;
  }
  bool deep = false;
  const auto is_shallow = [&](int depth, auto, const auto&) { return !(deep |= depth > 2); };
  const auto shown = nlohmann::ordered_json::parse(line, is_shallow, false);
  const auto result = shown.find("result");
  if (deep || result == shown.end() || !result->is_structured()) return line;
  return store = result->dump();
}

class JsonRows final : public Json::json_sax_t {
 public:
  explicit JsonRows(const Reading& reading)
      : reading_(reading), lines_(reading), rows_(reading.budget) {}

  Table read() {
    for (std::string store; lines_.next_content();) {
      Json::sax_parse(without_shown(lines_.line(), store), this);
      rows_.end_row(lines_);
    }
    if (shape_ == Shape::array) names_ = numbered_names(last_line_.size(), reading_.budget);
    make_distinct(names_, reading_);
    std::vector<Column> chosen = chosen_columns(names_, reading_.options);
    if (!take_labels(chosen)) labels_.clear();
    for (const Column column : chosen) {
      const auto misfit = misfits_.find(column);
      if (misfit == misfits_.end()) continue;
      throw InputError(
          fmt::format("column {} has {}, which is not a value from 0 to {}",
                      excerpt(names_[column]), misfit->second.first, reading_.options.domain - 1),
          shape_ == Shape::array
              ? "give --domain for more values, or --from sets for lists of items"
              : "give --drop to leave it out, or --domain for more values; for categories, write "
                "the table as CSV and give --scale nominal",
          {}, misfit->second.second);
    }
    Table table = rows_.finish(std::move(names_));
    table.set_labels(std::move(labels_));
    return on_columns(std::move(table), chosen, reading_.budget);  // which also sorts each row
  }

  bool null() override { return value("null"); }
  bool boolean(bool truth) override { return value(truth ? "1" : "0"); }
  bool number_integer(std::int64_t number) override { return value(std::to_string(number)); }
  bool number_unsigned(std::uint64_t number) override { return value(std::to_string(number)); }
  bool number_float(double, const std::string& text) override { return value(text); }
  bool string(std::string& text) override {
    if (depth_ == 1 && shape_ == Shape::object) {
      if (!label_column_ && rows_.size() == 0 && parse_cell(text).kind == CellValue::Kind::text)
        label_column_ = column_;
      if (label_column_ == column_) {
        make_room(labels_, 1, reading_.budget);
        labels_.push_back(text);
      }
    }
    return value(text);
  }
  bool binary(Json::binary_t&) override { return value("binary data"); }

  bool start_object(std::size_t) override { return open(Shape::object); }
  bool start_array(std::size_t) override { return open(Shape::array); }
  bool end_object() override { return close(); }
  bool end_array() override { return close(); }

  bool key(std::string& name) override {
    if (depth_ > 1) return true;
    // Keys mostly come in the same order on every line.
    if (column_ >= names_.size() || names_[column_] != name) {
      column_ = columns_.try_emplace(name, names_.size()).first->second;
      if (column_ == names_.size()) names_.push_back(name);
    }
    return true;
  }

  bool parse_error(std::size_t position, const std::string&, const Json::exception&) override {
    lines_.fail(fmt::format("the line is not JSON, from its byte {} on", position), advice);
  }

 private:
  enum class Shape { unknown, object, array };
  static constexpr const char* advice = "write one object or array on each line";

  /// The first key with text names the rows, if each row has its own, and is then no column.
  bool take_labels(std::vector<Column>& chosen) {
    if (!label_column_ || labels_.size() != rows_.size() || names_.size() < 2 ||
        !are_distinct({labels_.begin(), labels_.end()})) {
      return false;
    }
    if (reading_.options.project.empty() && std::erase(chosen, *label_column_) != 0)
      note_labels(excerpt(names_[*label_column_]), reading_);
    return true;
  }

  bool open(Shape shape) {
    lines_.spend(16);
    if (depth_ == 1) value("a nested value");
    if (depth_++ > 0) return true;
    if (shape_ != Shape::unknown && shape_ != shape) lines_.fail("objects and arrays are mixed");
    shape_ = shape;
    column_ = 0;
    return true;
  }

  bool close() {
    if (--depth_ > 0 || shape_ == Shape::object) return true;
    if (rows_.size() == 0) width_ = column_;
    if (column_ == width_) return true;
    lines_.fail(
        fmt::format("this row has {}, but the first has {}", counted(column_, "value"), width_),
        "give all rows one length, or --from sets for lists of items");
  }

  bool value(std::string_view text) {
    lines_.spend(16);
    if (depth_ == 0) lines_.fail("the line is a single value", advice);
    if (depth_ > 1) return true;
    if (column_ == last_line_.size()) {
      lines_.check_width(column_ + 1);
      last_line_.push_back(0);
    }
    if (std::exchange(last_line_[column_], lines_.number()) == lines_.number()) {
      lines_.fail(fmt::format("the key {} comes twice", excerpt(names_[column_])));
    }
    const CellValue cell = parse_cell(text);
    if (cell.kind == CellValue::Kind::empty || !cell.fits(reading_.options.domain)) {
      if (!misfits_.contains(column_)) misfits_[column_] = {excerpt(text), lines_.number()};
    } else if (cell.value != 0) {
      rows_.add(column_, cell.value);
    }
    ++column_;
    return true;
  }

  const Reading& reading_;
  Lines lines_;
  TableBuilder rows_;
  Shape shape_ = Shape::unknown;
  std::size_t depth_ = 0, width_ = 0;
  Column column_ = 0;  // of the next value
  std::vector<std::string> names_, labels_;
  std::optional<Column> label_column_;
  std::unordered_map<std::string, Column> columns_;
  std::vector<std::size_t> last_line_;  // on which each column had a value
  std::map<Column, std::pair<std::string, std::size_t>> misfits_;  // the first, with its line
};

bool lists_names(const Reading& reading) {
  std::string store;
  for (Lines lines(reading); lines.next_content();) {
    const std::string_view line = without_shown(lines.line(), store);
    if (line[0] != '[') break;
    const std::string_view items = trimmed(line.substr(1));
    if (!items.starts_with(']')) return items.starts_with('"') && !items.starts_with("\"*\"");
  }
  return false;
}

/// The `sets` reader knows brackets and quotes, but would also take a line that is cut short.
Table read_lists_of_names(const Reading& reading) {
  const bool has_fields = reading.text.find("\"result\"") != std::string_view::npos;
  std::string store, bare;
  for (Lines lines(reading); lines.next_content();) {
    const std::string_view row = without_shown(lines.line(), store);
    const Json line = Json::parse(row, nullptr, false);
    if (!line.is_array() || !std::ranges::all_of(line, &Json::is_string))
      lines.fail("the line is not a JSON array of names, unlike the first");
    if (has_fields) bare.append(row) += '\n';
  }
  Reading lists = reading;
  if (has_fields) lists.text = bare;
  return read_sets(lists);
}

/// Whether the line starts an array that holds all rows.
bool opens_json_document(std::string_view line) {
  if (!line.starts_with('[')) return false;
  line = trimmed(line.substr(1));
  if (!line.starts_with('[')) return line.empty() || line[0] == '{';
  line = trimmed(line.substr(1));
  return line.empty() || is_digit(line[0]) || line[0] == '"' || line.starts_with("true") ||
         line.starts_with("false");
}

}  // namespace

Fit fits_jsonl(const Clues& clues) {
  const std::string_view line = clues.line(0);
  if (line.starts_with("{\"") && line.find(':') != std::string_view::npos) return Fit::announced;
  if (announces_printed_matrix(clues)) return Fit::no;
  if (opens_json_document(line)) return Fit::announced;
  const Survey& seen = clues.seen;
  const bool is_json = line.ends_with(']') &&
                       (seen.several == 0 || line.find(',') != std::string_view::npos) &&
                       line.find(';') == std::string_view::npos;
  return when(!clues.is_dat() && is_json && seen.bracketed == seen.lines && seen.all_rows(),
              Fit::hinted);
}

Table read_jsonl(const Reading& reading) {
  if (announces_printed_matrix({reading, ""})) return read_matrix(reading);
  if (Lines lines(reading); lines.next_content() && opens_json_document(lines.line())) {
    lines.fail("the file is one JSON array of rows", "put each row on a line, as jq -c '.[]' does");
  }
  return lists_names(reading) ? read_lists_of_names(reading) : JsonRows(reading).read();
}

}  // namespace polyclone
