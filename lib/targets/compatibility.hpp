// In a 2-CNF, values that go together in pairs go together all at once. So the maximal models are
// the maximal cliques of the graph that joins two variables when some model has ones on both, and
// the minimal models are the same with zeros.
#pragma once

#include <optional>

#include "targets/boolean.hpp"

namespace polyclone {

/// A view of an implication graph, which must outlive it.
class CompatibilityGraph {
 public:
  /// The members of a clique have `value` in its model.
  CompatibilityGraph(const ImplicationGraph& implications, bool value)
      : implications_(implications), value_(value) {}

  std::size_t size() const { return implications_.width; }
  bool value() const { return value_; }

  /// The vertex and its neighbours.
  SetView around(Index vertex) const {
    return ~implications_.forced(Literal(vertex, value_), !value_);
  }

  /// The vertices outside `clique` that are joined to all of it; nothing if it is no clique.
  std::optional<BitRow> extensions(ConstBits clique) const {
    BitRow common = full_row(size());
    for (const Index member : ones(clique)) around(member).intersect_into(common);
    if (!is_subset(clique, common)) return std::nullopt;
    subtract(common, clique);
    return common;
  }

 private:
  const ImplicationGraph& implications_;
  bool value_;
};

}  // namespace polyclone
