#pragma once

#include <string>
#include <string_view>

namespace polyclone::python {

/// A cause, a remedy or a note, with "scale='nominal'" for "--scale nominal".
///
/// The library puts a user's text between quotes, but for a single word that is an option's value.
/// Such text may hold quotes itself, so all from the first quote to the last is left as it is.
std::string with_keywords(std::string_view message);

}  // namespace polyclone::python
