// What the open vertices can add to an independent set, by one pass over their lists. These are
// the bounds of size_bounds.hpp without a matrix.
#pragma once

#include "open_vertices.hpp"
#include "solver/weight_window.hpp"

namespace polyclone::cliques {

class GainBounds {
 public:
  GainBounds(const OpenVertices& open, const Measure& weights) : open_(open), weights_(weights) {}

  /// False only if no answer adds from `least` to `most`.
  bool may_gain(Weight least, Weight most);

 private:
  bool may_reach(Weight least);
  Weight take_group(Index first);
  bool must_exceed(Weight most);

  const OpenVertices& open_;
  const Measure& weights_;
  std::vector<Index> order_;
  /// By vertex. Stamps only rise, so no pass clears them.
  std::vector<Word> stamps_;
  Word last_stamp_ = 0;
  /// The candidates that this pass has not used yet.
  std::vector<std::uint8_t> unused_;
};

}  // namespace polyclone::cliques
