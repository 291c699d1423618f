// `find_columns` and `find_cells`, for columns that may have the second names of `Input::aliases`.
#pragma once

#include "polyclone/formats.hpp"

namespace polyclone {

std::vector<Column> find_columns(std::span<const std::string> names,
                                 std::span<const std::string> aliases, std::string_view list);
std::vector<Cell> find_cells(std::span<const std::string> names,
                             std::span<const std::string> aliases, std::string_view list);

/// Gives the one column that a name means, or throws InputError. The lists must outlive it.
using ColumnFinder = std::function<Column(std::string_view name)>;
ColumnFinder column_finder(std::span<const std::string> names,
                           std::span<const std::string> aliases);

}  // namespace polyclone
