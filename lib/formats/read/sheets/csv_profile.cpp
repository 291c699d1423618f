#include "formats/read/sheets/csv_profile.hpp"

#include <algorithm>
#include <array>

namespace polyclone {
namespace {

using Kind = CellValue::Kind;

/// Such a cell is a gap among values, and never makes its column one of labels.
bool marks_a_gap(std::string_view text) {
  constexpr std::array<std::string_view, 8> marks{"na",   "n/a",  "#n/a", "nan",
                                                  "null", "none", "?",    "-"};
  return text.size() <= 4 && std::ranges::find(marks, lower_case(text)) != marks.end();
}

}  // namespace

void ColumnProfile::add(const Field& field, std::size_t line, unsigned domain) {
  const CellValue cell = field.cell();
  // Statistics programs write a dot for a missing value.
  if (empty_line == 0 && (cell.kind == Kind::empty || field.text == ".")) empty_line = line;
  if (cell.kind == Kind::empty) return;
  ++filled;
  if (cell.fits(domain)) {
    kinds |= only(cell.kind);
    if (cell.value == 0) zero_kinds |= only(cell.kind);
    bare_values |= !field.quoted;
    if (field.text.size() == 1 && field.text[0] >= 'A') letters.set(field.text[0] % letters.size());
    return;
  }
  if (cell.kind == Kind::text && !marks_a_gap(field.text)) ++words;
  if (misfit_line != 0) return;
  misfit = field.text;
  misfit_line = line;
}

}  // namespace polyclone
