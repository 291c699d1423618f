#pragma once

#include <array>

#include "bits/arena.hpp"
#include "simd/level.hpp"
#include "solver/weight_window.hpp"
#include "targets/assignment.hpp"

namespace polyclone::mmcs {

/// The lengths that a mask can have.
inline constexpr std::array<std::size_t, 4> mask_words{1, 3, 12, 64};

/// What is left to decide below a node of the search. Each edge is a mask over the candidates.
struct Remainder {
  /// Words after the last edge, so that a whole vector register may be read.
  static constexpr std::size_t padding = 8;

  /// The vertex of each bit.
  std::vector<Index> names;
  /// The edges, of `words()` each: first the uncovered ones, then the critical ones of each chosen
  /// vertex that could still lose them all.
  std::vector<Word> edges;
  /// How many edges each of those groups has.
  std::vector<Index> sizes;

  std::size_t words() const {
    return *std::ranges::lower_bound(mask_words, words_for(names.size()));
  }
};

/// Emits the sink's chosen vertices with each set of candidates that makes a minimal transversal.
/// The set has the bits that `fixed` gives 0, and none that it gives 1. `window` is null unless the
/// size is bounded, and then `weight` is that of the chosen vertices.
template <simd::Level>
void list_transversals(const Remainder& remainder, const Assignment& fixed,
                       const WeightWindow* window, Weight weight, Arena& arena, Sink& sink);

}  // namespace polyclone::mmcs
