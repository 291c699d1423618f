#include "formats/read/matrices/code_rows.hpp"

#include <fmt/format.h>

#include "formats/read/building/selection.hpp"

namespace polyclone {

Formula parity_checks(const Table& rows, const Budget& budget) {
  constexpr std::size_t rows_per_check = 1 << 12;
  Formula formula{.names = rows.names()};
  for (std::size_t row = 0; row < rows.size(); ++row) {
    if (row % rows_per_check == 0) budget.check();
    const std::span<const Cell> cells = rows.row(row);
    make_room(formula.equations, cells.size() + 1, budget);
    // An equation says that an odd number of its literals hold, so one of them is negated.
    int sign = -1;
    for (const Cell cell : cells) {
      if (cell.value != 1) {
        throw InputError(fmt::format("check {} has a value other than 0 and 1", row + 1),
                         "only the checks of binary codes are read");
      }
      formula.equations.push_back(sign * static_cast<int>(cell.column + 1));
      sign = 1;
    }
    if (!cells.empty()) formula.equations.push_back(0);
  }
  return formula;
}

void settle_code_rows(const Reading& reading) {
  Input& input = reading.input;
  const bool checks = reading.options.code_rows == CodeRows::checks;
  const Table* rows = std::get_if<Table>(&input.content);
  const Formula* formula = std::get_if<Formula>(&input.content);
  if (input.kind == InputKind::graph ||
      (formula != nullptr && (!checks || !formula->clauses.empty()))) {
    throw InputError(fmt::format("{} is for the matrix of a code, and this is {}",
                                 checks ? "--checks" : "--generators", name_of(input.format)),
                     "leave it out");
  }
  if (checks && reading.options.domain != 2)
    throw InputError("only the checks of binary codes are read", "leave out --checks or --domain");
  if (checks && rows != nullptr) {
    if (rows->size() == 0) reading.notes.emplace_back("the file has no rows");
    input.content = parity_checks(*rows, reading.budget);
  }
  std::visit([&](auto& content) { content = narrowed(std::move(content), reading); },
             input.content);
}

}  // namespace polyclone
