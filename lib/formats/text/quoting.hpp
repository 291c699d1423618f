// A column's name as each format needs it, so that it stays text and reads back the same.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace polyclone {

/// A JSON string, with its quotes. Items, column lists and DIMACS comments quote in the same way.
std::string json_string(std::string_view text);

/// Takes a JSON string off the front of `text`, which starts with a quote. Gives nothing, and
/// leaves `text` alone, when the string is malformed.
std::optional<std::string> take_json_string(std::string_view& text);

/// One cell of CSV, which neither a spreadsheet nor the reader takes for anything but text.
std::string csv_text(std::string_view name);
/// The same for a header. A name with a control character or an unusual space is spelled as a JSON
/// string.
std::string csv_name(std::string_view name);

/// The name in a header cell, without the apostrophe or the spelling that `csv_name` gave it.
std::string unguarded(std::string_view cell);

/// A DOT string, with its quotes.
std::string dot_string(std::string_view text);
/// Text within one of DOT's HTML-like labels.
std::string dot_markup(std::string_view text);

/// The content of an XML element.
std::string xml_text(std::string_view text);

/// One item of a `sets` or `hypergraph` line.
std::string set_item(std::string_view name);

/// The DIMACS comment line, with its line end, that names a variable numbered from 1.
std::string column_comment(std::size_t variable, std::string_view name);

}  // namespace polyclone
