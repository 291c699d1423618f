// The targets for larger domains and for the caller's own operators. Their models are vectors with
// one value below `domain` in each of `width` columns.
#pragma once

#include <memory>

#include "algebra/support_table.hpp"
#include "polyclone/rules.hpp"

namespace polyclone {

class StabiliserChain;

/// Constraints on a few columns each, so tight that choices which agree with them always extend
/// to a model. Equal columns share a node, and a choice is one value for one node.
struct Network {
  std::size_t width = 0;
  unsigned domain = 0;
  std::vector<Index> node_of_column;
  /// Node i has the choices from `starts[i]` up to `starts[i + 1]`, by rising value.
  std::vector<Index> starts;
  Vector value_of_choice;
  SupportTable supports;

  std::size_t nodes() const { return starts.size() - 1; }
};

/// The smallest coset that holds the generators, in a power of a group whose identity is 0.
struct Group {
  std::size_t width = 0;
  unsigned domain = 0;
  Operation product;
  std::vector<Vector> generators;
  /// With the columns in their own order, if it was built to find the generators.
  std::shared_ptr<const StabiliserChain> chain;
};

/// All products of one or more generators, under an associative operation.
struct Semigroup {
  std::size_t width = 0;
  unsigned domain = 0;
  Operation product;
  std::vector<Vector> generators;
};

/// All that the operations and operators make from the generators.
struct Algebra {
  std::size_t width = 0;
  unsigned domain = 0;
  /// Each has at least one argument: constants are among the generators.
  std::vector<Operation> operations;
  std::vector<Operator> operators;
  std::vector<Vector> generators;
};

}  // namespace polyclone
