// Each value of an attribute stands for a run of columns: one under a nominal scale, and all up to
// its own under an ordinal one. Only the columns that are chosen are ever filled.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "formats/read/building/selection.hpp"
#include "formats/read/building/table_builder.hpp"
#include "formats/read/sheets/categories.hpp"
#include "formats/text/quoting.hpp"

namespace polyclone {
namespace {

/// Such as `{t}`, which a row has or leaves missing.
bool is_flag(const Attribute& attribute) {
  return attribute.declared && attribute.values.size() == 1;
}

/// Weka declares an item that never occurs as `{0}` or `{no}`.
std::uint16_t flag_value(std::string_view only_value) {
  return parse_cell(only_value).value == 0 ? 0 : 1;
}

class Scaling {
 public:
  Scaling(Categories table, const Reading& reading)
      : table_(std::move(table)),
        reading_(reading),
        options_(reading.options),
        pace_(reading),
        scales_(table_.attributes.size()) {}

  Table run() {
    for (Column column = 0; column < scales_.size(); ++column) survey_values(column);
    const std::vector<bool> wanted = wanted_attributes();
    bool all_values = options_.scale == Scale::none;
    for (Column column = 0; column < scales_.size(); ++column)
      all_values &= !wanted[column] || scales_[column].holds_values || scales_[column].names_rows;
    for (Column column = 0; column < scales_.size(); ++column) make_columns(column, all_values);
    const std::vector<Column> chosen = chosen_scaled_columns();
    tell_choices(chosen);
    return fill(chosen);
  }

 private:
  struct Run {
    Column begin = 0, end = 0;
    std::uint16_t value = 1;
  };
  struct AttributeScale {
    std::vector<Column> used;  // the values that occur
    bool numeric = true, holds_values = true, unfit = false, unordered = false;
    std::optional<std::string_view> names_rows;  // why it does
    std::string stray;                           // a word among numbers
    Run columns;
    std::vector<Run> runs;  // by value
  };

  void survey_values(Column column) {
    const Attribute& attribute = table_.attributes[column];
    AttributeScale& scale = scales_[column];
    std::vector<std::string> words;
    std::size_t filled = 0, numbers = 0;
    std::string stray;
    for (Column value = 0; value < attribute.uses.size(); ++value) {
      if (attribute.uses[value] == 0) continue;
      const std::string& word = words.emplace_back(attribute.values.words()[value]);
      scale.used.push_back(value);
      filled += attribute.uses[value];
      const auto number = parse_decimal(word);
      scale.numeric &= number && !std::isnan(*number);
      numbers += number ? attribute.uses[value] : 0;
      if (!number) stray = word;
      scale.holds_values &= parse_cell(word).fits(options_.domain);
      pace_.spend(32);
    }
    if (2 * numbers > filled) scale.stray = std::move(stray);
    // A value that is missing is no 0, unless the attribute has no way to say 0.
    scale.holds_values = is_flag(attribute) || (scale.holds_values && filled == table_.size());
    if (attribute.declared || scales_.size() == 1 || !options_.labels.empty() ||
        (scale.holds_values && options_.scale == Scale::none))
      return;
    scale.names_rows = names_rows(attribute.name, words, table_.size(),
                                  column == 0 && options_.scale != Scale::ordinal);
  }

  /// As far as the lists name whole attributes.
  std::vector<bool> wanted_attributes() {
    std::vector<std::string> names;
    names.reserve(table_.attributes.size());
    for (const Attribute& attribute : table_.attributes) names.push_back(attribute.name);
    std::vector<bool> wanted(names.size(), true);
    succeeds(reading_, [&](const Reading&) {
      const std::vector<Column> chosen = chosen_columns(names, options_);
      wanted.assign(names.size(), false);
      for (const Column column : chosen) {
        wanted[column] = true;
        if (!options_.project.empty() && chosen.size() < names.size())
          scales_[column].names_rows.reset();
      }
      return true;
    });
    return wanted;
  }

  void make_columns(Column column, bool all_values) {
    const Attribute& attribute = table_.attributes[column];
    const std::vector<std::string>& words = attribute.values.words();
    AttributeScale& scale = scales_[column];
    const Column begin = names_.size();
    scale.runs.resize(words.size());
    scale.columns = {begin, begin};
    if (scale.names_rows) return;
    if (options_.scale == Scale::none &&
        (all_values || is_flag(attribute) || !attribute.declared)) {
      scale.unfit = !scale.holds_values;
      names_.push_back(attribute.name);
      for (const Column value : scale.used) {
        const std::uint16_t cell =
            is_flag(attribute) ? flag_value(words[value]) : parse_cell(words[value]).value;
        if (cell != 0) scale.runs[value] = {begin, begin + 1, cell};
      }
    } else {
      const bool ordinal =
          options_.scale == Scale::ordinal && (scale.numeric || attribute.declared);
      scale.unordered = options_.scale == Scale::ordinal && !ordinal;
      const auto before = [&](Column a, Column b) {
        pace_.spend(8);
        return scale.numeric        ? parse_decimal(words[a]) < parse_decimal(words[b])
               : attribute.declared ? a < b
                                    : natural_less(words[a], words[b]);
      };
      std::ranges::stable_sort(scale.used, before);
      for (std::size_t rank = 0; rank < scale.used.size(); ++rank) {
        const Column value = scale.used[rank];
        if (rank == 0 || before(scale.used[rank - 1], value)) {
          pace_.check_width(names_.size() + 1);
          make_room(names_, 1, reading_.budget);
          pace_.spend(attribute.name.size());
          names_.push_back(attribute.name + (ordinal ? ">=" : "=") + words[value]);
        }
        const Column end = names_.size();
        scale.runs[value] = {ordinal ? begin : end - 1, end};
      }
    }
    scale.columns.end = names_.size();
  }

  std::vector<Column> chosen_scaled_columns() {
    make_distinct(names_, reading_);
    std::vector<std::string> known = names_;
    std::vector<Run> meaning;
    meaning.reserve(names_.size());
    for (Column column = 0; column < names_.size(); ++column)
      meaning.push_back({column, column + 1});
    for (Column column = 0; column < scales_.size(); ++column) {
      const Run run = scales_[column].columns;
      if (run.end == run.begin + 1 && names_[run.begin] == table_.attributes[column].name) continue;
      known.push_back(table_.attributes[column].name);
      meaning.push_back(run);
    }
    std::vector<bool> taken(names_.size());
    const auto take = [&](const std::string& list) {
      std::vector<Column> columns;
      for (const Column named : find_columns(known, list)) {
        for (Column column = meaning[named].begin; column < meaning[named].end; ++column) {
          if (!taken[column]) columns.push_back(column);
          taken[column] = true;
        }
      }
      return columns;
    };
    if (!options_.drop.empty()) take(options_.drop);
    if (!options_.project.empty()) return take(options_.project);
    std::vector<Column> rest;
    for (Column column = 0; column < names_.size(); ++column) {
      if (!taken[column]) rest.push_back(column);
    }
    return rest;
  }

  void tell_choices(const std::vector<Column>& chosen) {
    std::vector<bool> kept(names_.size());
    for (const Column column : chosen) kept[column] = true;
    std::vector<std::string> unfit, unordered;
    for (Column column = 0; column < scales_.size(); ++column) {
      const AttributeScale& scale = scales_[column];
      const std::string& name = table_.attributes[column].name;
      const bool shown = scale.columns.begin < scale.columns.end && kept[scale.columns.begin];
      if (scale.names_rows) table_.frame.add_label({column, excerpt(name), *scale.names_rows});
      if (shown && scale.unfit) unfit.push_back(set_item(name));
      if (shown && scale.unordered && !scale.stray.empty()) {
        throw InputError(
            fmt::format("column {} has {} among its numbers", excerpt(name), excerpt(scale.stray)),
            "correct it, or write NA for a missing value");
      }
      if (shown && scale.unordered) unordered.push_back(excerpt(name));
    }
    if (!unfit.empty()) {
      const std::string drop = fmt::format("{}{}{}", options_.drop,
                                           options_.drop.empty() ? "" : ",", fmt::join(unfit, ","));
      throw InputError(fmt::format("column {} does not hold a value from 0 to {} in each row",
                                   excerpt(unfit[0]), options_.domain - 1),
                       unfit.size() == chosen.size() || unfit.size() > 20
                           ? "give --scale nominal or --scale ordinal"
                           : "give --scale nominal or --scale ordinal, or --drop " +
                                 (drop.find(' ') == std::string::npos ? drop : "'" + drop + "'"));
    }
    note_labels(table_.frame, reading_);
    if (!unordered.empty())
      reading_.notes.push_back(fmt::format(
          "words have no order, so these were scaled nominally: {}", fmt::join(unordered, ", ")));
  }

  Table fill(const std::vector<Column>& chosen) {
    const std::optional<std::size_t> label_column = table_.frame.label_field;
    std::vector<Column> position(names_.size(), TableBuilder::dropped), with_default;
    std::vector<std::string> names;
    for (const Column column : chosen) {
      position[column] = names.size();
      names.push_back(std::move(names_[column]));
    }
    for (Column column = 0; column < scales_.size(); ++column) {
      const auto omitted = table_.attributes[column].omitted;
      if (omitted && (scales_[column].runs[*omitted].end != 0 || column == label_column))
        with_default.push_back(column);
    }
    std::vector<Column> next_kept(position.size() + 1, position.size());
    for (Column column = position.size(); column-- > 0;)
      next_kept[column] =
          position[column] != TableBuilder::dropped ? column : next_kept[column + 1];

    TableBuilder rows(reading_.budget);
    std::string label;
    const auto put = [&](Column attribute, Column value) {
      if (value == Categories::missing) return;
      if (attribute == label_column) label = table_.attributes[attribute].values.words()[value];
      const Run run = scales_[attribute].runs[value];
      for (Column column = next_kept[run.begin]; column < run.end; column = next_kept[column + 1])
        rows.add(column, run.value);
      pace_.spend(1 + run.end - run.begin);
    };
    for (std::size_t row = 0; row < table_.size(); ++row) {
      label = table_.labels.empty() ? "" : table_.labels[row];
      auto next = with_default.begin();
      const auto put_defaults = [&](Column below) {
        for (; next != with_default.end() && *next <= below; ++next) {
          if (*next < below) put(*next, *table_.attributes[*next].omitted);
        }
      };
      for (const auto [attribute, value] : table_.row(row)) {
        put_defaults(attribute);
        put(attribute, value);
      }
      put_defaults(scales_.size());
      rows.end_row(pace_);
      if (label_column || !table_.labels.empty()) rows.label_row(label);
    }
    rows.renumber(position);
    return rows.finish(std::move(names));
  }

  Categories table_;
  const Reading& reading_;
  const ReadOptions& options_;
  Lines pace_;
  std::vector<AttributeScale> scales_;
  std::vector<std::string> names_;
};

}  // namespace

Table scaled(Categories table, const Reading& reading) {
  return Scaling(std::move(table), reading).run();
}

}  // namespace polyclone
