// Boolean operations written as names and formulas.
#pragma once

#include <string_view>

#include "polyclone/rules.hpp"

namespace polyclone {

inline constexpr unsigned max_formula_variables = 20;
inline constexpr unsigned max_formula_nesting = 200;
inline constexpr std::size_t max_formula_length = 1 << 14;

/// A name alone, or a formula whose variables, in alphabetical order, are the arguments.
/// Throws InputError.
Operation parse_boolean_operation(std::string_view text);

}  // namespace polyclone
