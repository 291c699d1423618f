#pragma once

#include "bits/arena.hpp"
#include "simd/level.hpp"
#include "solver/sink.hpp"

namespace polyclone::mmcs {

/// The most words that an edge of a remainder takes.
inline constexpr std::size_t most_words = 4;

/// What is left to decide below a node with few candidates. Each edge is a mask over them.
struct Remainder {
  /// The vertex of each bit.
  std::vector<Index> names;
  /// The edges, of `words()` each: first the uncovered ones, of which there is one at least, then
  /// the critical ones of each chosen vertex that could still lose them all.
  Word* edges = nullptr;
  /// How many edges each of those groups has.
  std::vector<Index> sizes;

  std::size_t words() const { return names.size() <= word_bits ? 1 : most_words; }
};

/// Emits the sink's chosen vertices with each set of candidates that makes a minimal transversal.
template <simd::Level>
void list_transversals(const Remainder& remainder, Arena& arena, Sink& sink);

}  // namespace polyclone::mmcs
