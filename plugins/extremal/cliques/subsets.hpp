// The maximal cliques among a few candidates, without a search. A family of subsets of eight
// candidates is one vector of 256 bits, and each further candidate doubles the vectors. A subset is
// a clique if each member is joined to the others, and maximal if no neighbourhood includes it.
// Include this after simd/begin.hpp.
#pragma once

#include "simd/families.hpp"

namespace polyclone::POLYCLONE_SIMD {

/// For at most `family_width + extra` candidates.
template <Index extra>
class MaximalSubsets {
 public:
  /// `neighbours` has a word per column and an empty one after them. `around` has the neighbours
  /// of each candidate and of each excluded vertex.
  [[gnu::always_inline]] MaximalSubsets(Word candidates, const Word* neighbours,
                                        std::span<const Word> around) {
    find_cliques(candidates, neighbours);
    drop_extendable(candidates, around);
  }

  [[gnu::always_inline]] std::uint64_t count() const {
    std::uint64_t total = 0;
    for (const Family& family : families_) {
      for (Index at = 0; at < family_words; ++at) total += count_ones(family[at]);
    }
    return total;
  }

  /// Bit i of a visited subset stands for the i-th candidate.
  template <class Visit>
  void for_each(Visit visit) const {
    Word occupied = 0;
    for (Index at = 0; at < parts * family_words; ++at) occupied |= Word{word(at) != 0} << at;
    for (const Index at : ones(occupied)) {
      for (const Index offset : ones(word(at))) visit(at * word_bits + offset);
    }
  }

 private:
  static constexpr Index parts = 1 << extra;
  static_assert(parts * family_words <= word_bits);

  Word word(Index at) const { return families_[at / family_words][at % family_words]; }

  [[gnu::always_inline]] void find_cliques(Word candidates, const Word* neighbours) {
    Word rest = candidates;
    Family cliques = subsets_of(gather_bits(candidates, candidates));
#pragma GCC unroll 8
    for (Index place = 0; place < family_width; ++place, rest &= rest - 1) {
      const Word joined = gather_bits(neighbours[lowest(rest)], candidates);
      cliques &= subsets_of(~bit(place)) | subsets_of(joined | bit(place));
    }
    families_[0] = cliques;
#pragma GCC unroll 4
    for (Index place = 0; place != extra; ++place, rest &= rest - 1) {
      const Index known = 1 << place;
      const Word joined = gather_bits(neighbours[lowest(rest)], candidates);
      const Family allowed = subsets_of(joined) & -Word{rest != 0};
#pragma GCC unroll 8
      for (Index part = 0; part < known; ++part) {
        const bool fits = (part & ~(joined >> family_width)) == 0;
        families_[known + part] = families_[part] & allowed & -Word{fits};
      }
    }
  }

  [[gnu::always_inline]] void drop_extendable(Word candidates, std::span<const Word> around) {
    Family extendable[parts];
#pragma GCC unroll 16
    for (Family& family : extendable) family = Family{};
    for (const Word neighbours : around) {
      const Word joined = gather_bits(neighbours, candidates);
      extendable[extra == 0 ? 0 : joined >> family_width] |= subsets_of(joined);
    }
#pragma GCC unroll 4
    for (Index step = 1; step < parts; step *= 2) {
#pragma GCC unroll 16
      for (Index part = 0; part < parts; ++part) {
        if ((part & step) == 0) extendable[part] |= extendable[part | step];
      }
    }
#pragma GCC unroll 16
    for (Index part = 0; part < parts; ++part) families_[part] &= ~extendable[part];
  }

  /// By the subset's members past the first eight.
  Family families_[parts];
};

}  // namespace polyclone::POLYCLONE_SIMD
