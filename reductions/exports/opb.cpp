// Negated literals are folded into the factors and the bound, since not every solver reads them.
#include <fmt/format.h>

#include "exports/line_writer.hpp"
#include "formats/text/quoting.hpp"

namespace polyclone {
namespace {

/// Appends the terms, and returns the constant that is left over.
Weight spell_terms(std::span<const Addend> sum, std::string& line) {
  Weight constant = 0;
  for (const auto [factor, literal] : sum) {
    if (literal < 0) constant += factor;
    if (factor == 0) continue;
    fmt::format_to(std::back_inserter(line), "{:+} x{} ", literal < 0 ? -factor : factor,
                   std::abs(literal));
  }
  return constant;
}

}  // namespace

void write_opb(const CnfSource& source, std::span<const std::string> names,
               const std::optional<Objective>& objective, const TextSink& out) {
  std::size_t constraints = 0;
  const std::size_t variables = source(
      {.clauses = [&](auto) { ++constraints; }, .sums = [&](auto, Weight) { ++constraints; }});
  LineWriter lines(out);
  lines.add(fmt::format("* #variable= {} #constraint= {}\n", variables, constraints));
  for (std::size_t column = 0; column < names.size(); ++column)
    lines.add(fmt::format("*{}", column_comment(column + 1, names[column]).substr(1)));
  std::string line;
  if (objective) spell_terms(objective->sum, line);
  if (!line.empty()) {
    lines.add(fmt::format("* the objective is in units of 1 / 10^{}\nmin: {};\n", objective->places,
                          line));
  }
  const SumSink write_sum = [&](std::span<const Addend> sum, Weight least) {
    line.clear();
    least -= spell_terms(sum, line);
    fmt::format_to(std::back_inserter(line), ">= {} ;\n", least);
    lines.add(line);
  };
  std::vector<Addend> addends;
  const ClauseSink write_clause = [&](std::span<const int> clause) {
    addends.clear();
    for (const int literal : clause) addends.push_back({1, literal});
    if (addends.empty()) return write_sum(std::array{Addend{1, 1}}, 2);
    write_sum(addends, 1);
  };
  source({.clauses = write_clause, .sums = write_sum});
  lines.flush();
}

}  // namespace polyclone
