#include <fmt/format.h>
#include <fmt/ranges.h>

#include "commands.hpp"
#include "printable.hpp"
#include "queries.hpp"

namespace polyclone::cli {
namespace {

/// A formula stands in brackets, and a table goes by its place among the operations.
std::string name_of(const Explanation::Step& step) {
  if (step.name.starts_with("table:")) return fmt::format("op{}", step.index + 1);
  const std::string name = printable_name(step.name.empty() ? step.operation : step.name);
  return name.find_first_of(step.name.empty() ? "(" : "(+-*^ ") != std::string::npos
             ? "[" + name + "]"
             : name;
}

std::string text_of(const Explanation::Step& step, std::span<const std::string> names,
                    const Table& rows) {
  if (step.operation == "row" && rows.has_labels())
    return fmt::format("row {} ({})", step.index + 1, printable_name(rows.label(step.index)));
  if (step.operation == "row") return fmt::format("row {}", step.index + 1);
  std::vector<std::string> arguments;
  arguments.reserve(step.arguments.size());
  for (const std::size_t argument : step.arguments)
    arguments.push_back(fmt::format("t{}", argument + 1));
  if (step.operation == "up" || step.operation == "down") {
    return fmt::format("{}[{}]({})", step.operation, printable_name(names[step.index]),
                       arguments[0]);
  }
  return fmt::format("{}({})", name_of(step), fmt::join(arguments, ", "));
}

/// Over a larger domain, the constraint lists every value but one of its columns.
std::string absent_values(std::span<const Cell> constraint, const Vector& vector,
                          std::span<const std::string> names) {
  std::vector<Cell> cells;
  for (const Cell cell : constraint) {
    if (cells.empty() || cells.back().column != cell.column)
      cells.push_back({cell.column, vector[cell.column]});
  }
  return cli::text_of(cells, names, " and ");
}

std::string text_of(const Explanation& explanation, const Vector& vector, const Request& request) {
  const Closure& closure = request.closure;
  const std::vector<std::string>& names = closure.names();
  if (!explanation.member) {
    if (explanation.constraint.empty()) return "no\n  the closure is empty\n";
    if (closure.domain() > 2)
      return "no\n  no member has " + absent_values(explanation.constraint, vector, names) + "\n";
    return fmt::format(
        "no\n  every member has {}{}\n", explanation.parity ? "an odd number of " : "",
        cli::text_of(explanation.constraint, names, explanation.parity ? ", " : " or "));
  }
  if (explanation.steps.empty())
    return "yes\n  the solver needs no term for that, and a search found none in time\n";
  std::string text = "yes\n";
  for (std::size_t index = 0; index < explanation.steps.size(); ++index) {
    const Explanation::Step& step = explanation.steps[index];
    text += fmt::format("  t{} = {} = {}\n", index + 1, text_of(step, names, request.rows),
                        cli::text_of(step.value));
  }
  return text;
}

}  // namespace

Status member(Invocation& invocation) {
  const Arguments& given = invocation.given();
  if (given.vectors.empty() && given.queries.empty())
    throw InputError("there is no vector to look for", "give --vector or --queries");
  if (given.file == "-" && given.queries == "-")
    throw InputError("standard input cannot hold both the rows and the queries");
  const Request request = invocation.request(given.explain);
  const Closure& closure = request.closure;

  const bool sized = given.has("min-size") || given.has("max-size");
  const bool weighed = given.has("min-weight") || given.has("max-weight");
  const bool constrained = given.has("where") || given.has("where-file");
  Status status = done;
  for (const Query& query : queries_of(invocation, request)) {
    const Vector vector = query.vector(closure.names().size());
    const bool found = !query.foreign_item && closure.contains(vector, invocation.options(request));
    if (!found) status = answered_no;
    std::string answer = found ? "yes\n" : "no\n";
    if (query.foreign_item) {
      invocation.console().note(
          fmt::format("'{}' is not a column, so no member holds it", *query.foreign_item));
    } else if (given.explain) {
      const Explanation explanation = closure.explain(vector, invocation.limits());
      answer = explanation.member == found ? text_of(explanation, vector, request)
               : constrained ? "no\n  it breaks a side constraint, an assumption or a bound\n"
               : weighed ? "no\n  it breaks an assumption or a bound on the size or the weight\n"
               : sized   ? "no\n  it breaks an assumption or a bound on the size\n"
                         : "no\n  it breaks an assumption\n";
    }
    invocation.write(answer);
  }
  return status;
}

}  // namespace polyclone::cli
