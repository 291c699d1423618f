#include "formats/read/building/selection.hpp"

#include <fmt/format.h>

#include <unordered_map>
#include <utility>

#include "bits/bits.hpp"
#include "core/words.hpp"
#include "formats/read/building/columns.hpp"
#include "formats/read/building/table_builder.hpp"
#include "formats/text/unicode.hpp"

namespace polyclone {

std::vector<std::string> numbered_names(std::size_t width, const Budget& budget) {
  std::vector<std::string> names;
  make_room(names, width, budget);
  for (std::size_t column = 1; column <= width; ++column) names.push_back(std::to_string(column));
  return names;
}

void make_distinct(std::vector<std::string>& names, const Reading& reading) {
  std::unordered_map<std::string, std::size_t> uses;  // 0 for a name that is yet to come
  Lines pace(reading);
  for (std::size_t column = 0; column < names.size(); ++column) {
    if (names[column].empty()) names[column] = std::to_string(column + 1);
    uses.emplace(composed(names[column]), 0);
    pace.spend(sizeof(std::string));
  }
  bool noted = false;
  for (std::string& name : names) {
    pace.spend(sizeof(std::string));
    std::size_t& count = uses[composed(name)];
    if (++count == 1) continue;
    while (!uses.emplace(fmt::format("{} ({})", composed(name), count), 1).second) ++count;
    name = fmt::format("{} ({})", name, count);
    if (std::exchange(noted, true)) continue;
    reading.notes.push_back("column names repeat, so later ones are numbered: " + excerpt(name));
  }
}

std::vector<Column> chosen_columns(std::span<const std::string> names, const ReadOptions& options,
                                   std::span<const std::string> aliases) {
  std::vector<Column> columns = all_below(names.size());
  if (!options.project.empty()) columns = find_columns(names, aliases, options.project);
  if (!options.drop.empty()) {
    std::vector<bool> dropped(names.size());
    for (const Column column : find_columns(names, aliases, options.drop)) dropped[column] = true;
    std::erase_if(columns, [&](Column column) { return dropped[column]; });
  }
  return columns;
}

std::vector<Column> choose_columns(std::span<const std::string> names, const Reading& reading) {
  std::vector<std::string> all = std::exchange(reading.input.aliases, {});
  std::vector<Column> chosen = chosen_columns(names, reading.options, all);
  if (all.size() != names.size()) return chosen;
  make_room(reading.input.aliases, chosen.size(), reading.budget);
  for (const Column column : chosen) reading.input.aliases.push_back(std::move(all[column]));
  return chosen;
}

void give_aliases(std::vector<std::string>& names, std::vector<std::string> aliases,
                  const Reading& reading) {
  if (reading.options.names && !aliases.empty()) {
    for (Column column = 0; column < names.size(); ++column) {
      if (!aliases[column].empty()) std::swap(names[column], aliases[column]);
    }
    make_distinct(names, reading);
  }
  reading.input.aliases = std::move(aliases);
}

Table on_columns(Table table, std::span<const Column> columns, const Budget& budget) {
  std::vector<Column> position(table.width(), TableBuilder::dropped);
  std::vector<std::string> names;
  for (const Column column : columns) {
    position[column] = names.size();
    names.push_back(table.names()[column]);
  }
  TableBuilder rows(std::move(table), budget);
  rows.renumber(position);
  return rows.finish(std::move(names));
}

Table narrowed(Table table, const Reading& reading) {
  if (reading.options.project.empty() && reading.options.drop.empty()) return table;
  const std::vector<Column> columns = choose_columns(table.names(), reading);
  return on_columns(std::move(table), columns, reading.budget);
}

void show_only(Formula& formula, std::span<const Column> shown, std::size_t variables,
               const Budget& budget) {
  budget.require(static_cast<double>(variables) * sizeof(int), "numbering the variables");
  std::vector<int> renamed(variables + 1);
  int next = 0;
  for (const Column variable : shown) renamed[variable + 1] = ++next;
  for (std::size_t variable = 1; variable <= variables; ++variable) {
    if (renamed[variable] == 0) renamed[variable] = ++next;
  }
  for (std::vector<int>* literals : {&formula.clauses, &formula.equations}) {
    for (int& literal : *literals) literal = literal < 0 ? -renamed[-literal] : renamed[literal];
  }
  formula.hidden = variables - shown.size();
}

Formula narrowed(Formula formula, const Reading& reading) {
  if (reading.options.project.empty() && reading.options.drop.empty()) return formula;
  const std::vector<Column> columns = choose_columns(formula.names, reading);
  show_only(formula, columns, formula.names.size() + formula.hidden, reading.budget);
  std::vector<std::string> names;
  names.reserve(columns.size());
  for (const Column column : columns) names.push_back(std::move(formula.names[column]));
  formula.names = std::move(names);
  return formula;
}

}  // namespace polyclone
