#include "splitter.hpp"

namespace polyclone::components {

Splitter::Splitter(const Formula& formula, std::array<bool, 2> marked, Effort& effort)
    : formula_(formula),
      effort_(effort),
      propagator_(formula, marked, effort),
      open_(formula.width),
      unseen_(formula.width),
      live_terms_(formula.disjunctions.width()),
      parent_(formula.width),
      place_(formula.width),
      term_anchor_(formula.disjunctions.width()),
      untouched_(empty_row(formula.width)) {}

std::optional<Branch> Splitter::assume(const Component& component,
                                       std::span<const Literal> literals) {
  std::optional<Propagator::Outcome> outcome = propagator_.assume(component, literals);
  if (!outcome) return std::nullopt;
  const Component& rest = outcome->rest;

  open_.insert_all(rest.variables);
  live_terms_.insert_all(rest.terms);
  for (const Index term : rest.terms) term_anchor_[term] = no_index;
  group_by_links(rest);
  std::vector<Index> edge_anchors, clause_anchors, disjunction_anchors;
  for (const Index edge : rest.edges) edge_anchors.push_back(join_edge(formula_.edges[edge]));
  clause_anchors.reserve(rest.clauses.size());
  for (const Index clause : rest.clauses)
    clause_anchors.push_back(join_clause(formula_.clauses[clause]));
  for (const Index disjunction : rest.disjunctions) {
    disjunction_anchors.push_back(join_disjunction(formula_.disjunctions[disjunction]));
  }
  open_.erase_all(rest.variables);
  live_terms_.erase_all(rest.terms);

  Branch branch{.marked = std::move(outcome->marked)};
  const auto component_of = [&](Index variable) -> Component& {
    Index& place = place_[leader_of(variable)];
    if (place == no_index) {
      place = branch.components.size();
      branch.components.emplace_back();
    }
    return branch.components[place];
  };
  for (std::size_t at = 0; at < rest.edges.size(); ++at) {
    component_of(edge_anchors[at]).edges.push_back(rest.edges[at]);
  }
  for (std::size_t at = 0; at < rest.clauses.size(); ++at) {
    component_of(clause_anchors[at]).clauses.push_back(rest.clauses[at]);
  }
  for (std::size_t at = 0; at < rest.disjunctions.size(); ++at) {
    component_of(disjunction_anchors[at]).disjunctions.push_back(rest.disjunctions[at]);
  }
  for (const Index term : rest.terms) {
    if (term_anchor_[term] != no_index) component_of(term_anchor_[term]).terms.push_back(term);
  }
  // A variable is free if it leads nothing but itself, and no constraint has claimed it.
  for (const Index variable : rest.variables) {
    if (parent_[variable] != variable) component_of(variable);
  }
  for (const Index variable : rest.variables) {
    if (place_[leader_of(variable)] != no_index) {
      component_of(variable).variables.push_back(variable);
    } else if (variable < formula_.counted) {
      branch.free.push_back(variable);
    }
  }
  std::ranges::sort(branch.components, {}, [](const Component& piece) {
    return std::pair(piece.variables.size(), piece.variables.front());
  });
  effort_.spend(rest.variables.size() + 16 * branch.components.size());
  return branch;
}

void Splitter::group_by_links(const Component& rest) {
  unseen_.insert_all(rest.variables);
  for (const Index leader : rest.variables) {
    if (!unseen_.contains(leader)) continue;
    const auto reach = [&](Index variable) {
      unseen_.erase(variable);
      parent_[variable] = leader;
      queue_.push_back(variable);
    };
    place_[leader] = no_index;
    queue_.clear();
    reach(leader);
    for (std::size_t next = 0; next < queue_.size() && unseen_.size() != 0; ++next) {
      const SetView linked = formula_.linked[queue_[next]];
      unseen_.for_each_in(linked, reach);
      effort_.spend(Subset::work_for(linked));
    }
  }
}

/// Puts the edge's open variables in one group, and returns one of them.
Index Splitter::join_edge(SetView edge) {
  Index group = no_index;
  open_.for_each_in(edge, [&](Index variable) { group = join(group, variable); });
  effort_.spend(Subset::work_for(edge));
  return group;
}

Index Splitter::join_clause(std::span<const Literal> clause) {
  Index group = no_index;
  for (const Literal literal : clause) {
    if (open_.contains(literal.variable())) group = join(group, literal.variable());
  }
  effort_.spend(1 + clause.size() / 4);
  return group;
}

/// Likewise for all the live terms of a disjunction.
Index Splitter::join_disjunction(SetView members) {
  queue_.clear();
  live_terms_.for_each_in(members, [&](Index term) { queue_.push_back(term); });
  assign(untouched_, open_.bits());
  for (const Index term : queue_) {
    if (!any(untouched_)) break;
    formula_.demanded(term, false).subtract_from(untouched_);
    formula_.demanded(term, true).subtract_from(untouched_);
    effort_.spend(2 + untouched_.size() / 16);
  }
  const Bits touched = untouched_;
  toggle(touched, open_.bits());
  Index group = no_index;
  for (const Index variable : ones(touched)) group = join(group, variable);
  for (const Index term : queue_) term_anchor_[term] = group;
  effort_.spend((queue_.size() + popcount(touched)) / 4);
  return group;
}

/// `group` is a leader or `no_index`. Returns the leader of both.
Index Splitter::join(Index group, Index variable) {
  const Index leader = leader_of(variable);
  return group == no_index ? leader : parent_[leader] = group;
}

Index Splitter::leader_of(Index variable) {
  while (parent_[variable] != variable) variable = parent_[variable] = parent_[parent_[variable]];
  return variable;
}

}  // namespace polyclone::components
