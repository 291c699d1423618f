// Finds the best target for a formula that the user brings.
#include "boolean/formulas/ready.hpp"

#include <fmt/format.h>

#include <climits>
#include <utility>

#include "boolean/formulas/clauses.hpp"
#include "boolean/formulas/two_cnf.hpp"
#include "boolean/normal_form/relaxation.hpp"
#include "polyclone/error.hpp"
#include "targets/affine.hpp"

namespace polyclone {
namespace {

using Clauses = std::vector<std::span<const int>>;

Clauses lines_of(const std::vector<int>& literals, std::size_t variables) {
  if (!literals.empty() && literals.back() != 0) {
    throw InputError("the formula's last clause or equation does not end with 0");
  }
  Clauses lines;
  for (std::size_t at = 0, begin = 0; at < literals.size(); ++at) {
    if (literals[at] == INT_MIN || std::cmp_greater(std::abs(literals[at]), variables)) {
      throw InputError(
          fmt::format("literal {} is beyond the formula's {} variables", literals[at], variables));
    }
    if (literals[at] != 0) continue;
    lines.push_back(std::span(literals).subspan(begin, at - begin));
    begin = at + 1;
  }
  return lines;
}

std::size_t longest(const Clauses& lines) {
  std::size_t length = 0;
  for (const auto line : lines) length = std::max(length, line.size());
  return length;
}

/// A hidden vertex can always be left out, so its edges forbid nothing.
Compiled compile_edges(const Clauses& edges, std::size_t width) {
  Hypergraph hypergraph{width, SetFamily(width), SetFamily::singletons(width)};
  std::vector<Index> vertices;
  for (const auto edge : edges) {
    vertices.clear();
    for (const int literal : edge) vertices.push_back(Literal::from_dimacs(literal).variable());
    std::sort(vertices.begin(), vertices.end());
    vertices.erase(std::unique(vertices.begin(), vertices.end()), vertices.end());
    if (vertices.back() < width) hypergraph.edges.add_list(vertices);
  }
  return {std::move(hypergraph), Lift::identity(width)};
}

AffineSystem projected(const AffineSystem& system, std::size_t width, const Budget& budget) {
  const auto cut = [&](ConstBits row) {
    BitRow kept = full_row(width);
    intersect(kept, row);
    return kept;
  };
  AffineSystem image = affine_point(cut(system.offset), width);
  for (std::size_t row = 0; row < system.basis.size(); ++row) {
    budget.check();
    BitRow direction = cut(system.basis[row]);
    add_direction(image, direction);
  }
  return image;
}

Compiled compile_equations(const Clauses& lines, const Formula& formula, const Budget& budget) {
  const std::size_t width = formula.names.size(), variables = width + formula.hidden;
  Equations equations{SetFamily(variables), full_row(lines.size())};
  BitRow odd = empty_row(variables);
  std::vector<Index> terms;
  for (const auto line : lines) {
    if (equations.left.size() % 64 == 0) budget.check();
    for (const int literal : line) {
      flip(odd, Literal::from_dimacs(literal).variable());
      if (literal < 0) flip(equations.right, equations.left.size());
    }
    if (line.size() >= odd.size()) {
      equations.left.add_bits(odd);
      clear(odd);
      continue;
    }
    // A short equation must not cost a pass over all variables.
    terms.clear();
    for (const int literal : line) {
      const Index variable = Literal::from_dimacs(literal).variable();
      if (test(odd, variable)) terms.push_back(variable);
      reset(odd, variable);
    }
    std::ranges::sort(terms);
    equations.left.add_list(terms);
  }
  auto system = solve(equations, budget);
  if (!system) return compile_nothing(TargetKind::affine_system, width);
  if (formula.hidden != 0) system = projected(*system, width, budget);
  return {*std::move(system), Lift::identity(width)};
}

Compiled compile_any(const Formula& formula, const Clauses& equations, const Budget& budget) {
  // CaDiCaL allocates this much for each number up to the highest variable, all at once.
  constexpr double bytes_per_variable = 160;
  int highest = 0;
  for (const int literal : formula.clauses) highest = std::max(highest, std::abs(literal));
  const std::size_t width = formula.names.size();
  const std::size_t numbered = equations.empty() ? highest : width + formula.hidden;
  budget.require(bytes_per_variable * static_cast<double>(numbered), "the SAT solver");

  Cnf cnf{width, width + formula.hidden, formula.clauses};
  for (const auto equation : equations) {
    parity_clauses(equation, cnf.variables, std::bind_front(&Cnf::add, &cnf));
  }
  return {std::move(cnf), Lift::identity(width)};
}

/// The formula without the hidden variables that it never names, if there are any.
std::optional<Formula> without_unused(const Formula& formula) {
  const std::size_t width = formula.names.size();
  const auto is_hidden = [&](int literal) { return std::cmp_greater(std::abs(literal), width); };
  BitRow named = empty_row(formula.hidden);
  for (const auto* lines : {&formula.clauses, &formula.equations}) {
    for (const int literal : *lines) {
      if (is_hidden(literal)) set(named, std::abs(literal) - 1 - width);
    }
  }
  const std::vector<Index> kept = indices_of(named);
  if (kept.size() == formula.hidden) return std::nullopt;
  Formula smaller = formula;
  smaller.hidden = kept.size();
  for (auto* lines : {&smaller.clauses, &smaller.equations}) {
    for (int& literal : *lines) {
      if (!is_hidden(literal)) continue;
      const auto place = std::ranges::lower_bound(kept, Index(std::abs(literal) - 1 - width));
      literal = Literal(width + (place - kept.begin()), literal > 0).dimacs();
    }
  }
  return smaller;
}

}  // namespace

Compiled compile(const Formula& formula, const Assignment& loose, Closing closing,
                 const Budget& budget) {
  const std::size_t width = formula.names.size();
  if (width > Table::max_columns || formula.hidden > Table::max_rows / 4) {
    throw InputError("the formula has too many variables");
  }
  const Clauses clauses = lines_of(formula.clauses, width + formula.hidden);
  Clauses equations = lines_of(formula.equations, width + formula.hidden);
  if (const auto smaller = without_unused(formula))
    return compile(*smaller, loose, closing, budget);

  const bool is_loose = any(loose.ones) || any(loose.zeros);
  if (!equations.empty() && longest(clauses) <= 1) {
    equations.insert(equations.end(), clauses.begin(), clauses.end());
    Compiled linear = compile_equations(equations, formula, budget);
    if (!is_loose || linear.empty) return linear;
    return relaxed(std::get<AffineSystem>(std::move(linear.target)), loose, budget);
  }
  if (is_loose) return compile(relaxed(formula, loose), Assignment(width), closing, budget);
  if (!equations.empty()) return compile_any(formula, equations, budget);
  const bool negative =
      std::ranges::none_of(formula.clauses, [](int literal) { return literal > 0; });
  const bool edges = negative && (formula.hypergraph || longest(clauses) > 2);
  if (std::ranges::any_of(clauses, [](auto clause) { return clause.empty(); })) {
    return compile_nothing(edges ? TargetKind::hypergraph : TargetKind::implication_graph, width);
  }
  if (edges) return compile_edges(clauses, width);
  const bool two_cnf = longest(clauses) <= 2;
  if (auto closed = two_cnf ? compile_two_cnf(formula, closing, budget) : std::nullopt)
    return *std::move(closed);
  Compiled clausal = compile_any(formula, equations, budget);
  clausal.unclosed = two_cnf;
  return clausal;
}

}  // namespace polyclone
