// A column's name as each format needs it, so that it stays text and reads back the same.
#pragma once

#include <string>
#include <string_view>

namespace polyclone {

/// A DOT string, with its quotes.
std::string dot_string(std::string_view text);

/// One item of a `sets` or `hypergraph` line.
std::string set_item(std::string_view name);

/// The DIMACS comment line, with its line end, that names a variable numbered from 1.
std::string column_comment(std::size_t variable, std::string_view name);

}  // namespace polyclone
