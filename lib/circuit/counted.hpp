#pragma once

#include "circuit/circuit.hpp"
#include "solver/counter.hpp"

namespace polyclone {

/// A restricted circuit with the count of each node. Threads share it.
class CountedCircuit {
 public:
  CountedCircuit(Circuit circuit, std::size_t width, Sink& sink);

  const Circuit& circuit() const { return circuit_; }
  /// It visits only the nodes above the fixed variables.
  Big count(const Assignment& fixed, Sink& sink) const;
  /// As `Counter::select` does, with nothing fixed.
  void select(std::span<const Big> ranks, Sink& sink) const;

 private:
  Circuit circuit_;
  std::size_t width_;
  std::vector<Big> counts_;
  /// By node, and by the code of a literal: the nodes whose count it bears on.
  FlatLists<Index> parents_, losers_;
};

}  // namespace polyclone
