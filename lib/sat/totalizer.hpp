#pragma once

#include <vector>

#include "sat/sat.hpp"
#include "solver/sink.hpp"

namespace polyclone {

/// Counts true literals in unary, along a binary tree. It writes only the clauses for the counts
/// that have been asked for.
class Totalizer {
 public:
  Totalizer() = default;
  /// A literal may repeat.
  explicit Totalizer(std::span<const int> inputs);

  std::size_t size() const { return nodes_.empty() ? 0 : nodes_.back().inputs; }

  /// A literal that is true if more than `count` inputs are, and else is free to be false. `count`
  /// is below `size()`, and `sat` is always the same.
  int more_than(std::size_t count, Sat& sat, Sink& sink);

 private:
  struct Node {
    std::size_t inputs, left = 0, right = 0;
    /// By count.
    std::vector<int> more_than;
  };

  std::size_t plant(std::span<const int> inputs);
  void extend(Node& node, std::size_t outputs, Sat& sat, Sink& sink);

  std::vector<Node> nodes_;  // the root is last
};

}  // namespace polyclone
