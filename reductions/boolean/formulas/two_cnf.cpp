// Strong components decide the formula and find the equal variables. Taken sinks first, each
// component reaches itself and what its successors reach.
#include "boolean/formulas/two_cnf.hpp"

#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/strong_components.hpp>
#include <boost/range/iterator_range_core.hpp>
#include <utility>

#include "bits/set_union.hpp"

namespace polyclone {
namespace {

using Arc = std::pair<Index, Index>;
using Graph = boost::compressed_sparse_row_graph<boost::directedS>;

std::vector<Arc> arcs_of(const Formula& formula) {
  std::vector<Arc> arcs;
  for (std::size_t at = 0; at < formula.clauses.size(); ++at) {
    const Literal a = Literal::from_dimacs(formula.clauses[at]);
    while (formula.clauses[at + 1] != 0) ++at;
    const Literal b = Literal::from_dimacs(formula.clauses[at++]);
    arcs.emplace_back((~a).code(), b.code());
    arcs.emplace_back((~b).code(), a.code());
  }
  return arcs;
}

struct Reach {
  std::vector<Index> component;  // by literal code
  SetFamily literals;            // by component

  SetView from(Literal literal) const { return literals[component[literal.code()]]; }
  bool fails(Literal literal) const { return from(literal).contains((~literal).code()); }
};

/// Nothing once the sets take more than `room` bytes.
std::optional<Reach> reach_of(const Formula& formula, std::size_t room, const Budget& budget) {
  const std::size_t literals = 2 * (formula.names.size() + formula.hidden);
  budget.require(64.0 * static_cast<double>(literals), "the implication graph");
  const std::vector<Arc> arcs = arcs_of(formula);
  const Graph graph(boost::edges_are_unsorted_multi_pass, arcs.begin(), arcs.end(), literals);
  Reach reach{std::vector<Index>(literals), SetFamily(literals)};
  const Index components = boost::strong_components(
      graph,
      boost::make_iterator_property_map(reach.component.begin(), get(boost::vertex_index, graph)));
  // Each component's literals, rising, as a linked list.
  std::vector<Index> heads(components, no_index), links(literals), members;
  for (Index code = literals; code-- != 0;)
    links[code] = std::exchange(heads[reach.component[code]], code);

  const auto for_each_successor = [&](Index component, auto visit) {
    for (Index code = heads[component]; code != no_index; code = links[code]) {
      for (const auto next :
           boost::make_iterator_range(adjacent_vertices(Graph::vertex_descriptor{code}, graph))) {
        if (reach.component[next] != component) visit(reach.component[next]);
      }
    }
  };
  const auto fits = [&](std::size_t reached, std::size_t& left) {
    const std::size_t bytes = std::min(sizeof(Index) * reached, literals / 8);
    return bytes <= std::exchange(left, left - bytes);
  };
  // Each reaches at least its longest path, which shows early that a long chain will not fit.
  std::vector<Index> depths(components, 1);
  for (std::size_t component = 0, left = room; component < components; ++component) {
    Index& depth = depths[component];
    for_each_successor(component, [&](Index next) { depth = std::max(depth, depths[next] + 1); });
    if (!fits(depth, left)) return std::nullopt;
  }

  SetUnion reached(literals);
  for (Index component = 0; component < components; ++component) {
    if (component % 64 == 0) budget.check();
    members.clear();
    for (Index code = heads[component]; code != no_index; code = links[code])
      members.push_back(code);
    reached.start(members[0]);
    reached.add(SetView::of_list(members, literals));
    for_each_successor(component, [&](Index next) { reached.add(reach.literals[next]); });
    reach.literals.add(reached.view());
    if (!fits(reach.literals[component].size(), room)) return std::nullopt;
  }
  return reach;
}

Lift lift_of(const Reach& reach, std::size_t columns) {
  Lift lift;
  std::vector<Index> variable_of(reach.literals.size(), no_index);
  for (Index column = 0; column < columns; ++column) {
    Index& shared = variable_of[reach.component[Literal(column, true).code()]];
    if (reach.fails({column, true}) || reach.fails({column, false})) {
      lift.sources.push_back(reach.fails({column, true}) ? Lift::zero : Lift::one);
    } else {
      if (shared == no_index) shared = lift.variables++;
      lift.sources.push_back(shared);
    }
  }
  return lift;
}

}  // namespace

std::optional<Compiled> compile_two_cnf(const Formula& formula, Closing closing,
                                        const Budget& budget) {
  const std::size_t columns = formula.names.size();
  const std::size_t small = (1 << 21) + 16 * (formula.clauses.size() + columns);
  const auto found = reach_of(formula, closing == Closing::always ? SIZE_MAX : small, budget);
  if (!found) return std::nullopt;
  const Reach& reach = *found;
  for (Index variable = 0; variable < columns + formula.hidden; ++variable) {
    if (reach.fails({variable, true}) && reach.fails({variable, false})) {
      return compile_nothing(TargetKind::implication_graph, columns);
    }
  }
  Lift lift = lift_of(reach, columns);
  const std::vector<Index> renamed = lift.renaming();
  ImplicationGraph graph{lift.variables, SetFamily(lift.variables), SetFamily(lift.variables)};
  std::vector<Index> forced[2];
  for (const Index column : lift.first_columns()) {
    if (column % 64 == 0) budget.check();
    for (const bool value : {false, true}) {
      for (auto& list : forced) list.clear();
      reach.from({column, value}).for_each([&](Index code) {
        const Index other = Literal::from_code(code).variable();
        if (other < columns && renamed[other] != no_index)
          forced[code % 2].push_back(renamed[other]);
      });
      graph.forced_zeros.add_list(forced[0]);
      graph.forced_ones.add_list(forced[1]);
    }
  }
  return Compiled{std::move(graph), std::move(lift)};
}

}  // namespace polyclone
