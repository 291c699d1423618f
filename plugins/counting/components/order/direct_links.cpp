#include "direct_links.hpp"

#include <array>

#include "../formula/subset.hpp"
#include "../packed/packed.hpp"

namespace polyclone::components {
namespace {

/// The work grows with the square of this.
constexpr std::size_t most_links = 4096;

std::size_t reach_of(const Formula& formula, Literal literal) {
  return formula.forced(literal, false).size() + formula.forced(literal, true).size();
}

/// Goes through what `from` forces, the literals that force most first. Each that no earlier one
/// forces is direct.
void add_direct(const Formula& formula, Literal from, std::array<Subset, 2>& unexplained,
                std::vector<Index>& direct, Sink& sink) {
  std::vector<Word> by_reach;
  for (const bool value : {false, true}) {
    formula.forced(from, value).for_each([&](Index variable) {
      if (variable == from.variable()) return;
      unexplained[value].insert(variable);
      const Literal literal(variable, value);
      by_reach.push_back(reach_of(formula, literal) << 32 | literal.code());
    });
  }
  std::ranges::sort(by_reach, std::greater());
  sink.poll(1 + 4 * by_reach.size());
  for (const Word entry : by_reach) {
    const Literal next = Literal::from_code(static_cast<Index>(entry));
    if (!unexplained[next.value()].contains(next.variable())) continue;
    direct.push_back(next.variable());
    unexplained[next.value()].erase(next.variable());
    // Two equivalent literals would explain everything for each other.
    if (formula.forced(next, from.value()).contains(from.variable())) continue;
    for (const bool value : {false, true}) {
      Subset& rest = unexplained[value];
      rest.for_each_in(formula.forced(next, value), [&](Index variable) { rest.erase(variable); });
    }
  }
}

}  // namespace

SetFamily direct_links(const Formula& formula, Sink& sink) {
  // A formula that can be packed whole does better by choosing among its dense links as it goes.
  if (formula.width <= Packed::most_variables) return formula.linked;
  // Around a cycle, each link could be dropped for the sake of the next.
  if (formula.links_cycle) return formula.linked;
  SetFamily links(formula.width);
  std::array unexplained{Subset(formula.width), Subset(formula.width)};
  std::vector<Index> direct;
  for (Index variable = 0; variable < formula.width; ++variable) {
    const SetView linked = formula.linked[variable];
    sink.poll(Subset::work_for(linked));
    if (linked.size() < 2 || linked.size() > most_links) {
      links.add(linked);
      continue;
    }
    direct.clear();
    for (const bool value : {false, true})
      add_direct(formula, {variable, value}, unexplained, direct, sink);
    std::ranges::sort(direct);
    direct.erase(std::unique(direct.begin(), direct.end()), direct.end());
    links.add_list(direct);
  }
  return links;
}

}  // namespace polyclone::components
