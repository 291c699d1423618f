#include "exports/line_writer.hpp"

#include <fmt/format.h>

#include "boolean/formulas/clauses.hpp"
#include "formats/text/quoting.hpp"
#include "polyclone/error.hpp"

namespace polyclone {

void LineWriter::name_columns(std::span<const std::string> names) {
  for (std::size_t column = 0; column < names.size(); ++column)
    add(column_comment(column + 1, names[column]));
}

void refuse_form(const Target& target, std::string_view form) {
  const char* own = std::holds_alternative<ImplicationGraph>(target) ? " or dot"
                    : std::holds_alternative<Dnf>(target)            ? " or dnf"
                    : std::holds_alternative<AffineSystem>(target)   ? " or xcnf"
                    : std::holds_alternative<Hypergraph>(target)     ? " or hypergraph"
                                                                     : "";
  throw InputError(
      fmt::format("this problem's target, the {}, has no form {}", name_of(kind_of(target)), form),
      is_boolean(kind_of(target)) || kind_of(target) == TargetKind::network
          ? fmt::format("use cnf{}", own)
          : "");
}

std::vector<std::vector<Index>> columns_by_variable(const Lift& lift) {
  std::vector<std::vector<Index>> columns(lift.variables);
  for (Index column = 0; column < lift.columns(); ++column) {
    if (!lift.is_constant(column)) columns[lift.sources[column]].push_back(column);
  }
  return columns;
}

void for_each_implication(const Lift& lift, const SetFamily& implied,
                          const std::function<void(int, int)>& visit) {
  lift_clauses(lift, [&](std::span<const int> clause) {
    if (clause.size() == 2) visit(-clause[0], clause[1]);
  });
  const std::vector<Index> firsts = lift.first_columns();
  const auto literal = [&](Index variable) {
    return Literal(firsts[variable], !lift.complemented).dimacs();
  };
  for (Index variable = 0; variable < implied.size(); ++variable) {
    implied[variable].for_each([&](Index other) {
      if (other != variable) visit(literal(variable), literal(other));
    });
  }
}

}  // namespace polyclone
