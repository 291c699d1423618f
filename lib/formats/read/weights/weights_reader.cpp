// Reads a file with a column's name and its weight on each line. The columns are known, so the
// separator is the one under which the lines make most sense.
#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>
#include <utility>

#include "core/words.hpp"
#include "formats/read/second_file.hpp"
#include "formats/read/weights/weight_list.hpp"
#include "formats/text/quoting.hpp"
#include "formats/text/unicode.hpp"

namespace polyclone {
namespace {

/// A space stands for any run of spaces and tabs.
constexpr std::string_view weight_separators = "\t;,| :=";

struct WeightLine {
  std::string name;
  std::string_view number;
  bool is_quoted = false;

  bool is_rest() const { return name == "*" && !is_quoted; }
};

/// Takes a cell in CSV's quotes off the front of `text`, unless it is never closed.
std::optional<std::string> take_quoted_cell(std::string_view& text) {
  std::string cell;
  for (std::size_t at = 1; at < text.size(); ++at) {
    const bool is_quote = text[at] == '"';
    if (is_quote) ++at;
    if (is_quote && !text.substr(at).starts_with('"')) {
      text.remove_prefix(at);
      return cell;
    }
    cell += text[at];
  }
  return std::nullopt;
}

std::string_view without_quotes(std::string_view text, char quote) {
  const bool enclosed = text.size() > 1 && text.front() == quote && text.back() == quote;
  return enclosed ? text.substr(1, text.size() - 2) : text;
}

class WeightsReader {
 public:
  WeightsReader(const Reading& reading, std::span<const std::string> names,
                std::span<const std::string> aliases)
      : reading_(reading), names_(names) {
    for (const std::string& name : names) columns_.emplace(name, name);
    std::unordered_map<std::string_view, std::size_t> uses;
    for (const std::string& alias : aliases) ++uses[alias];
    for (std::size_t column = 0; column < aliases.size(); ++column) {
      if (!aliases[column].empty() && uses[aliases[column]] == 1)
        columns_.emplace(aliases[column], names[column]);
    }
    for (const auto& [word, name] : columns_) {
      if (!is_ascii(word)) spellings_.emplace(composed(word), word);
    }
  }

  template <class Number>
  std::vector<Number> read() const {
    const char separator =
        std::ranges::max(weight_separators, {}, [&](char mark) { return sense_under(mark); });
    NumberList<Number> list;
    std::size_t strangers = 0;
    std::string first_stranger;
    bool is_first = true;
    for (Lines lines(reading_); lines.next_content();) {
      WeightLine line = split(lines.line(), separator);
      if (!is_ascii(line.name) && !columns_.contains(line.name)) {
        if (const auto known = spellings_.find(composed(line.name)); known != spellings_.end())
          line.name = known->second;
      }
      if (is_remark(lines.line(), line, separator)) continue;
      if (std::exchange(is_first, false) && is_header(line, lines, separator)) continue;
      std::string number(line.number);
      if (separator == ';' && parse_decimal(number)) std::ranges::replace(number, ',', '.');
      if (line.is_rest()) {
        list.add_rest(number, lines.number());
        continue;
      }
      const auto column = columns_.find(line.name);
      if (column == columns_.end()) {
        refuse_further_cells(line, lines, separator);
        if (strangers++ == 0) first_stranger = line.name;
      }
      list.add(column != columns_.end() ? column->second : line.name, number, lines.number());
    }
    const std::string no_column =
        fmt::format("{} is no column{}", excerpt(first_stranger),
                    strangers > 1 ? fmt::format(", and {} names in all are none", strangers) : "");
    if (strangers != 0) reading_.notes.push_back(no_column);
    return list.of(names_, "add its line, or a line '* 0' for all the rest" +
                               (strangers != 0 ? "; " + no_column : ""));
  }

 private:
  std::size_t sense_under(char separator) const {
    std::size_t sense = 0, lines_left = 1000;
    for (Lines lines(reading_); lines_left > 0 && lines.next_content(); --lines_left) {
      const WeightLine line = split(lines.line(), separator);
      sense += (columns_.contains(line.name) ? 2 : 0) + (line.number.empty() ? 0 : 1) +
               (parse_decimal(line.number) ? 1 : 0);
    }
    return sense;
  }

  WeightLine split(std::string_view text, char separator) const {
    const auto separates = [&](char c) { return separator == ' ' ? is_space(c) : c == separator; };
    while (!text.empty() && separates(text.back())) text = trimmed(text.substr(0, text.size() - 1));
    const auto number_in = [](std::string_view rest) { return without_quotes(trimmed(rest), '"'); };
    if (text.size() > 1 && text[0] == '*' && weight_separators.find(text[1]) != std::string::npos) {
      const std::string_view rest = text.substr(1);
      const std::size_t start = std::min(rest.find_first_not_of(weight_separators), rest.size());
      if (parse_decimal(number_in(rest.substr(start)))) return {"*", number_in(rest.substr(start))};
    }
    std::string_view rest = text;
    if (const auto name = take_quoted_name(rest)) {
      while (!rest.empty() && is_space(rest[0]) && !separates(rest[0])) rest.remove_prefix(1);
      if (rest.empty()) return {*name, {}, true};
      if (separates(rest[0])) return {*name, number_in(rest.substr(1)), true};
    }
    const std::size_t end = text.rend() - std::find_if(text.rbegin(), text.rend(), separates);
    if (end == 0) return {std::string(text)};
    const std::string_view name = trimmed(text.substr(0, end - 1));
    return {columns_.contains(name) ? std::string(name) : unguarded(without_quotes(name, '\'')),
            number_in(text.substr(end))};
  }

  /// As `sets` or as `csv` would write it.
  std::optional<std::string> take_quoted_name(std::string_view& text) const {
    if (!text.starts_with('"')) return std::nullopt;
    std::string_view after_json = text;
    auto name = take_json_string(after_json);
    if (name && !after_json.starts_with('"') &&
        (columns_.contains(*name) || name->find('"') != std::string::npos)) {
      text = after_json;
      return name;
    }
    name = take_quoted_cell(text);
    return !name || columns_.contains(*name) ? name : unguarded(*name);
  }

  /// A comment, an empty row of a spreadsheet, or its line that declares the separator.
  bool is_remark(std::string_view text, const WeightLine& line, char separator) const {
    if (columns_.contains(line.name)) return false;
    return text.starts_with('#') || text.starts_with('%') ||
           text == fmt::format("sep={}", separator) || (line.name.empty() && line.number.empty());
  }

  /// A title may also be the name of a column, which then has a line of its own.
  bool is_header(const WeightLine& line, Lines later, char separator) const {
    if (line.is_rest() || line.number.empty()) return false;
    if (!line.name.empty() && parse_decimal(line.number)) return false;
    if (!columns_.contains(line.name)) return refuse_further_cells(line, later, separator), true;
    while (later.next_content()) {
      if (split(later.line(), separator).name == line.name) return true;
    }
    return false;
  }

  /// They would pass for a part of the name, and the column would get the weight of the rest.
  void refuse_further_cells(const WeightLine& line, const Lines& lines, char separator) const {
    if (line.is_quoted) return;
    std::string_view rest = line.name;
    const bool has_more = separator == ' '
                              ? columns_.contains(take_word(rest)) && parse_decimal(take_word(rest))
                              : rest.find(separator) != std::string_view::npos;
    if (!has_more) return;
    lines.fail(excerpt(lines.line()) + " has more than a name and a weight",
               "keep two cells on each line, and put a name with the separator in double quotes");
  }

  const Reading& reading_;
  std::span<const std::string> names_;
  /// From each name or alias to the name.
  std::unordered_map<std::string_view, std::string_view> columns_;
  /// From the normal form of each that has accents.
  std::unordered_map<std::string, std::string_view> spellings_;
};

}  // namespace

void read_weights(const std::filesystem::path& path, Input& input, const Limits& limits) {
  read_second_file(path, input, limits, [&](const Reading& reading) {
    input.weights = WeightsReader(reading, names_in(input), input.aliases).read<Decimal>();
  });
}

std::vector<long double> read_probabilities(const std::filesystem::path& path, Input& input,
                                            const Limits& limits) {
  std::vector<long double> chances;
  read_second_file(path, input, limits, [&](const Reading& reading) {
    chances = WeightsReader(reading, names_in(input), input.aliases).read<long double>();
  });
  return chances;
}

}  // namespace polyclone
