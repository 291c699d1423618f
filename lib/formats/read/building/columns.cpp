// Finds the columns that a user's list names. A name always means the column of that name, so
// numbers are positions only where the file gives no names.
#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>

#include "bits/bits.hpp"
#include "core/words.hpp"
#include "formats/text/cell_value.hpp"
#include "formats/text/quoting.hpp"
#include "polyclone/error.hpp"
#include "polyclone/formats.hpp"
#include "polyclone/spelling.hpp"

namespace polyclone {
namespace {

class Finder {
 public:
  explicit Finder(std::span<const std::string> names) : names_(names) {
    for (Column column = 0; column < names.size(); ++column) exact_.emplace(names[column], column);
  }

  bool has(std::string_view name) const { return exact_.contains(name); }

  /// The columns of one quoted name.
  std::vector<Column> quoted(std::string_view& list) const {
    const auto name = take_json_string(list);
    if (!name) throw InputError(fmt::format("the quotes in {} are malformed", excerpt(list)));
    if (!has(*name)) fail(*name);
    return {exact_.at(*name)};
  }

  /// The columns of a name, a range or "all".
  std::vector<Column> bare(std::string_view term) const {
    if (term == "all" && !like(term).empty()) {
      throw InputError("'all' may be the column of that name or every column",
                       "put its name in double quotes for the one, or * for every one");
    }
    if (has(term)) return {exact_.at(term)};
    if (auto similar = like(term); similar.size() == 1) return similar;
    if (term == "*" || lower_case(term) == "all") return all_below(names_.size());
    std::string_view last = term;
    const std::string_view first = take_field(last, '-');
    if (!is_digits(first) || !is_digits(trimmed(last))) fail(term);
    return range(first, trimmed(last));
  }

 private:
  /// The columns with this name but for letter case and outer spaces.
  std::vector<Column> like(std::string_view term) const {
    const std::string lower = lower_case(term);
    std::vector<Column> columns;
    for (Column column = 0; column < names_.size(); ++column) {
      const std::string_view name = trimmed(names_[column]);
      if (name.size() == lower.size() && lower_case(name) == lower) columns.push_back(column);
    }
    return columns;
  }

  std::vector<Column> range(std::string_view first, std::string_view last) const {
    if (!has(first)) fail(first);
    if (!has(last)) fail(last);
    if (natural_less(last, first)) {
      throw InputError(fmt::format("the range {}-{} runs backwards", first, last),
                       fmt::format("write {}-{}", last, first));
    }
    std::vector<Column> columns;
    for (Column column = 0; column < names_.size(); ++column) {
      const std::string& name = names_[column];
      if (!natural_less(name, first) && !natural_less(last, name)) columns.push_back(column);
    }
    return columns;
  }

  [[noreturn]] void fail(std::string_view name) const {
    constexpr std::size_t shown = 8;
    std::string known;
    for (std::size_t column = 0; column < std::min(shown, names_.size()); ++column) {
      known += (column == 0 ? "" : ", ") + excerpt(names_[column]);
    }
    if (names_.size() > shown) {
      known += fmt::format(" and {} more, up to {}", names_.size() - shown, excerpt(names_.back()));
    }
    throw InputError(fmt::format("no column is named {}", excerpt(name)),
                     known.empty() ? "there are no columns"
                                   : did_you_mean(name, names_, "the columns are " + known));
  }

  std::span<const std::string> names_;
  std::unordered_map<std::string_view, Column> exact_;
};

[[noreturn]] void fail_as_cell(std::string_view term) {
  throw InputError(fmt::format("{} does not give a column a value", excerpt(term)),
                   "write COLUMN=VALUE, with a value from 0 to 255");
}

}  // namespace

std::vector<Column> find_columns(std::span<const std::string> names, std::string_view list) {
  const Finder finder(names);
  if (finder.has(list)) return finder.bare(list);
  std::vector<Column> columns;
  std::vector<bool> listed(names.size());
  while (!(list = trimmed(list)).empty()) {
    if (list[0] == ',') {
      list.remove_prefix(1);
      continue;
    }
    for (const Column column :
         list[0] == '"' ? finder.quoted(list) : finder.bare(take_field(list, ','))) {
      if (!listed[column]) columns.push_back(column);
      listed[column] = true;
    }
  }
  return columns;
}

std::vector<Cell> find_cells(std::span<const std::string> names, std::string_view list) {
  const Finder finder(names);
  std::vector<Cell> cells;
  while (!(list = trimmed(list)).empty()) {
    const bool quoted = list[0] == '"';
    std::vector<Column> columns;
    if (quoted) columns = finder.quoted(list);
    const std::string_view term = take_field(list, ',');
    if (term.empty() && !quoted) continue;
    const std::size_t equals = term.rfind('=');
    if (equals == std::string_view::npos || quoted != (equals == 0)) fail_as_cell(term);
    const CellValue cell = parse_cell(term.substr(equals + 1));
    if (cell.kind == CellValue::Kind::empty || cell.value >= Cell::star) fail_as_cell(term);
    if (!quoted) columns = finder.bare(trimmed(term.substr(0, equals)));
    for (const Column column : columns) cells.push_back({column, cell.value});
  }
  return cells;
}

}  // namespace polyclone
