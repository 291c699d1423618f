// The plan for each need.

#include "boolean/cores/affine_hull.hpp"
#include "boolean/cores/graph_rows.hpp"
#include "boolean/normal_form/relaxation.hpp"
#include "compile/problem.hpp"
#include "domains/domains.hpp"
#include "domains/semilattice.hpp"

namespace polyclone {
namespace {

std::string structure_name(TargetKind kind) {
  if (kind == TargetKind::network) return "near-unanimity";
  return kind == TargetKind::algebra ? "general" : std::string(name_of(kind));
}

Compiled over_columns(Target target, const Table& table) {
  return {std::move(target), Lift::identity(table.width()), table.size() == 0};
}

}  // namespace

const Problem::SharedPlan& Problem::shared_plan(Need need, const Budget& budget) const {
  return plans_[static_cast<int>(need)].get(budget, [&] {
    if (need == Need::joined) return joined_plan(budget);
    if (SharedPlan own = plan_of_its_own(need, budget)) {
      own->constrain(where_);
      return own;
    }
    const bool wants_less = need == Need::listing || need == Need::number || need == Need::whole;
    return shared_plan(wants_less ? Need::lean : Need::whole, budget);
  });
}

Problem::SharedPlan Problem::plan_of_its_own(Need need, const Budget& budget) const {
  constexpr double most_edge_work = 1 << 28;
  const bool is_plain = has_clone() && rules_.select == Select::all && rules_.min_support == 0 &&
                        rules_.subsets.empty() && rules_.supersets.empty() && where_.empty();
  switch (need) {
    case Need::whole:
      if (table() != nullptr)
        return has_clone() ? plan_for_clone(budget) : plan_for_structure(budget);
      if (lists_formula() && !plan(Need::lean, budget).compiled().unclosed) return nullptr;
      return plan_for_formula(Closing::always, budget);
    case Need::lean:
      return lists_formula() ? plan_for_formula(Closing::if_small, budget) : nullptr;
    case Need::listing:
      if (!is_plain || target_of(Clone::of(rules_, budget)) != TargetKind::hypergraph)
        return nullptr;
      return plan_for_clone(budget, most_edge_work);
    case Need::number:
      return is_plain ? plan_by_rank(budget) : nullptr;
    case Need::saturation: {
      const Rules plain = plain_rules(budget);
      return plain_plan(table()->size() == 0 ? Algebra{table()->width(), plain.domain}
                                             : reduce_to_algebra(*table(), plain, budget),
                        plain, budget);
    }
    case Need::joined:
    case Need::semigroup:
      break;
  }
  if (table() == nullptr || table()->size() == 0) return nullptr;
  const Rules plain = plain_rules(budget);
  auto target = reduce_to_semigroup(*table(), plain, budget);
  return target ? plain_plan(*std::move(target), plain, budget) : nullptr;
}

/// For wide sparse rows the rank of an affine closure comes far cheaper than its basis, which has a
/// bit for each row and column. A narrower basis costs little, and serves the next question too.
Problem::SharedPlan Problem::plan_by_rank(const Budget& budget) const {
  constexpr std::size_t least_width = 1024;
  if (names().size() < least_width || table()->size() == 0 ||
      Clone::of(rules_, budget).core() != Core::l2)
    return nullptr;
  Compiled point = compile_nothing(TargetKind::affine_system, names().size());
  point.empty = false;
  point.doublings = affine_rank(generators(budget).cubes, budget);
  return std::make_shared<Plan>(std::move(point), generators(budget).clone.name(), rules_, budget);
}

Problem::SharedPlan Problem::plan_for_clone(const Budget& budget, double most_edge_work) const {
  const Clone clone = Clone::of(rules_, budget);
  if (rules_.min_support > 0 && rules_.select == Select::maximal) {
    return std::make_shared<Plan>(compile_intersections(*table(), budget), clone.name(), rules_,
                                  budget, Plan::Source{table(), true});
  }
  if (auto graph = compile_graph(*table(), rules_, clone, budget)) {
    return std::make_shared<Plan>(*std::move(graph), clone.name(), rules_, budget,
                                  Plan::Source{table(), false});
  }
  const Assignment loose = loose_values(rules_, table()->width());
  if (clone.core() == Core::l2 && is_one_way(loose) && table()->size() != 0) {
    const Cubes& cubes = generators(budget).cubes;
    return std::make_shared<Plan>(
        relaxed(affine_hull(cubes, all_below(cubes.size()), budget), loose, budget), clone.name(),
        rules_, budget, Plan::Source{table(), false});
  }
  const bool raised =
      clone.dual() || clone.has_negation() || !rules_.up.empty() || !rules_.supersets.empty();
  return std::make_shared<Plan>(compile(generators(budget), rules_.select, budget, most_edge_work),
                                clone.name(), rules_, budget, Plan::Source{table(), !raised});
}

Problem::SharedPlan Problem::joined_plan(const Budget& budget) const {
  const Plan& apart = plan(Need::lean, budget);
  auto joined = std::make_shared<Plan>(apart.joined(false, budget), apart.clone(), rules_, budget,
                                       Plan::Source{table(), false});
  joined->constrain({Side(names().size()), where_.knapsack});
  return joined;
}

Problem::SharedPlan Problem::plan_for_structure(const Budget& budget) const {
  Target target = table()->size() == 0 ? Algebra{table()->width(), rules_.domain}
                                       : reduce_by_structure(*table(), rules_, budget);
  if (const auto* semigroup = std::get_if<Semigroup>(&target);
      semigroup != nullptr && is_semilattice(semigroup->product)) {
    return std::make_shared<Plan>(compile_semilattice(*semigroup, budget), "semilattice", rules_,
                                  budget);
  }
  const std::string name = structure_name(kind_of(target));
  return std::make_shared<Plan>(over_columns(std::move(target), *table()), name, rules_, budget);
}

Problem::SharedPlan Problem::plan_for_formula(Closing closing, const Budget& budget) const {
  return std::make_shared<Plan>(
      compile(std::get<Formula>(content_), loose_values(rules_, names().size()), closing, budget),
      "", rules_, budget);
}

/// With a clone's base among the operations.
Rules Problem::plain_rules(const Budget& budget) const {
  if (table() == nullptr)
    throw InputError("a ready target has no rows to saturate", "choose another solver");
  Rules plain = rules_;
  if (!has_clone()) return plain;
  const Cubes& cubes = generators(budget).cubes;
  if (cubes.allowed.total_size() != cubes.required.total_size() || relaxes(plain) ||
      plain.select != Select::all || plain.complement) {
    throw InputError(
        "plain saturation takes no stars, upward or downward operators, subsets, selection or "
        "complement",
        "choose another solver");
  }
  if (!plain.clone.empty()) {
    for (const auto& name : Clone::named(plain.clone).base())
      plain.operations.push_back(Operation::parse(name));
  }
  return plain;
}

Problem::SharedPlan Problem::plain_plan(Target target, const Rules& plain,
                                        const Budget& budget) const {
  const std::string name = structure_name(kind_of(target));
  return std::make_shared<Plan>(over_columns(std::move(target), *table()), name, plain, budget,
                                Plan::Source{table(), false});
}

}  // namespace polyclone
