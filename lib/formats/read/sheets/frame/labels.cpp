// Which columns of a sheet of words only name its rows.
#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "formats/read/sheets/frame/signs.hpp"
#include "formats/read/sheets/layout.hpp"

namespace polyclone {
namespace {

std::optional<Frame::Label> leading_labels(std::size_t fields, std::string_view why) {
  if (fields == 0) return {};
  return {{0, fields == 1 ? "column 1" : fmt::format("columns 1 to {}", fields), why, fields}};
}

}  // namespace

std::optional<Frame::Label> judge_labels(const Record& head, const BasketSigns& signs) {
  if (signs.packing)
    return leading_labels(signs.packing->column > 0 ? 1 : 0, "it stands before the lists");
  if (signs.list_heading) return leading_labels(extent(head) - 1, "it stands before the items");
  if (signs.series > 0U) return leading_labels(*signs.series, "it stands before the items");
  return leading_labels(signs.ids ? 1 : 0, "it holds ids");
}

std::optional<Frame::Label> judge_labels(const Record& head, const SquareSigns& signs) {
  if (signs.words_beside) return leading_labels(1, "it holds text");
  if (signs.words_above && head[0].empty()) return leading_labels(1, "it has no name");
  std::vector<std::string_view> names;
  for (const Field& field : std::span(head).subspan(1)) names.push_back(field.text);
  const bool has_corner = head[0].empty() || head[0].is_text() || signs.width > head.size();
  if (signs.mirrored && signs.rows > 2 && has_corner && are_distinct(std::move(names)))
    return leading_labels(1, "it repeats the first row");
  return {};
}

std::optional<std::string_view> names_rows(std::string_view heading,
                                           std::span<const std::string> values, std::size_t rows,
                                           bool is_first) {
  constexpr std::size_t too_many_for_chance = 5;
  constexpr std::array<std::string_view, 12> keys{"id",    "tid",   "name",        "label",
                                                  "index", "key",   "no",          "nr",
                                                  "row",   "order", "transaction", "unnamed"};
  if (rows == 0 || 10 * values.size() < 9 * rows) return {};
  const bool is_key = std::ranges::count(keys, words_in(heading).back()) != 0;
  const std::size_t numbers = std::ranges::count_if(
      values, [](const std::string& value) { return parse_decimal(value).has_value(); });
  const bool worded = 2 * numbers <= values.size();
  if (!worded && (values.size() < rows || !std::ranges::all_of(values, is_digits))) return {};
  if (is_key) return "it has the name of a key";
  if (rows < too_many_for_chance) return {};
  if (worded) return "its words differ from row to row";
  if (is_first && std::ranges::is_sorted(values, natural_less)) return "its numbers rise";
  return {};
}

}  // namespace polyclone
