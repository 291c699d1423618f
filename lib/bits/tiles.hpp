// A dense family is read by columns in tiles of 64 sets by 64 members, at a few steps per word.
#pragma once

#include <array>

#include "bits/set_family.hpp"

namespace polyclone {

using Tile = std::array<Word, word_bits>;

/// Swaps the two corners of the square, then those of its four quarters, and so on.
template <std::size_t half = word_bits / 2>
void transpose(Tile& tile) {
  constexpr Word left = ~Word{0} / (bit(half) + 1);
  for (std::size_t start = 0; start < word_bits; start += 2 * half) {
    for (std::size_t at = start; at < start + half; ++at) {
      const Word differing = (tile[at] >> half ^ tile[at + half]) & left;
      tile[at] ^= differing << half;
      tile[at + half] ^= differing;
    }
  }
  if constexpr (half > 1) transpose<half / 2>(tile);
}

/// Whether that is quicker than to visit the members of each set, or those of its complement.
inline bool tiles_pay(const SetFamily& family) {
  constexpr std::size_t visits_per_tile = 192;
  std::size_t visits = 0;
  for (std::size_t index = 0; index < family.size(); ++index)
    visits += std::min(family[index].size(), family.width() - family[index].size());
  return visits > visits_per_tile * words_for(family.size()) * words_for(family.width());
}

/// Calls `visit(column, band, sets)`: bit i of `sets` says that set `64 * band + i` has the column.
template <class Visit>
void for_each_tile_column(const SetFamily& family, Visit visit) {
  BitMatrix rows(family.width(), word_bits);
  Tile tile;
  for (std::size_t band = 0; band < words_for(family.size()); ++band) {
    const std::size_t height = std::min(word_bits, family.size() - band * word_bits);
    for (std::size_t at = 0; at < height; ++at) family[band * word_bits + at].copy_to(rows[at]);
    for (std::size_t first = 0; first < family.width(); first += word_bits) {
      for (std::size_t at = 0; at < word_bits; ++at)
        tile[at] = at < height ? rows[at][first / word_bits] : 0;
      transpose(tile);
      for (std::size_t at = 0; at < std::min(word_bits, family.width() - first); ++at)
        visit(first + at, band, tile[at]);
    }
  }
}

}  // namespace polyclone
