#pragma once

#include <memory>
#include <optional>

#include "boolean/lifting/lift.hpp"
#include "polyclone/constraint.hpp"
#include "side/side.hpp"

namespace polyclone {

/// The rules' constraints, on the columns.
struct Where {
  /// A long comparison whose factors have one sign. Solvers can prune by it as by a weight.
  struct Knapsack {
    std::vector<Weight> by_column;
    Interval within;
  };

  /// All but the knapsack.
  Side rest;
  std::optional<Knapsack> knapsack;

  bool empty() const { return rest.empty() && !knapsack; }
  Side whole() const;
};

/// Throws InputError.
Where where_of(std::span<const Constraint> constraints, std::span<const std::string> names,
               std::span<const std::string> aliases);

/// Adds bounds on the sum of these factors, one for each of the first variables.
void add_sum(Side& side, std::span<const Weight> factors, Interval within);

/// On the target's variables. Null if nothing is left.
std::shared_ptr<const Side> lowered(const Side& side, const Lift& lift);

}  // namespace polyclone
