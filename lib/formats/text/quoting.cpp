#include "formats/text/quoting.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "core/words.hpp"
#include "formats/text/cell_value.hpp"
#include "formats/text/tidying.hpp"
#include "formats/text/unicode.hpp"

namespace polyclone {
namespace {

bool is_control(char c) { return static_cast<unsigned char>(c) < ' '; }

/// DEL, or one of U+0080 to U+009F, which a terminal obeys as it does ESC.
bool starts_with_high_control(std::string_view text) {
  return text.starts_with('\x7F') ||
         (text.size() > 1 && text[0] == '\xC2' && (text[1] & 0xE0) == 0x80);
}

bool has_high_control(std::string_view text) {
  for (; !text.empty(); text.remove_prefix(1)) {
    if (starts_with_high_control(text)) return true;
  }
  return false;
}

bool has_any(std::string_view text, std::string_view marks) {
  return text.find_first_of(marks) != std::string_view::npos;
}

/// Whether a spreadsheet would compute the cell, were the apostrophes before it gone.
bool is_formula(std::string_view cell) {
  const std::size_t start = cell.find_first_not_of('\'');
  return start != std::string_view::npos && has_any(cell.substr(start, 1), "=+-@\t\r");
}

bool needs_json_in_csv(std::string_view name);

/// The name for which `csv_name` writes this JSON string, if there is one.
std::optional<std::string> spelled_in_json(std::string_view cell) {
  std::string_view rest = cell;
  auto name = cell.starts_with('"') ? take_json_string(rest) : std::nullopt;
  return name && json_string(*name) == cell && needs_json_in_csv(*name) ? name : std::nullopt;
}

/// CSV has no escapes, and a name that looks like such a spelling must not be read as one.
bool needs_json_in_csv(std::string_view name) {
  return std::ranges::any_of(name,
                             [](char c) { return is_control(c) && c != '\t' && c != '\n'; }) ||
         has_high_control(name) || has_untidy_characters(name) || spelled_in_json(name);
}

/// Whether a name stands for itself as one word of a line. SPMF's arrow would make that a rule.
bool is_bare_word(std::string_view name) {
  return !name.empty() && !has_any(name.substr(0, 1), "#%@(`") && !has_any(name, " ,;|\"{}[]") &&
         std::ranges::none_of(name, is_control) && !has_high_control(name) &&
         !has_untidy_characters(name) && name != "==>" && (is_digits(name) || !parse_whole(name));
}

/// With U+FFFD for what is not UTF-8, and for the two characters that XML forbids. A space stands
/// for each control character but the line end.
std::string well_formed(std::string_view text) {
  std::string valid = is_ascii(text) ? std::string(text)
                                     : nlohmann::json::parse(json_string(text)).get<std::string>();
  std::size_t kept = 0;
  for (std::string_view rest = valid; !rest.empty(); rest.remove_prefix(1)) {
    if (rest.starts_with("\uFFFE") || rest.starts_with("\uFFFF"))
      valid[valid.size() - rest.size() + 2] = '\xBD';
    const bool blank = (is_control(rest[0]) && rest[0] != '\n') || starts_with_high_control(rest);
    if (blank && rest[0] == '\xC2') rest.remove_prefix(1);
    valid[kept++] = blank ? ' ' : rest[0];
  }
  valid.resize(kept);
  return valid;
}

/// Graphviz takes no more than 16,384 bytes between two line breaks, and lays out no node that is
/// wider than 65,535 points. So a long line is broken, between two characters.
std::string for_graphviz(std::string_view text, const char* line_break,
                         void (*append)(char, std::string&)) {
  constexpr std::size_t longest_line = 2000;
  std::string out;
  std::size_t line_start = 0;
  for (const char c : well_formed(text)) {
    const bool continues = (c & 0xC0) == 0x80;
    if (c == '\n' || out.size() - line_start >= longest_line + (continues ? 3 : 0))
      line_start = (out += line_break).size();
    if (c != '\n') append(c, out);
  }
  return out;
}

void append_to_markup(char c, std::string& out) {
  if (c == '&' || c == '<' || c == '>') {
    out += c == '&' ? "&amp;" : c == '<' ? "&lt;" : "&gt;";
  } else {
    out += c;
  }
}

}  // namespace

std::string json_string(std::string_view text) {
  // What looks like a space or like nothing is written so that it shows.
  return nlohmann::json(text).dump(-1, ' ', has_untidy_characters(text) || has_high_control(text),
                                   nlohmann::json::error_handler_t::replace);
}

std::optional<std::string> take_json_string(std::string_view& text) {
  std::size_t end = 1;
  while (end < text.size() && text[end] != '"') end += text[end] == '\\' ? 2 : 1;
  if (end >= text.size()) return {};
  auto parsed = nlohmann::json::parse(text.substr(0, end + 1), nullptr, false);
  if (!parsed.is_string()) return {};
  text.remove_prefix(end + 1);
  return std::move(parsed.get_ref<std::string&>());
}

std::string csv_text(std::string_view name) {
  const bool bare = is_bare_word(name) && !is_formula(name) && !has_any(name, "|=") &&
                    parse_cell(name).kind == CellValue::Kind::text;
  if (bare) return std::string(name);
  std::string cell = is_formula(name) ? "\"'" : "\"";
  for (const char c : name) cell.append(c == '"' ? 2 : 1, c);
  return cell + '"';
}

std::string csv_name(std::string_view name) {
  return needs_json_in_csv(name) ? csv_text(json_string(name)) : csv_text(name);
}

std::string unguarded(std::string_view cell) {
  if (auto name = spelled_in_json(cell)) return std::move(*name);
  return std::string(cell.starts_with('\'') && is_formula(cell) ? cell.substr(1) : cell);
}

std::string dot_string(std::string_view text) {
  return '"' +
         for_graphviz(text, "\\n",
                      [](char c, std::string& out) {
                        if (c == '"' || c == '\\') out += '\\';
                        out += c;
                        if (c == '&') out += "amp;";  // Graphviz expands entities
                      }) +
         '"';
}

std::string dot_markup(std::string_view text) {
  return for_graphviz(text, "<br/>", [](char c, std::string& out) {
    if (c == '\\') out += c;
    append_to_markup(c, out);
  });
}

std::string xml_text(std::string_view text) {
  std::string escaped;
  for (const char c : well_formed(text)) append_to_markup(c == '\n' ? ' ' : c, escaped);
  return escaped;
}

std::string set_item(std::string_view name) {
  return is_bare_word(name) ? std::string(name) : json_string(name);
}

std::string column_comment(std::size_t variable, std::string_view name) {
  return fmt::format("c column {} {}\n", variable, set_item(name));
}

}  // namespace polyclone
