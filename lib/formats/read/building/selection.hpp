// Names the columns of what was read, and keeps those that the options choose.
#pragma once

#include "formats/read/reading.hpp"

namespace polyclone {

/// "1", "2" and so on.
std::vector<std::string> numbered_names(std::size_t width, const Budget& budget);

/// Names each unnamed column by its position, and numbers the repeats of a name.
void make_distinct(std::vector<std::string>& names, const Reading& reading);

/// The columns that `project` and `drop` leave, in their order.
std::vector<Column> chosen_columns(std::span<const std::string> names, const ReadOptions& options,
                                   std::span<const std::string> aliases = {});
/// The same under the input's aliases, which it cuts down to those columns.
std::vector<Column> choose_columns(std::span<const std::string> names, const Reading& reading);

/// Keeps the second names that comments give, by column. `ReadOptions::names` makes them the first.
void give_aliases(std::vector<std::string>& names, std::vector<std::string> aliases,
                  const Reading& reading);

/// The table on these columns, in this order, with each row sorted.
Table on_columns(Table table, std::span<const Column> columns, const Budget& budget);
/// The table on the chosen columns.
Table narrowed(Table table, const Reading& reading);
/// The formula with all but the chosen columns hidden.
Formula narrowed(Formula formula, const Reading& reading);

/// Makes these variables, numbered from 0, the first ones, and hides the others after them.
/// The caller gives the names.
void show_only(Formula& formula, std::span<const Column> shown, std::size_t variables,
               const Budget& budget);

}  // namespace polyclone
