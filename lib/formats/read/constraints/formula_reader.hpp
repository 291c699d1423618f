#pragma once

#include "formats/read/building/columns.hpp"
#include "side/side.hpp"

namespace polyclone {

/// Reads `Constraint::formula`. It gives a linear comparison as it is, and adds any other to
/// `side`. Throws InputError.
std::optional<Comparison> read_formula(std::string_view text, const ColumnFinder& find, Side& side);

}  // namespace polyclone
