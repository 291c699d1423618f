#include "polyclone/classify.hpp"

#include <fmt/format.h>

#include <cmath>
#include <random>

#include "boolean/queries/invariance.hpp"
#include "domains/domains.hpp"
#include "polyclone/closure.hpp"
#include "run/listing.hpp"

namespace polyclone {
namespace {

/// A vector that a row stands for.
Vector draw_row(const Table& rows, std::mt19937& random) {
  Vector vector(rows.width());
  for (const Cell cell : rows.row(random() % rows.size()))
    vector[cell.column] = cell.value == Cell::star ? random() % 2 : cell.value;
  return vector;
}

Vector apply_to_drawn_rows(const Operation& operation, const Table& rows, std::mt19937& random) {
  std::vector<std::size_t> places(rows.width());
  for (unsigned argument = 0; argument < operation.arity(); ++argument) {
    const Vector row = draw_row(rows, random);
    for (Column column = 0; column < row.size(); ++column)
      places[column] = operation.domain() * places[column] + row[column];
  }
  Vector result;
  for (const std::size_t place : places) result.push_back(operation.table()[place]);
  return result;
}

/// Rows are closed when their closure is no larger than they are. Mostly they are far from it, and
/// an operation on some rows at random shows that before anything is compiled.
class Closedness {
 public:
  Closedness(const Table& rows, unsigned domain, const Budget& budget)
      : rows_(rows), options_{.limits = budget.as_limits()}, plain_(rows, {.domain = domain}) {}

  bool escapes_by_chance(const Operation& operation, unsigned draws) const {
    std::mt19937 random(rows_.size());
    for (unsigned draw = 0; draw < draws && rows_.size() != 0; ++draw) {
      if (!plain_.contains(apply_to_drawn_rows(operation, rows_, random), options_)) return true;
    }
    return false;
  }

  const Count& size() {
    if (!size_) size_ = plain_.count(options_);
    return *size_;
  }

  bool is_closure(const Rules& rules) {
    constexpr double most_listed = 1e8;
    const double rows = size().to_double();
    if (rows > most_listed) return Closure(rows_, rules).count(options_) == size();
    const Problem problem({rows_}, rules);
    const Watch while_few = [&](double members) {
      if (members > rows) throw Halt();
    };
    Outcome outcome;
    std::optional<Tally> members;
    Run::perform(options_, outcome, [&](Run& run) {
      const Route route = run.route(problem, Query::Purpose::sample);
      members = list(run, route, route.lister, {.watch = while_few});
    });
    return members && to_count(members->total()) == size();
  }

 private:
  const Table& rows_;
  Options options_;
  Closure plain_;
  std::optional<Count> size_;
};

bool is_closed_under_clone(Closedness& rows, const std::string& name) {
  constexpr unsigned draws = 8, highest_degree = 8;
  const Clone clone = Clone::named(name);
  if (clone.degree() <= highest_degree || clone.degree() == infinite_degree) {
    for (const std::string& operation : clone.base()) {
      if (rows.escapes_by_chance(Operation::parse(operation), draws)) return false;
    }
  }
  int exponent = 0;
  const double size = rows.size().to_double();
  if (name == "L2" && size != 0 && std::isfinite(size) && std::frexp(size, &exponent) != 0.5)
    return false;
  return rows.is_closure({.clone = name});
}

}  // namespace

Classification classify(const Rules& rules, const Limits& limits) {
  const Rules complete = checked(rules);
  if (!is_boolean(complete)) {
    const Structure structure = guarded([&] { return find_structure(complete, Budget(limits)); });
    return {structure.name,
            {},
            structure.finding,
            std::string(name_of(structure.target)),
            structure.guarantee};
  }
  const Clone clone = Clone::of(complete, Budget(limits));
  return {clone.name(), clone.base(), "", std::string(name_of(target_of(clone))),
          fmt::format("delay {}; polynomial space", delay_of(clone))};
}

Invariance classify(const Table& rows, const Limits& limits) {
  const Budget budget(limits);
  Closedness closedness(rows, 2, budget);
  return largest_clone(std::bind_front(is_closed_under_clone, std::ref(closedness)));
}

bool is_closed_under(const Table& rows, const Operation& operation, const Limits& limits) {
  constexpr unsigned draws = 32;
  const Budget budget(limits);
  Closedness closedness(rows, operation.domain(), budget);
  for (std::size_t row = 0; row < rows.size(); ++row) {
    if (std::ranges::count(rows.row(row), Cell::star, &Cell::value) != 0)
      throw InputError("a row with a * stands for many", "enumerate the rows first");
  }
  return !closedness.escapes_by_chance(operation, draws) &&
         closedness.is_closure({.operations = {operation}});
}

}  // namespace polyclone
