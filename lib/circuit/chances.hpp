#pragma once

#include <array>
#include <random>

#include "circuit/circuit.hpp"
#include "circuit/real.hpp"
#include "solver/counter.hpp"

namespace polyclone {

/// By variable and value, the factor that it gives a model.
using Odds = std::vector<std::array<Real, 2>>;

/// As a `Tally`, with the sum of the models' factors in place of their number.
struct Chances {
  std::vector<Real> by_size, by_variable;

  Real total() const;
  void add(const Chances& other);
};

/// Of a restricted circuit. Sizes are told apart up to the upper end of those that are wanted. If
/// that is open, all from the lower end on count as one.
Chances chances_of(const Circuit& circuit, const Odds& odds, const Breakdown& wanted, Sink& sink);

/// From 0 up to 1. The standard distributions differ between libraries.
inline double uniform_share(std::mt19937_64& random) {
  return static_cast<double>(random() >> 11) * 0x1p-53;
}

/// Draws the models of a restricted circuit in proportion to their factors, which are not negative.
class CircuitDraws {
 public:
  CircuitDraws(const Circuit& circuit, const Odds& odds, Sink& sink);

  BitRow next(std::mt19937_64& random, Sink& sink) const;

 private:
  const Circuit& circuit_;
  /// By node, the share of each branch among it and the later ones. By variable, that of a 1.
  FlatLists<double> shares_;
  std::vector<double> ones_;
};

}  // namespace polyclone
