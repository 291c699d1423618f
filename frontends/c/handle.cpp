#include "handle.hpp"

#include <tuple>
#include <utility>

using namespace polyclone;

namespace {

Cell cell_of(Column column, int value, unsigned domain) {
  if (value < 0 || std::cmp_greater_equal(value, domain)) {
    throw InputError(std::to_string(value) + " is not a value",
                     "use one below the domain, " + std::to_string(domain));
  }
  return {column, static_cast<std::uint16_t>(value)};
}

}  // namespace

polyclone_closure::polyclone_closure(std::size_t columns) : rows(columns) {
  given.options.limits = limits();
}

void polyclone_closure::add_row(const int* row) {
  std::vector<Cell> cells;
  for (Column column = 0; column < rows.width(); ++column) {
    if (row[column] != 0)
      cells.push_back(row[column] == POLYCLONE_ANY && given.rules.domain == 2
                          ? Cell{column, Cell::star}
                          : cell_of(column, row[column], given.rules.domain));
  }
  rows.add_cells(cells);
  results.reset();
  closure.reset();
}

void polyclone_closure::set(std::string_view option, std::string_view value) {
  const SettingInfo& info = find_setting(option);
  if (info.group == SettingInfo::Group::input) {
    throw InputError("the option " + std::string(option) + " is about reading a file",
                     "give the rows as they should be to polyclone_add_row");
  }
  Settings next = given;
  if (info.kind == SettingInfo::Kind::list) {
    // The columns are known before the rows, so a wrong one need not wait for a question.
    Settings alone;
    alone.set(option, value);
    Input no_rows{Table(rows.width())};
    std::ignore = alone.completed(no_rows);
    next.set(option, "");
  }
  if (option == "where" && !value.empty()) return add_constraint({std::string(value)});
  if (option == "where") next.rules.where.clear();
  next.set(option, value);
  if (rows.size() != 0 && next.rules.domain != given.rules.domain)
    throw InputError("the domain must be set before the rows");
  given = std::move(next);
  results.reset();
  closure.reset();
}

void polyclone_closure::set_weights(const std::int64_t* units, unsigned places) {
  std::vector<Decimal> weights;
  for (Column column = 0; units != nullptr && column < rows.width(); ++column)
    weights.emplace_back(units[column], places);
  set("weights", "");
  given.options.weights = std::move(weights);
}

void polyclone_closure::add_constraint(Constraint constraint) {
  // A wrong one would spoil all later questions, and could not be taken back alone.
  std::ignore = Closure(Table(rows.names()), {.where = {constraint}});
  given.rules.where.push_back(std::move(constraint));
  results.reset();
  closure.reset();
}

const Closure& polyclone_closure::compiled() {
  if (closure) return *closure;
  Input input{rows};
  Settings ready = given.completed(input);
  options = std::move(ready.options);
  return closure.emplace(std::move(input), std::move(ready.rules));
}

const Closure& polyclone_closure::unbounded() {
  const Closure& whole = compiled();
  if (options.min_weight || options.max_weight) {
    throw InputError("a propagator cannot hold a bound on the weight",
                     "set min-weight and max-weight to \"\"");
  }
  if (options.min_size == 0 && !options.max_size && options.assume.empty()) return whole;
  throw InputError("a propagator cannot hold an assumption or a bound on the size",
                   "set assume, min-size and max-size to \"\", and a clone in place of a task on "
                   "itemsets");
}

Row polyclone_closure::last_result(bool is_shown, const std::string& what) const {
  if (!is_shown)
    throw InputError("the results come without their " + what, "set show to " + what + " first");
  if (!results || !position || *position == Results::end())
    throw InputError("there is no result to ask about", "call polyclone_next first");
  return **position;
}

std::vector<Cell> polyclone_closure::cells_of(const int* partial) const {
  std::vector<Cell> cells;
  for (Column column = 0; partial != nullptr && column < rows.width(); ++column) {
    if (partial[column] != POLYCLONE_ANY)
      cells.push_back(cell_of(column, partial[column], given.rules.domain));
  }
  return cells;
}

Options polyclone_closure::options_with(const int* partial) {
  compiled();
  Options assuming = options;
  for (const Cell cell : cells_of(partial)) assuming.assume.push_back(cell);
  return assuming;
}
