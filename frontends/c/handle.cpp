#include "handle.hpp"

#include <charconv>
#include <utility>

using namespace polyclone;

namespace {

unsigned number_of(std::string_view option, const std::string& value, unsigned least,
                   unsigned most) {
  unsigned number = 0;
  const auto [end, error] = std::from_chars(value.data(), value.data() + value.size(), number);
  if (error == std::errc() && *end == '\0' && number >= least && number <= most) return number;
  throw InputError(std::string(option) + " cannot be '" + value + "'",
                   "give a number from " + std::to_string(least) + " to " + std::to_string(most));
}

Select selection_of(const std::string& value) {
  if (value == "minimal") return Select::minimal;
  if (value == "maximal") return Select::maximal;
  if (value == "all") return Select::all;
  throw InputError("select cannot be '" + value + "'", "use all, minimal or maximal");
}

Cell cell_of(Column column, int value, unsigned domain) {
  if (value < 0 || std::cmp_greater_equal(value, domain)) {
    throw InputError(std::to_string(value) + " is not a value",
                     "use one below the domain, " + std::to_string(domain));
  }
  return {column, static_cast<std::uint16_t>(value)};
}

}  // namespace

polyclone_closure::polyclone_closure(std::size_t columns) : rows(columns) {
  options.limits.interrupt = [this] {
    const std::lock_guard lock(terminate_mutex);
    return terminate != nullptr && terminate(terminate_state) != 0;
  };
}

void polyclone_closure::add_row(const int* row) {
  std::vector<Cell> cells;
  for (Column column = 0; column < rows.width(); ++column) {
    if (row[column] != 0)
      cells.push_back(row[column] == POLYCLONE_ANY && rules.domain == 2
                          ? Cell{column, Cell::star}
                          : cell_of(column, row[column], rules.domain));
  }
  rows.add_cells(cells);
  results.reset();
  closure.reset();
}

void polyclone_closure::set(std::string_view option, const std::string& value) {
  if (option == "clone") {
    rules.clone = value.empty() ? "" : classify(Rules{.clone = value}).name;
  } else if (option == "op") {
    rules.operations.push_back(Operation::parse(value, rules.domain));
  } else if (option == "domain") {
    if (rows.size() != 0 || !rules.operations.empty())
      throw InputError("the domain must be set before the rows and the operations");
    rules.domain = number_of(option, value, 1, Operation::max_domain);
  } else if (option == "up" || option == "down") {
    (option == "up" ? rules.up : rules.down) = find_columns(rows.names(), value);
  } else if (option == "select") {
    rules.select = selection_of(value);
  } else if (option == "keep-zero" || option == "keep-one") {
    (option == "keep-zero" ? rules.keep_zero : rules.keep_one) =
        number_of(option, value, 0, 1) == 1;
  } else if (option == "complement") {
    rules.complement = number_of(option, value, 0, 1) == 1;
  } else if (option == "solver") {
    options.solver = value;
  } else if (option == "plugin") {
    options.plugins.push_back(Plugin::load(value));
  } else if (option == "threads") {
    options.threads = number_of(option, value, 1, Options::max_threads);
  } else {
    throw InputError("there is no option '" + std::string(option) + "'",
                     "see <polyclone/polyclone.h>");
  }
  results.reset();
  closure.reset();
}

const Closure& polyclone_closure::compiled() {
  if (!closure) closure.emplace(rows, rules);
  return *closure;
}

std::vector<Cell> polyclone_closure::cells_of(const int* partial) const {
  std::vector<Cell> cells;
  for (Column column = 0; partial != nullptr && column < rows.width(); ++column) {
    if (partial[column] != POLYCLONE_ANY)
      cells.push_back(cell_of(column, partial[column], rules.domain));
  }
  return cells;
}

Options polyclone_closure::options_with(const int* partial) const {
  Options assuming = options;
  assuming.assume = cells_of(partial);
  return assuming;
}
