#include "compile/problem.hpp"

#include <fmt/format.h>

#include <utility>

#include "boolean/normal_form/relaxation.hpp"

namespace polyclone {
namespace {

bool has_operations(const Rules& rules) {
  return !rules.clone.empty() || !rules.operations.empty() || !rules.operators.empty() ||
         !rules.up.empty() || !rules.down.empty();
}

}  // namespace

void check_column(Column column, std::size_t width) {
  if (column >= width)
    throw InputError(fmt::format("no column has index {} among {}", column, width));
}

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
  if (!is_boolean(rules) && !rules.where.empty()) {
    throw InputError("side constraints need two values and no operator on whole vectors",
                     "leave out --where and --where-file; --assume fixes values of any domain");
  }
  return rules;
}

Problem::Problem(Input input, Rules rules)
    : content_(std::move(input.content)),
      rules_(checked(std::move(rules))),
      weighting_(std::move(input.weighting)),
      odds_(std::move(input.odds)),
      by_task_(!input.task.empty()),
      where_(where_of(std::exchange(rules_.where, {}), names(), input.aliases)) {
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

bool Problem::admits(const Vector& vector, const Budget& budget) const {
  if (where_.empty()) return true;
  std::optional<SideState> state = side_state_.get(budget, [&] {
    SideState root(std::make_shared<Side>(where_.whole()));
    return root.start() ? std::optional(root) : std::nullopt;
  });
  BitRow bits = empty_row(vector.size());
  for (Column column = 0; column < vector.size(); ++column) {
    if (vector[column] != 0) set(bits, column);
  }
  return state && state->admits(SetView::of_bits(bits, vector.size()), budget);
}

const Generators& Problem::generators(const Budget& budget) const {
  return generators_.get(budget, [&] {
    Generators made = normal_form(*table(), rules_, budget);
    if (relaxes(rules_))
      made = relaxed(std::move(made), loose_values(rules_, table()->width()), budget);
    return made;
  });
}

const SetFamily& Problem::holders(const Budget& budget) const {
  return holders_.get(budget, [&] { return generators(budget).cubes.allowed.transposed(budget); });
}

const RowIndex& Problem::row_index(const Budget& budget) const {
  return row_index_.get(budget, [&] { return RowIndex(*table(), budget); });
}

}  // namespace polyclone
