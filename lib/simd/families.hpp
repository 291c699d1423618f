// A family of subsets of eight things is one vector of 256 bits. Include this after begin.hpp.
#pragma once

namespace polyclone::POLYCLONE_SIMD {

/// Bit s says whether the subset s of eight things belongs.
using Family = Word __attribute__((vector_size(32)));
inline constexpr Index family_width = 8, family_mask = 255, family_words = 4;

/// For each subset, the family of its own subsets.
alignas(Family) inline constexpr auto subset_table = [] {
  std::array<std::array<Word, family_words>, family_mask + 1> table{};
  for (Index set = 0; set <= family_mask; ++set) {
    table[set][0] = 1;
    for (Index subset = set; subset != 0; subset = (subset - 1) & set) {
      table[set][subset / word_bits] |= bit(subset);
    }
  }
  return table;
}();

inline const Family& subsets_of(Word set) {
  return *reinterpret_cast<const Family*>(subset_table[set & family_mask].data());
}

/// The subsets with `least` members or more, for up to nine.
inline const Family& sets_of_size(Index least) {
  alignas(Family) static constexpr auto table = [] {
    std::array<std::array<Word, family_words>, family_width + 2> sizes{};
    for (Index set = 0; set <= family_mask; ++set) {
      for (int size = 0; size <= std::popcount(set); ++size)
        sizes[size][set / word_bits] |= bit(set);
    }
    return sizes;
  }();
  return *reinterpret_cast<const Family*>(table[least].data());
}

}  // namespace polyclone::POLYCLONE_SIMD
