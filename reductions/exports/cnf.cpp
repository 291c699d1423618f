#include <fmt/format.h>

#include <numeric>

#include "exports/line_writer.hpp"

namespace polyclone {

void write_cnf(const CnfSource& source, std::span<const std::string> names, bool with_equations,
               Dialect dialect, const TextSink& out) {
  // A first pass counts, so that no clause is ever stored.
  std::size_t clauses = 0;
  const ClauseSink count = [&](std::span<const int>) { ++clauses; };
  const std::size_t variables = source({count, with_equations ? count : nullptr});

  LineWriter lines(out);
  if (dialect == Dialect::show) lines.add("c t pmc\n");
  lines.add(fmt::format("p cnf {} {}\n", variables, clauses));
  std::vector<int> shown(names.size());
  std::iota(shown.begin(), shown.end(), 1);
  if (dialect != Dialect::plain)
    lines.add_numbers(dialect == Dialect::ind ? "c ind " : "c p show ", shown);
  lines.name_columns(names);
  const ClauseSink equation = [&](std::span<const int> literals) {
    lines.add_numbers("x", literals);
  };
  source({[&](std::span<const int> literals) { lines.add_numbers("", literals); },
          with_equations ? equation : nullptr});
  lines.flush();
}

void write_wcnf(const CnfSource& source, std::span<const std::string> names,
                const Objective& objective, const TextSink& out) {
  LineWriter lines(out);
  Weight offset = 0;
  for (const auto [factor, literal] : objective.sum) offset += std::min<Weight>(factor, 0);
  lines.add(fmt::format("c the objective is (cost - {}) / 10^{}\n", -offset, objective.places));
  lines.name_columns(names);
  source({[&](std::span<const int> literals) { lines.add_numbers("h ", literals); }});
  for (const auto [factor, literal] : objective.sum) {
    // A column without a weight still needs a clause, or a solver might not know of it.
    lines.add(factor == 0
                  ? fmt::format("h {} {} 0\n", literal, -literal)
                  : fmt::format("{} {} 0\n", std::abs(factor), factor < 0 ? literal : -literal));
  }
  lines.flush();
}

}  // namespace polyclone
