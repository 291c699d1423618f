#include "ranked_cnf.hpp"

namespace polyclone::flashlight {
namespace {

/// Busy variables first. Among equals the order is that of a bisection, which halves a chain.
std::vector<Index> branching_order(const Cnf& cnf, bool in_order) {
  std::vector<Index> occurrences(cnf.variables), order = all_below(cnf.variables);
  for (const int number : cnf.clauses) {
    if (number != 0) ++occurrences[Literal::from_dimacs(number).variable()];
  }
  const auto urgency = [&](Index variable) {
    return Word{occurrences[variable]} * word_bits + lowest(variable + 1);
  };
  const auto shown = std::span(order).first(in_order ? 0 : cnf.width);
  for (const auto part : {shown, std::span(order).subspan(cnf.width)})
    std::ranges::stable_sort(part, std::greater(), urgency);
  return order;
}

/// Either the partners or the holders of each literal.
FlatLists<Index> by_literal(const FlatLists<Literal>& clauses, std::size_t variables, bool pairs) {
  return FlatLists<Index>::grouped(2 * variables, [&](auto add) {
    for (Index number = 0; number < clauses.size(); ++number) {
      const auto clause = clauses[number];
      for (std::size_t at = 0; at < clause.size() && (clause.size() == 2) == pairs; ++at)
        add(clause[at].code(), pairs ? clause[1 - at].code() : number);
    }
  });
}

}  // namespace

RankedCnf::RankedCnf(const Cnf& cnf, bool in_order, const Budget& budget) : shown(cnf.width) {
  budget.require(
      64.0 * static_cast<double>(cnf.variables) + 16.0 * static_cast<double>(cnf.clauses.size()),
      "the index of the clauses");
  variable_at = branching_order(cnf, in_order);
  rank_of.resize(cnf.variables);
  for (Index rank = 0; rank < cnf.variables; ++rank) rank_of[variable_at[rank]] = rank;

  std::vector<Literal> read;
  for (const int number : cnf.clauses) {
    if (number != 0) {
      read.emplace_back(rank_of[Literal::from_dimacs(number).variable()], number > 0);
      continue;
    }
    std::ranges::sort(read, {}, [](Literal literal) { return literal.code(); });
    read.erase(std::unique(read.begin(), read.end()), read.end());
    if (std::ranges::adjacent_find(read, [](Literal a, Literal b) { return a == ~b; }) ==
        read.end()) {
      clauses.add_list(read);
      if (clauses.size() % 4096 == 0) budget.check();
    }
    read.clear();
  }

  holders = by_literal(clauses, cnf.variables, false);
  partners = by_literal(clauses, cnf.variables, true);
}

}  // namespace polyclone::flashlight
