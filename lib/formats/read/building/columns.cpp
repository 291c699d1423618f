// Finds the columns that a user's list names. A name always means the column of that name, so
// numbers are positions only where the file gives no names.
#include "formats/read/building/columns.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>

#include "bits/bits.hpp"
#include "core/words.hpp"
#include "formats/text/cell_value.hpp"
#include "formats/text/quoting.hpp"
#include "formats/text/unicode.hpp"
#include "polyclone/error.hpp"
#include "polyclone/spelling.hpp"

namespace polyclone {
namespace {

class Finder {
 public:
  Finder(std::span<const std::string> names, std::span<const std::string> aliases)
      : names_(names), aliases_(aliases.first(aliases.size() == names.size() ? names.size() : 0)) {
    for (Column column = 0; column < names.size(); ++column) exact_.emplace(names[column], column);
    for (Column column = 0; column < aliases_.size(); ++column) {
      if (aliases_[column].empty()) continue;
      const auto [entry, is_new] = exact_.emplace(aliases_[column], column);
      if (!is_new && entry->second != shared && names[entry->second] != entry->first)
        entry->second = shared;
    }
  }

  bool has(std::string_view name) const { return exact_.contains(name); }

  /// The columns of one quoted name.
  std::vector<Column> quoted(std::string_view& list) const {
    const auto name = take_json_string(list);
    if (!name) throw InputError(fmt::format("the quotes in {} are malformed", excerpt(list)));
    if (has(*name)) return {exactly(*name)};
    const std::string wanted = composed(*name);
    auto spelled = matching([&](std::string_view each) { return composed(each) == wanted; });
    if (spelled.size() != 1) fail(*name);
    return spelled;
  }

  Column one(std::string_view name) const {
    if (has(name)) return exactly(name);
    const std::vector<Column> similar = like(name);
    if (similar.size() != 1) fail(name);
    return similar[0];
  }

  /// The columns of a name, a range or "all".
  std::vector<Column> bare(std::string_view term) const {
    if (term == "all" && !like(term).empty()) {
      throw InputError("'all' may be the column of that name or every column",
                       "put its name in double quotes for the one, or * for every one");
    }
    if (has(term)) return {exactly(term)};
    if (auto similar = like(term); similar.size() == 1) return similar;
    if (term == "*" || lower_case(term) == "all") return all_below(names_.size());
    std::string_view last = term;
    const std::string_view first = take_field(last, '-');
    if (!is_digits(first) || !is_digits(trimmed(last))) fail(term);
    return range(first, trimmed(last));
  }

 private:
  /// Stands for an alias that several columns have.
  static constexpr Column shared = ~Column{0};

  Column exactly(std::string_view name) const {
    if (exact_.at(name) != shared) return exact_.at(name);
    throw InputError(fmt::format("several columns are named {}", excerpt(name)), "give a number");
  }

  /// The columns whose name or alias passes the test.
  template <class Test>
  std::vector<Column> matching(Test test) const {
    std::vector<Column> columns;
    for (Column column = 0; column < names_.size(); ++column) {
      const bool has_alias = !aliases_.empty() && !aliases_[column].empty();
      if (test(names_[column]) || (has_alias && test(aliases_[column]))) columns.push_back(column);
    }
    return columns;
  }

  /// The columns with this name but for letter case, outer spaces and the spelling of accents.
  std::vector<Column> like(std::string_view term) const {
    const std::string lower = lower_case(composed(term));
    return matching([&](std::string_view name) {
      name = trimmed(name);
      if (!is_ascii(name)) return lower_case(composed(name)) == lower;
      return name.size() == lower.size() && lower_case(name) == lower;
    });
  }

  std::vector<Column> range(std::string_view first, std::string_view last) const {
    if (!has(first)) fail(first);
    if (!has(last)) fail(last);
    if (natural_less(last, first)) {
      throw InputError(fmt::format("the range {}-{} runs backwards", first, last),
                       fmt::format("write {}-{}", last, first));
    }
    return matching([&](std::string_view name) {
      return !natural_less(name, first) && !natural_less(last, name);
    });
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
    std::vector<std::string> all(names_.begin(), names_.end());
    std::ranges::copy_if(aliases_, std::back_inserter(all),
                         [](const auto& alias) { return !alias.empty(); });
    throw InputError(fmt::format("no column is named {}", excerpt(name)),
                     known.empty() ? "there are no columns"
                                   : did_you_mean(name, all, "the columns are " + known));
  }

  std::span<const std::string> names_, aliases_;
  std::unordered_map<std::string_view, Column> exact_;
};

[[noreturn]] void fail_as_cell(std::string_view term) {
  throw InputError(fmt::format("{} does not give a column a value", excerpt(term)),
                   "write COLUMN=VALUE, with a value from 0 to 255");
}

}  // namespace

ColumnFinder column_finder(std::span<const std::string> names,
                           std::span<const std::string> aliases) {
  return std::bind_front(&Finder::one, Finder(names, aliases));
}

std::vector<Column> find_columns(std::span<const std::string> names, std::string_view list) {
  return find_columns(names, {}, list);
}

std::vector<Cell> find_cells(std::span<const std::string> names, std::string_view list) {
  return find_cells(names, {}, list);
}

std::vector<Column> find_columns(std::span<const std::string> names,
                                 std::span<const std::string> aliases, std::string_view list) {
  const Finder finder(names, aliases);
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

std::vector<Cell> find_cells(std::span<const std::string> names,
                             std::span<const std::string> aliases, std::string_view list) {
  const Finder finder(names, aliases);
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
