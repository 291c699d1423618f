#include "packed.hpp"

namespace polyclone::components {
namespace {

/// The places of some variables among themselves.
class Renumbering {
 public:
  Renumbering(std::span<const Index> names, std::span<std::uint8_t> places)
      : names_(names), places_(places) {
    for (std::size_t at = 0; at < names.size(); ++at) places[names[at]] = at;
  }

  /// Empty if it is not among them.
  DoubleWord of(Index variable) const {
    const std::size_t place = places_[variable];
    return DoubleWord{place < names_.size() && names_[place] == variable} << place;
  }

  DoubleWord of(SetView set) const {
    DoubleWord members = 0;
    if (set.size() <= (set.is_list() ? 4 * names_.size() : names_.size() / 8)) {
      set.for_each([&](Index member) { members |= of(member); });
    } else {
      for (std::size_t at = names_.size(); at-- > 0;)
        members = members << 1 | set.contains(names_[at]);
    }
    return members;
  }

  Clause<DoubleWord> of(std::span<const Literal> literals, Index number) const {
    Clause<DoubleWord> clause{0, 0, number, 0};
    for (const Literal literal : literals) {
      const DoubleWord member = of(literal.variable());
      clause.variables |= member;
      clause.positive |= literal.value() ? member : 0;
      clause.shortened |= member == 0 ? no_index : 0;
    }
    return clause;
  }

 private:
  std::span<const Index> names_;
  std::span<const std::uint8_t> places_;
};

}  // namespace

Packed pack(const Formula& formula, const Component& component, std::span<std::uint8_t> places,
            Effort& effort) {
  const std::vector<Index>& names = component.variables;
  const Renumbering renumbering(names, places);
  const auto local = [&](SetView set) {
    effort.spend(1 + std::min(set.size(), names.size() / 8));
    return renumbering.of(set);
  };
  Packed packed{.names = names,
                .counted = static_cast<std::size_t>(
                    std::ranges::lower_bound(names, formula.counted) - names.begin()),
                .disjunctions = component.disjunctions.size(),
                .links_closed = formula.links_closed,
                .clause_bits = static_cast<unsigned>(std::bit_width(formula.clauses.size()))};
  for (const Index name : names) packed.priority.push_back(formula.priority[name]);
  // Where much is dense, the order of the few others is not worth keeping.
  const std::size_t dense = std::ranges::count(packed.priority, unordered);
  if (4 * dense >= names.size()) packed.priority.clear();
  for (std::size_t at = 0; at < names.size(); ++at) {
    for (const bool value : {false, true}) {
      const Literal literal(names[at], value);
      Cube<DoubleWord> forced{local(formula.forced(literal, true)),
                              local(formula.forced(literal, false))};
      (value ? forced.ones : forced.zeros) |= DoubleWord{1} << at;
      packed.forced.push_back(forced);
    }
  }
  for (const Index edge : component.edges) packed.edges.push_back(local(formula.edges[edge]));
  packed.clauses.reserve(component.clauses.size());
  for (const Index clause : component.clauses) {
    packed.clauses.push_back(renumbering.of(formula.clauses[clause], clause + 1));
    effort.spend(1 + formula.clauses[clause].size() / 4);
  }
  for (const Index term : component.terms) {
    DoubleWord disjunctions = 0;
    for (std::size_t at = 0; at < packed.disjunctions; ++at) {
      disjunctions |= DoubleWord{formula.disjunctions[component.disjunctions[at]].contains(term)}
                      << at;
    }
    effort.spend(packed.disjunctions / 2);
    const Cube<DoubleWord> cube{local(formula.demanded(term, true)),
                                local(formula.demanded(term, false))};
    packed.terms.push_back({cube, disjunctions});
  }
  return packed;
}

}  // namespace polyclone::components
