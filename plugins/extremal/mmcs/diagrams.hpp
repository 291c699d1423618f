// Dualization on decision diagrams, after Toda. The edges become a zero-suppressed diagram, that a
// binary one of all sets that hit them, and that a zero-suppressed one of the minimal such sets.
// Regular families of many edges have tiny diagrams. Others have huge ones, so the work is capped
// by the size of the input.
#pragma once

#include <optional>

#include "bits/set_family.hpp"

namespace polyclone::mmcs {

/// A family of sets. Each node stands for those of `without`, and those of `with` plus `vertex`.
struct Diagram {
  /// The nodes for no set, and for the empty set alone.
  static constexpr Index none = 0, unit = 1;

  struct Node {
    Index vertex, without, with;
    friend bool operator==(const Node&, const Node&) = default;
  };

  /// Children come first, and have higher vertices.
  std::vector<Node> nodes;
  Index root;
};

/// The minimal transversals, if the edges are regular enough in this order of their vertices.
std::optional<Diagram> diagram_of_transversals(const SetFamily& edges, const Budget& budget);

/// The vertices in an order that keeps those of short edges together, as a diagram needs. Empty
/// unless the edges are many, and the short ones few.
std::vector<Index> clustered_order(const SetFamily& edges, const SetFamily& incidence);

}  // namespace polyclone::mmcs
