#include "polyclone/classify.hpp"

#include <fmt/format.h>

#include <cmath>
#include <random>

#include "boolean/queries/invariance.hpp"
#include "domains/domains.hpp"
#include "polyclone/closure.hpp"
#include "run/job.hpp"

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
      places[column] = 2 * places[column] + row[column];
  }
  Vector result;
  for (const std::size_t place : places) result.push_back(operation.table()[place]);
  return result;
}

/// Rows are closed under a clone when its closure is no larger than they are. Mostly they are far
/// from it, and an operation on the first rows that come to hand shows that.
class ClosedUnder {
 public:
  ClosedUnder(const Table& rows, const Budget& budget)
      : rows_(rows), options_{.limits = budget.as_limits()}, plain_(rows, {}) {}

  bool operator()(const std::string& clone) {
    if (leaves_by_chance(Clone::named(clone))) return false;
    if (!size_) size_ = plain_.count(options_);
    constexpr double most_listed = 1e8;
    const double size = size_->to_double();
    int exponent = 0;
    if (clone == "L2" && size != 0 && std::isfinite(size) && std::frexp(size, &exponent) != 0.5)
      return false;
    if (size > most_listed) return Closure(rows_, {.clone = clone}).count(options_) == *size_;
    Outcome outcome;
    std::optional<DoubleWord> members;
    Job::run(Problem(rows_, {.clone = clone}), options_, outcome,
             [&](Job& job) { members = job.tally([&](double so_far) { return so_far <= size; }); });
    return members == size_->to_uint64();
  }

 private:
  bool leaves_by_chance(const Clone& clone) const {
    constexpr unsigned draws = 8, highest_degree = 8;
    if (rows_.size() == 0 || (clone.degree() > highest_degree && clone.degree() != infinite_degree))
      return false;
    std::mt19937 random(rows_.size());
    for (const std::string& name : clone.base()) {
      const Operation operation = Operation::parse(name);
      for (unsigned draw = 0; draw < draws; ++draw) {
        if (!plain_.contains(apply_to_drawn_rows(operation, rows_, random), options_)) return true;
      }
    }
    return false;
  }

  const Table& rows_;
  Options options_;
  Closure plain_;
  std::optional<Count> size_;
};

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
  return largest_clone(ClosedUnder(rows, budget));
}

}  // namespace polyclone
