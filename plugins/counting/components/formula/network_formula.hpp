// A network as a formula. Each choice is a literal: a node of two choices has one variable, and any
// other has one per choice, of which one must be 1. Choices that no model makes together give a
// link if they are two, and else a clause.
#pragma once

#include <optional>

#include "formula.hpp"

namespace polyclone::components {

/// Translates between a network and its formula.
class NetworkCoding {
 public:
  explicit NetworkCoding(const Network& network);

  std::size_t variables() const { return variables_; }
  Literal literal_of(Index choice) const { return literals_[choice]; }

  /// Adds what `fixed` says of the columns to `values`. False if a column cannot have its value.
  bool lower(const Assignment& fixed, Assignment& values) const;
  /// The value of each column in a model of the formula.
  Vector raise(ConstBits model) const;

 private:
  const Network& network_;
  std::size_t variables_ = 0;
  std::vector<Literal> literals_;
};

/// Fills in the variables, units, links and clauses.
void add_network(Formula& formula, const Network& network, Sink& sink);

}  // namespace polyclone::components
