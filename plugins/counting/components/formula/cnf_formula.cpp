#include "cnf_formula.hpp"

#include <array>
#include <unordered_map>

#include "simplify.hpp"

namespace polyclone::components {
namespace {

/// Longer formulas take about as long to simplify as to count, if they can be counted at all.
constexpr std::size_t most_simplified_literals = 1 << 18;

/// Hidden variables are numbered as they come, so the unused ones cost nothing.
ProjectedCnf tidy_copy(const Cnf& cnf, Sink& sink) {
  ProjectedCnf tidy{.counted = cnf.width};
  std::unordered_map<Index, Index> hidden;
  std::vector<Literal> clause;
  for (const int number : cnf.clauses) {
    if (number != 0) {
      Index variable = Literal::from_dimacs(number).variable();
      if (variable >= cnf.width)
        variable = hidden.try_emplace(variable, cnf.width + hidden.size()).first->second;
      clause.emplace_back(variable, number > 0);
      continue;
    }
    sink.poll(1 + clause.size());
    if (tidy_clause(clause)) tidy.clauses.add_list(clause);
    clause.clear();
  }
  tidy.width = cnf.width + hidden.size();
  return tidy;
}

ImplicationGraph links_in(const ProjectedCnf& cnf, Sink& sink) {
  // By literal code and forced value.
  const FlatLists<Index> forced = FlatLists<Index>::grouped(4 * cnf.width, [&](auto add) {
    for (std::size_t at = 0; at < cnf.clauses.size(); ++at) {
      const std::span<const Literal> pair = cnf.clauses[at];
      if (pair.size() != 2) continue;
      for (const int side : {0, 1}) {
        add(2 * (~pair[1 - side]).code() + (pair[side].value() ? 1 : 0), pair[side].variable());
      }
    }
  });
  ImplicationGraph links{cnf.width, SetFamily(cnf.width), SetFamily(cnf.width)};
  std::vector<Index> list;
  for (std::size_t at = 0; at < forced.size(); ++at) {
    list.assign(forced[at].begin(), forced[at].end());
    std::ranges::sort(list);
    list.erase(std::unique(list.begin(), list.end()), list.end());
    (at % 2 == 0 ? links.forced_zeros : links.forced_ones).add_list(list);
    sink.poll(1 + list.size());
  }
  return links;
}

void add_clauses(Formula& formula, ProjectedCnf& tidy, Sink& sink) {
  // An empty clause needs a variable to contradict.
  tidy.width = std::max<std::size_t>(tidy.width, 1);
  formula.width = tidy.width;
  formula.counted = tidy.counted;
  formula.units = Assignment(tidy.width);
  formula.own_links = links_in(tidy, sink);
  formula.links_closed = false;
  formula.links_cycle = true;
  for (std::size_t at = 0; at < tidy.clauses.size(); ++at) {
    const std::span<const Literal> clause = tidy.clauses[at];
    if (clause.size() > 2) formula.clauses.add_list(clause);
    if (clause.size() == 1) formula.units.add(clause[0]);
    if (!clause.empty()) continue;
    for (const bool value : {false, true}) formula.units.add({0, value});
  }
}

}  // namespace

void add_cnf(Formula& formula, const Cnf& cnf, Sink& sink) {
  ProjectedCnf tidy = tidy_copy(cnf, sink);
  if (tidy.counted < tidy.width) reduce_hidden(tidy, sink);
  const std::size_t literals = tidy.clauses.items().size();
  if (literals <= most_simplified_literals) simplify(tidy, sink);
  // A formula with nothing to spare has few gates.
  if (tidy.counted == tidy.width && tidy.clauses.items().size() < literals) {
    ProjectedCnf core = without_defined(tidy, sink);
    if (core.width != 0 && core.width < tidy.width) {
      formula.core = std::make_unique<Formula>();
      add_clauses(*formula.core, core, sink);
    }
  }
  add_clauses(formula, tidy, sink);
}

}  // namespace polyclone::components
