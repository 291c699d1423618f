// Subsets and supersets after closing: some values may be written over a member.
#pragma once

#include "boolean/compile.hpp"

namespace polyclone {

inline bool relaxes(const Rules& rules) {
  return !rules.subsets.empty() || !rules.supersets.empty();
}

/// The values that the rules let be written.
Assignment loose_values(const Rules& rules, std::size_t width);

/// Generators for the relaxed closure, perhaps under another clone, and without origins. Under an
/// affine core there are none in general: only the columns that are loose both ways are relaxed.
Generators relaxed(Generators generators, Assignment loose, const Budget& budget);

/// Whether some column is loose in one direction only.
inline bool is_one_way(const Assignment& loose) { return loose.ones != loose.zeros; }

Compiled relaxed(AffineSystem system, const Assignment& loose, const Budget& budget);

/// It stays Horn, dual Horn, a 2-CNF or a hypergraph. Its literals must be within range.
Formula relaxed(Formula formula, const Assignment& loose);

}  // namespace polyclone
