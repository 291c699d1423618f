#include "problem/problem.hpp"

#include <fmt/format.h>

#include "boolean/affine_hull.hpp"
#include "boolean/graph_rows.hpp"
#include "boolean/relaxation.hpp"
#include "domains/domains.hpp"
#include "domains/semilattice.hpp"

namespace polyclone {
namespace {

bool has_operations(const Rules& rules) {
  return !rules.clone.empty() || !rules.operations.empty() || !rules.operators.empty() ||
         !rules.up.empty() || !rules.down.empty();
}

void check_column(Column column, std::size_t width) {
  if (column >= width)
    throw InputError(fmt::format("no column has index {} among {}", column, width));
}

std::string structure_name(TargetKind kind) {
  if (kind == TargetKind::network) return "near-unanimity";
  return kind == TargetKind::algebra ? "general" : std::string(name_of(kind));
}

Compiled over_columns(Target target, const Table& table) {
  return {std::move(target), Lift::identity(table.width()), table.size() == 0};
}

}  // namespace

Rules checked(Rules rules) {
  if (rules.domain == 0) rules.domain = rules.operations.empty() ? 2 : rules.operations[0].domain();
  if (rules.domain > Operation::max_domain) {
    throw InputError(fmt::format("a domain of {} values is over the limit of {}", rules.domain,
                                 Operation::max_domain));
  }
  for (const Operation& operation : rules.operations) {
    if (operation.domain() == rules.domain) continue;
    throw InputError(fmt::format("operation '{}' is on {} values, but the domain has {}",
                                 operation.name(), operation.domain(), rules.domain));
  }
  for (const Operator& own : rules.operators) {
    if (!own.apply) throw InputError("an operator has no function");
  }
  if (!rules.clone.empty()) Clone::named(rules.clone);
  if (!is_boolean(rules) && (!rules.clone.empty() || !rules.up.empty() || !rules.down.empty() ||
                             rules.select != Select::all || rules.complement || relaxes(rules))) {
    throw InputError(
        "clones, upward and downward operators, subsets, supersets, minimal and maximal members "
        "and complements need two values and no operator on whole vectors",
        "give the operations as tables, and leave the rest out");
  }
  return rules;
}

Problem::Problem(std::variant<Table, Formula> content, Rules rules, std::string weighting,
                 bool by_task)
    : content_(std::move(content)),
      rules_(checked(std::move(rules))),
      weighting_(std::move(weighting)),
      by_task_(by_task) {
  for (const auto* columns : {&rules_.subsets, &rules_.supersets}) {
    for (const Column column : *columns) check_column(column, names().size());
  }
  if (table() != nullptr) {
    check_rows();
  } else if (has_operations(rules_) || rules_.domain != 2) {
    throw InputError("the input is a ready target, which takes no operations",
                     "leave out the clone, the operations and the domain");
  }
  if (rules_.min_support > 0) settle_support();
}

void Problem::settle_support() {
  if (!has_clone()) {
    throw InputError(table() == nullptr
                         ? "a ready target has no rows to give a support"
                         : "a minimum support needs two values and no operator on whole vectors",
                     "leave out the minimum support");
  }
  std::size_t full_rows = 0;
  for (std::size_t row = 0; row < table()->size(); ++row)
    full_rows += table()->row(row).size() == table()->width() ? 1 : 0;
  if (full_rows >= rules_.min_support) {
    rules_.min_support = 0;  // every vector has that much
  } else if (rules_.select == Select::maximal &&
             !holds_intersections(Clone::of(rules_), rules_, table()->width())) {
    throw InputError("the maximal members with a minimum support need a clone with intersection",
                     "add --op and, or leave out --maximal or --min-support");
  }
}

void Problem::check_rows() const {
  for (const auto* columns : {&rules_.up, &rules_.down}) {
    for (const Column column : *columns) check_column(column, names().size());
  }
  const unsigned star = has_clone() ? Cell::star : 0, domain = rules_.domain;
  if (table()->size() == 0) return;
  const std::span<const Cell> last = table()->row(table()->size() - 1);
  std::uint16_t highest = 0;
  for (const Cell cell : std::span(table()->row(0).data(), last.data() + last.size()))
    highest = std::max(highest, cell.value);
  for (std::size_t row = 0; highest >= domain && row < table()->size(); ++row) {
    for (const Cell cell : table()->row(row)) {
      if (cell.value < domain || cell.value == star) continue;
      const std::string place = fmt::format("row {}, column '{}'", row + 1, names()[cell.column]);
      if (cell.value == Cell::star)
        throw InputError(place + " has a *, which needs Boolean operations");
      throw InputError(fmt::format("{} has the value {}", place, cell.value),
                       fmt::format("use values below {}, or a larger domain", domain));
    }
  }
}

const std::vector<std::string>& Problem::names() const {
  return table() != nullptr ? table()->names() : std::get<Formula>(content_).names;
}

const Generators& Problem::generators(const Budget& budget) const {
  return generators_.get(budget, [&] {
    Generators made = normal_form(*table(), rules_, budget);
    if (relaxes(rules_))
      made = relaxed(std::move(made), loose_values(rules_, table()->width()), budget);
    return std::make_unique<Generators>(std::move(made));
  });
}

const SetFamily& Problem::holders(const Budget& budget) const {
  return holders_.get(budget, [&] {
    return std::make_unique<SetFamily>(generators(budget).cubes.allowed.transposed(budget));
  });
}

const RowIndex& Problem::row_index(const Budget& budget) const {
  return row_index_.get(budget, [&] { return std::make_unique<RowIndex>(*table(), budget); });
}

std::unique_ptr<Plan> Problem::plan_for_clone(const Budget& budget, double most_edge_work) const {
  const Clone clone = Clone::of(rules_, budget);
  if (rules_.min_support > 0 && rules_.select == Select::maximal) {
    return std::make_unique<Plan>(compile_intersections(*table(), budget), clone.name(), rules_,
                                  budget, Plan::Source{table(), true});
  }
  if (auto graph = compile_graph(*table(), rules_, clone, budget)) {
    return std::make_unique<Plan>(*std::move(graph), clone.name(), rules_, budget,
                                  Plan::Source{table(), false});
  }
  const Assignment loose = loose_values(rules_, table()->width());
  if (clone.core() == Core::l2 && is_one_way(loose) && table()->size() != 0) {
    const Cubes& cubes = generators(budget).cubes;
    return std::make_unique<Plan>(
        relaxed(affine_hull(cubes, all_below(cubes.size()), budget), loose, budget), clone.name(),
        rules_, budget, Plan::Source{table(), false});
  }
  const bool raised =
      clone.dual() || clone.has_negation() || !rules_.up.empty() || !rules_.supersets.empty();
  return std::make_unique<Plan>(compile(generators(budget), rules_.select, budget, most_edge_work),
                                clone.name(), rules_, budget, Plan::Source{table(), !raised});
}

std::unique_ptr<Plan> Problem::plan_for_structure(const Budget& budget) const {
  Target target = table()->size() == 0 ? Algebra{table()->width(), rules_.domain}
                                       : reduce_by_structure(*table(), rules_, budget);
  if (const auto* semigroup = std::get_if<Semigroup>(&target);
      semigroup != nullptr && is_semilattice(semigroup->product)) {
    return std::make_unique<Plan>(compile_semilattice(*semigroup, budget), "semilattice", rules_,
                                  budget);
  }
  const std::string name = structure_name(kind_of(target));
  return std::make_unique<Plan>(over_columns(std::move(target), *table()), name, rules_, budget);
}

std::unique_ptr<Plan> Problem::plan_for_formula(Closing closing, const Budget& budget) const {
  return std::make_unique<Plan>(
      compile(std::get<Formula>(content_), loose_values(rules_, names().size()), closing, budget),
      "", rules_, budget);
}

const Plan& Problem::lean_plan(const Budget& budget) const {
  if (!lists_formula()) return plan(budget);
  return lean_plan_.get(budget, [&] { return plan_for_formula(Closing::if_small, budget); });
}

const Plan& Problem::plan(const Budget& budget) const {
  if (lists_formula() && !lean_plan(budget).compiled().unclosed) return lean_plan(budget);
  return plan_.get(budget, [&] {
    if (table() == nullptr) return plan_for_formula(Closing::always, budget);
    return has_clone() ? plan_for_clone(budget) : plan_for_structure(budget);
  });
}

const Plan& Problem::listing_plan(const Budget& budget) const {
  constexpr double most_edge_work = 1 << 28;
  if (!has_clone() || rules_.select != Select::all || rules_.min_support > 0 ||
      !rules_.subsets.empty() || !rules_.supersets.empty() ||
      target_of(Clone::of(rules_, budget)) != TargetKind::hypergraph)
    return lean_plan(budget);
  return listing_plan_.get(budget, [&] { return plan_for_clone(budget, most_edge_work); });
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

std::unique_ptr<Plan> Problem::plain_plan(Target target, const Rules& plain,
                                          const Budget& budget) const {
  const std::string name = structure_name(kind_of(target));
  return std::make_unique<Plan>(over_columns(std::move(target), *table()), name, plain, budget,
                                Plan::Source{table(), false});
}

const Plan& Problem::saturation(const Budget& budget) const {
  return saturation_.get(budget, [&] {
    const Rules plain = plain_rules(budget);
    return plain_plan(table()->size() == 0 ? Algebra{table()->width(), plain.domain}
                                           : reduce_to_algebra(*table(), plain, budget),
                      plain, budget);
  });
}

const Plan& Problem::plan_for(const Solver& solver, const Budget& budget) const {
  const auto takes = [&](TargetKind kind) { return std::ranges::count(solver.targets, kind) != 0; };
  if (takes(TargetKind::algebra)) return saturation(budget);
  if (takes(TargetKind::cnf)) return lean_plan(budget);
  if (!takes(TargetKind::semigroup) || table() == nullptr || table()->size() == 0)
    return plan(budget);
  const auto& found = semigroup_.get(budget, [&] {
    const Rules plain = plain_rules(budget);
    auto target = reduce_to_semigroup(*table(), plain, budget);
    return std::make_unique<std::unique_ptr<Plan>>(
        target ? plain_plan(*std::move(target), plain, budget) : nullptr);
  });
  return found ? *found : plan(budget);
}

void Problem::check(std::span<const Cell> cells) const {
  for (const Cell cell : cells) {
    check_column(cell.column, names().size());
    if (cell.value < rules_.domain) continue;
    throw InputError(
        fmt::format("column '{}' cannot have the value {}", names()[cell.column], cell.value),
        fmt::format("use a value below {}", rules_.domain));
  }
}

void Problem::check(const Vector& vector) const {
  if (vector.size() != names().size()) {
    throw InputError(fmt::format("the vector has {} values, but there are {} columns",
                                 vector.size(), names().size()));
  }
  check(cells_of(vector));
}

void Problem::check(const Options& options) const {
  check(options.assume);
  if (options.threads < 1 || options.threads > Options::max_threads) {
    throw InputError(fmt::format("cannot run on {} threads", options.threads),
                     fmt::format("use 1 to {}", Options::max_threads));
  }
  const Shard shard = options.shard;
  if (shard.index < 1 || shard.index > shard.count || shard.count > Shard::max_count) {
    throw InputError(fmt::format("there is no shard {}/{}", shard.index, shard.count),
                     fmt::format("use I/N with I from 1 to N, and N up to {}", Shard::max_count));
  }
  check_bounds(options);
}

void Problem::check_bounds(const Options& options) const {
  if (options.max_size && options.min_size > *options.max_size) {
    throw InputError(fmt::format("the minimum size {} is above the maximum size {}",
                                 options.min_size, *options.max_size),
                     fmt::format("for the sizes between them, write --min-size {} --max-size {}",
                                 *options.max_size, options.min_size));
  }
  const bool by_support =
      options.show.support || options.show.rows || options.order == Order::support;
  const bool by_size = options.min_size > 0 || options.max_size ||
                       options.order == Order::largest || options.order == Order::smallest;
  if (rules_.domain != 2 && (by_size || by_support)) {
    throw InputError("sizes and supports count ones, so they need two values",
                     "leave out the bounds, what is shown, and any order but lex");
  }
  if (by_support && table() == nullptr) {
    throw InputError("a ready target has no rows to give a support",
                     "leave out --show and --order support");
  }
}

void Problem::require_any_support(std::string_view what) const {
  if (rules_.min_support == 0) return;
  throw InputError(fmt::format("{} cannot hold a minimum support", what),
                   "leave out the minimum support");
}

void Problem::require_closed(std::string_view what) const {
  if (!relaxes(rules_)) return;
  throw InputError(fmt::format("{} cannot hold subsets or supersets", what),
                   "leave out --subsets and --supersets");
}

void Problem::require_equal_weights(std::string_view what) const {
  if (weighting_.empty()) return;
  throw InputError(fmt::format("the line '{:.60}' gives the models weights, which {} would ignore",
                               weighting_, what),
                   "delete such lines to take the plain models, or use a weighted model counter");
}

void Problem::require_all_members(std::string_view what) const {
  if (rules_.select == Select::all) return;
  throw InputError(fmt::format("{} is about the whole closure", what),
                   "do not ask for minimal or maximal members");
}

}  // namespace polyclone
