// A terminal obeys control characters, so those that come from a file are printed as escapes.
#pragma once

#include <string>
#include <string_view>

namespace polyclone::cli {

/// With JSON's escape for each control character but the tab and the line end.
std::string printable(std::string_view text);

/// A name as it is, or as a JSON string if it has a control character other than the tab.
std::string printable_name(std::string_view name);

}  // namespace polyclone::cli
