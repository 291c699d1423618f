#pragma once

#include <optional>
#include <string_view>

#include "polyclone/rules.hpp"

namespace polyclone {

/// The Boolean operation with this lower-case name, such as "maj" or "atleast3of4".
std::optional<Operation> named_operation(std::string_view name);

}  // namespace polyclone
