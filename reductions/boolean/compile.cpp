#include "boolean/compile.hpp"

#include "boolean/cores/affine_hull.hpp"
#include "boolean/cores/pairs.hpp"
#include "boolean/normal_form/columns.hpp"
#include "targets/uncovered.hpp"

namespace polyclone {
namespace {

SetFamily side_order(const Cubes& cubes, Core core, const Budget& budget) {
  return core == Core::s10 ? implied_ones(cubes, budget) : SetFamily::singletons(cubes.width());
}

Hypergraph uncovered_sets(const Cubes& cubes, const Clone& clone, double most_work,
                          const Budget& budget) {
  Hypergraph hypergraph{cubes.width(), SetFamily(cubes.width()),
                        side_order(cubes, clone.core(), budget)};
  if (auto edges = all_uncovered(cubes.allowed, all_below(cubes.width()), clone.degree(), most_work,
                                 budget)) {
    hypergraph.edges = *std::move(edges);
  } else {
    hypergraph.degree = clone.degree();
    hypergraph.rows = cubes.allowed;
  }
  return hypergraph;
}

Dnf ordered_terms(const Cubes& cubes, Core core, const Budget& budget) {
  const std::size_t width = cubes.width();
  Dnf dnf{width, Dnf::Condition::ordered};
  dnf.implied = side_order(cubes, core, budget);
  dnf.required = SetFamily(width);
  for (std::size_t term = 0; term < cubes.size(); ++term) dnf.required.add_list({});
  dnf.allowed = cubes.allowed;
  return dnf;
}

Target build(TargetKind kind, const Cubes& cubes, const Clone& clone, double most_work,
             const Budget& budget) {
  switch (kind) {
    case TargetKind::implication_graph:
      return implication_graph(cubes, clone.core(), budget);
    case TargetKind::affine_system:
      return affine_hull(cubes, all_below(cubes.size()), budget);
    case TargetKind::hypergraph:
      return uncovered_sets(cubes, clone, most_work, budget);
    case TargetKind::ordered_dnf:
      return ordered_terms(cubes, clone.core(), budget);
    default:
      return Dnf{cubes.width(),
                 kind == TargetKind::plain_dnf ? Dnf::Condition::plain : Dnf::Condition::witnessed,
                 cubes.allowed, cubes.required};
  }
}

}  // namespace

TargetKind target_of(const Clone& clone) {
  switch (clone.core()) {
    case Core::i2:
      return TargetKind::plain_dnf;
    case Core::e2:
      return TargetKind::witnessed_dnf;
    case Core::l2:
      return TargetKind::affine_system;
    case Core::s10:
    case Core::s12:
      if (clone.degree() == infinite_degree) return TargetKind::ordered_dnf;
      return clone.degree() == 2 ? TargetKind::implication_graph : TargetKind::hypergraph;
    default:
      return TargetKind::implication_graph;
  }
}

Compiled compile(const Generators& generators, Select select, const Budget& budget,
                 double most_edge_work) {
  const Clone& clone = generators.clone;
  TargetKind kind = target_of(clone);
  // All degrees have the minimal members of their limit, whose target needs no n^k edges.
  if (kind == TargetKind::hypergraph &&
      select == (clone.dual() ? Select::maximal : Select::minimal)) {
    kind = TargetKind::ordered_dnf;
  }
  if (generators.cubes.size() == 0) {
    Compiled nothing = compile_nothing(kind, generators.cubes.width());
    nothing.lift.complemented = clone.dual();
    return nothing;
  }

  Lift lift = merge_columns(generators.cubes, budget);
  lift.complemented = clone.dual();
  Target target = lift.variables == lift.columns()
                      ? build(kind, generators.cubes, clone, most_edge_work, budget)
                      : build(kind, on_variables(generators.cubes, lift, budget), clone,
                              most_edge_work, budget);
  return {std::move(target), std::move(lift)};
}

Compiled compile_nothing(TargetKind kind, std::size_t columns) {
  Cubes point;
  point.allowed.add_list({});
  point.required.add_list({});
  return {build(kind, point, Clone::named("D2"), HUGE_VAL, Budget()),
          Lift{std::vector<Index>(columns, Lift::zero)}, true};
}

}  // namespace polyclone
