// Reads Weka's ARFF: a line for each attribute, then rows of values between commas. A row in braces
// is sparse, and what it leaves out is 0, or an attribute's first value.
#include <fmt/format.h>

#include <algorithm>

#include "core/words.hpp"
#include "formats/read/building/items.hpp"
#include "formats/read/building/selection.hpp"
#include "formats/read/readers.hpp"
#include "formats/read/sheets/categories.hpp"

namespace polyclone {
namespace {

class ArffFile {
 public:
  explicit ArffFile(const Reading& reading) : reading_(reading), lines_(reading) {}

  Categories read() {
    std::vector<std::string> names;
    for (std::string keyword; keyword != "@data";) {
      if (!lines_.next_content("%")) lines_.fail("the line @data is missing", "give an ARFF file");
      rest_ = lines_.line();
      keyword = lower_case(take_word(rest_));
      if (keyword[0] != '@')
        lines_.fail(fmt::format("{} stands before the line @data", excerpt(lines_.line())));
      if (keyword != "@attribute") continue;
      lines_.check_width(names.size() + 1);
      names.push_back(take_value(" \t{").value_or("?"));
      read_type();
    }
    make_distinct(names, reading_);
    for (Column column = 0; column < names.size(); ++column)
      table_.attributes[column].name = std::move(names[column]);
    entries_.resize(names.size());
    while (lines_.next_content("%")) read_row();
    for (Column column = 0; column < names.size(); ++column) {
      Attribute& attribute = table_.attributes[column];
      if (entries_[column] == table_.size() || (attribute.declared && attribute.values.size() == 0))
        continue;
      attribute.omitted = attribute.declared ? 0 : attribute.values.add("0", reading_.budget);
      attribute.uses.resize(attribute.values.size());
      attribute.uses[*attribute.omitted] += table_.size() - entries_[column];
    }
    return std::move(table_);
  }

 private:
  bool take(char mark) {
    rest_ = trimmed(rest_);
    const bool there = rest_.starts_with(mark);
    if (there) rest_.remove_prefix(1);
    return there;
  }

  bool at_end() { return take('%') ? (rest_ = {}).empty() : rest_.empty(); }

  /// Nothing for a bare question mark, which is a missing value.
  std::optional<std::string> take_value(std::string_view ends) {
    lines_.spend(16);
    for (const char quote : {'\'', '"'}) {
      if (!take(quote)) continue;
      std::string value;
      for (; !rest_.starts_with(quote); rest_.remove_prefix(1)) {
        if (rest_.size() < 2) lines_.fail("a quote is not closed on its line");
        if (rest_[0] == '\\') rest_.remove_prefix(1);
        value += rest_[0];
      }
      rest_.remove_prefix(1);
      return value;
    }
    const std::string_view value = rest_.substr(0, rest_.find_first_of(ends));
    rest_.remove_prefix(value.size());
    if (value.empty()) lines_.fail("a value is missing", "write ? for one that is not known");
    if (trimmed(value) == "?") return {};
    return std::string(trimmed(value));
  }

  void read_type() {
    make_room(table_.attributes, 1, reading_.budget);
    Attribute& attribute = table_.attributes.emplace_back();
    attribute.declared = take('{');
    while (attribute.declared && !take('}')) {
      if (rest_.empty() && !lines_.next_content("%")) lines_.fail("a list of values is not closed");
      if (rest_.empty()) rest_ = lines_.line();
      if (take(',') || rest_.starts_with('}')) continue;
      attribute.values.add(take_value(",}").value_or("?"), reading_.budget);
    }
    const std::string type = lower_case(take_word(rest_));
    if (attribute.declared || type == "string" || type == "date" || type == "numeric" ||
        type.starts_with("real") || type.starts_with("integer")) {
      return;
    }
    lines_.fail(fmt::format("an attribute of the type {} is not read", excerpt(type)),
                "use a list of values, numeric, string or date");
  }

  void read_value(Column column, std::string_view ends) {
    const Attribute& attribute = table_.attributes[column];
    const auto value = take_value(ends);
    ++entries_[column];
    if (!value) {
      make_room(table_.entries, 1, reading_.budget);
      table_.entries.push_back({column, Categories::missing});
    } else if (attribute.declared && !attribute.values.find(*value)) {
      lines_.fail(fmt::format("{} is not among the values of {}", excerpt(*value),
                              excerpt(attribute.name)));
    } else {
      table_.add(column, attribute.declared ? *value : without_zero_fraction(*value),
                 reading_.budget);
    }
  }

  void read_row() {
    const std::size_t width = table_.attributes.size();
    rest_ = lines_.line();
    if (take('{')) {
      for (std::uint64_t least = 0; !take('}'); take(',')) {
        const auto column = parse_digits(take_word(rest_));
        if (!column || *column < least || *column >= width)
          lines_.fail(
              "a sparse row needs rising numbers of attributes, from 0, and a closing brace");
        read_value(*column, ",}");
        least = *column + 1;
      }
    } else {
      const bool commas = width == 1 || rest_.find(',') != std::string_view::npos;
      for (Column column = 0; column < width; ++column, take(',')) {
        if (at_end())
          lines_.fail(fmt::format("this row has {}, but there are {}", counted(column, "value"),
                                  counted(width, "attribute")));
        read_value(column, commas ? ",%" : " \t%");
      }
    }
    take(',');
    if (rest_.starts_with('{') || take('{'))
      lines_.fail("this row has a weight", "remove the weights, or repeat the rows");
    if (!at_end())
      lines_.fail(fmt::format("this row has more values than the {}", counted(width, "attribute")));
    table_.end_row(lines_, reading_.budget);
  }

  const Reading& reading_;
  Lines lines_;
  std::string_view rest_;  // of the line
  Categories table_;
  std::vector<std::size_t> entries_;  // by attribute
};

}  // namespace

Fit fits_arff(const Clues& clues) {
  const auto starts = [&](std::size_t line, std::string_view keyword) {
    return lower_case(clues.line(line).substr(0, keyword.size())) == keyword;
  };
  return when(starts(0, "@relation") && starts(1, "@attribute"), Fit::certain);
}

Table read_arff(const Reading& reading) { return scaled(ArffFile(reading).read(), reading); }

}  // namespace polyclone
