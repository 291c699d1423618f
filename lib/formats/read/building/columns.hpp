// `find_columns` and `find_cells`, for columns that may have the second names of `Input::aliases`.
#pragma once

#include "polyclone/formats.hpp"

namespace polyclone {

std::vector<Column> find_columns(std::span<const std::string> names,
                                 std::span<const std::string> aliases, std::string_view list);
std::vector<Cell> find_cells(std::span<const std::string> names,
                             std::span<const std::string> aliases, std::string_view list);

}  // namespace polyclone
