// A file of constraints, with its variables numbered as the input's columns and then its own.
#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>

#include "core/words.hpp"
#include "formats/read/building/columns.hpp"
#include "formats/read/constraints/opb_reader.hpp"
#include "formats/read/second_file.hpp"

namespace polyclone {
namespace {

Constraint read_as_numbered(const Reading& reading, VariableNames& names) {
  if (looks_like_opb(reading)) return {.comparisons = read_opb(reading, names)};
  if (declared_kind(Clues(reading, "")).empty()) {
    throw InputError(
        "this is neither a CNF nor OPB",
        "start with 'p cnf' and two counts, or write lines such as +2 x1 -1 x2 >= 1 ;");
  }
  DimacsFile file(reading, cnf_kinds);
  Formula formula = read_lists(file, "clause", reading.budget);
  names = file.names();
  if (names.empty() && file.has_aliases())
    reading.notes.emplace_back(
        "variables go by place; only lines such as 'c column 1 tea' name them");
  return {.clauses = std::move(formula.clauses), .equations = std::move(formula.equations)};
}

void note_if_misleading(std::span<const std::string> columns, const Reading& reading) {
  for (std::size_t column = 0; column < columns.size(); ++column) {
    if (!is_digits(columns[column]) || columns[column] == std::to_string(column + 1)) continue;
    return reading.notes.push_back(
        fmt::format("variables go by place, so {0} is the column named {1}; lines such as "
                    "'c column {0} {1}' would name them",
                    column + 1, columns[column]));
  }
}

}  // namespace

Constraint read_constraint(const std::filesystem::path& path, Input& input, const Limits& limits) {
  const std::span<const std::string> columns = names_in(input);
  Constraint constraint;
  read_second_file(path, input, limits, [&](const Reading& reading) {
    VariableNames names;
    constraint = read_as_numbered(reading, names);
    if (names.empty()) note_if_misleading(columns, reading);
    std::unordered_map<std::size_t, std::size_t> numbers;
    const ColumnFinder find = column_finder(columns, input.aliases);
    for (const auto& [variable, name] : names) numbers[variable] = find(name) + 1;
    const auto renumber = [&](int& literal) {
      const std::size_t variable = std::abs(literal);
      if (variable <= (names.empty() ? columns.size() : 0)) return;
      const auto [entry, is_new] =
          numbers.emplace(variable, columns.size() + constraint.hidden + 1);
      constraint.hidden += is_new ? 1 : 0;
      literal = (literal < 0 ? -1 : 1) * static_cast<int>(entry->second);
    };
    std::ranges::for_each(constraint.clauses, renumber);
    std::ranges::for_each(constraint.equations, renumber);
    for (Comparison& comparison : constraint.comparisons)
      std::ranges::for_each(comparison.terms, renumber, &Comparison::Term::literal);
    if (constraint.hidden == 0) return;
    reading.notes.push_back(
        fmt::format("it has {} of its own, beside the {}{}", counted(constraint.hidden, "variable"),
                    counted(columns.size(), "column"),
                    names.empty() ? "" : "; a name with spaces needs double quotes"));
  });
  return constraint;
}

}  // namespace polyclone
