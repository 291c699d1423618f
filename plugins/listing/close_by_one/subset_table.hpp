// With few open columns, all answers are found at once and without a branch, in a table indexed by
// their subsets. Each row goes into its own entry, and is then spread to the entries below it, one
// column at a time (Yates's method). Spread by AND, entry S is the intersection of the rows that
// include S. Spread by addition, it is the support of S. Include this after simd/begin.hpp.
#pragma once

#include "simd/masks.hpp"

namespace polyclone::POLYCLONE_SIMD {

/// Bit S says that S, a subset of six columns, lacks this one.
inline constexpr Word subsets_lacking[] = {0x5555555555555555, 0x3333333333333333,
                                           0x0F0F0F0F0F0F0F0F, 0x00FF00FF00FF00FF,
                                           0x0000FFFF0000FFFF, 0x00000000FFFFFFFF};

class SubsetTable {
 public:
  /// The lowest `columns` bits of each of the `rows` are its subset. At first all subsets are kept.
  SubsetTable(std::span<const Word> rows, unsigned columns, Arena& arena)
      : rows_(rows),
        columns_(columns),
        vectors_(bit(std::max(columns, lane_bits) - lane_bits)),
        words_(words_for(bit(columns))),
        kept_(arena.take<Word>(words_)) {
    std::size_t room = bytes() + sizeof(Lanes);
    void* start = arena.take<std::byte>(room);
    entries_ = static_cast<Lanes*>(std::align(sizeof(Lanes), bytes(), start, room));
    std::fill_n(kept_, words_, low_bits(bit(columns)));
  }

  /// Keeps the subsets whose rows share exactly `rest` among 32 bits of their values. If those
  /// bits are the table's `own` columns, the subset is left aside. Without rows it shares all.
  void keep_sharing(const Word* values, unsigned shift, bool own, std::uint32_t rest = 0) {
    std::memset(entries_, 0xFF, bytes());
    Lanes* const entries = entries_;
    const Word mask = low_bits(columns_);
    for (const Word row : rows_) {
      const Word subset = row & mask;
      entries[subset >> lane_bits] &=
          outside[subset % lane_count] | static_cast<std::uint32_t>(*values++ >> shift);
    }
    // The columns within a word come last, so their results need not be stored.
    spread_to_subsets<false>(per_word);
    Lanes subsets = own ? lane_numbers() : Lanes{};
    const Lanes step = Lanes{} + (own ? lane_count : 0);
    for (std::size_t word = 0; word < words_; ++word) {
      Lanes corner[per_word];
      load_spread<false>(entries + word * per_word, 1, corner);
      Word found = 0;
#pragma GCC unroll 16
      for (unsigned at = 0; at < per_word; ++at, subsets += step)
        found |= Word{equal_lanes(corner[at] & ~subsets, Lanes{} + rest)} << at * lane_count;
      kept_[word] &= found;
    }
  }

  /// Each entry becomes the weight of its rows.
  void add_up(const Word* weights) {
    std::memset(entries_, 0, bytes());
    Lanes* const entries = entries_;
    const Word mask = low_bits(columns_);
    for (const Word row : rows_) {
      const Word subset = row & mask;
      entries[subset >> lane_bits] +=
          ~outside[subset % lane_count] & static_cast<std::uint32_t>(*weights++);
    }
    spread_to_subsets<true>(1);
  }

  /// Each entry becomes the sum of its own columns' sizes.
  void measure(const Index* sizes) {
    std::memset(entries_, 0, bytes());
    for (unsigned column = 0; column < std::min(columns_, lane_bits); ++column)
      entries_[0] += Lanes((lane_numbers() >> column & 1) != 0) & sizes[column];
    for (unsigned column = lane_bits; column < columns_; ++column) {
      const std::size_t half = bit(column - lane_bits);
      for (std::size_t at = 0; at < half; ++at) entries_[half + at] = entries_[at] + sizes[column];
    }
  }

  std::uint32_t entry(std::size_t subset) const {
    return entries_[subset >> lane_bits][subset % lane_count];
  }

  void keep_at_least(std::uint32_t least) { keep_by_bound(least, 0); }
  void keep_below(std::uint32_t end) { keep_by_bound(end, ~Word{0}); }

  /// Keeps those to which no column can be added.
  void keep_maximal() {
    for (std::size_t word = 0; word < words_; ++word) {
      Word extended = 0;
      for (unsigned column = 0; column < std::size(subsets_lacking); ++column)
        extended |= kept_[word] >> bit(column) & subsets_lacking[column];
      for (const Index column : ones(Word{~word & (words_ - 1)}))
        extended |= kept_[word | bit(column)];
      kept_[word] &= ~extended;
    }
  }

  /// Bit S says that subset S is kept.
  ConstBits kept() const { return {kept_, words_}; }

 private:
  static constexpr unsigned per_word = word_bits / lane_count;

  /// For each subset of the lane bits, all ones in the lanes that it does not include.
  struct Outside {
    constexpr Outside() {
      for (unsigned subset = 0; subset < lane_count; ++subset) {
        for (unsigned lane = 0; lane < lane_count; ++lane) {
          lanes[subset][lane] = (lane & ~subset) != 0 ? ~0U : 0;
        }
      }
    }
    Lanes operator[](unsigned subset) const {
      Lanes loaded;
      std::memcpy(&loaded, lanes[subset], sizeof loaded);
      return loaded;
    }
    alignas(Lanes) std::uint32_t lanes[lane_count][lane_count]{};
  };
  static const Outside outside;

  std::size_t bytes() const { return words_ * per_word * sizeof(Lanes); }

  void keep_by_bound(std::uint32_t least, Word flip) {
    for (std::size_t word = 0; word < words_; ++word) {
      Word found = 0;
#pragma GCC unroll 16
      for (unsigned at = 0; at < per_word; ++at)
        found |= Word{lanes_at_least(entries_[word * per_word + at], least)} << at * lane_count;
      kept_[word] &= found ^ flip;
    }
  }

  /// Loads vectors that lie `step` apart, and spreads each to those below it.
  template <bool Adding, std::size_t Corners>
  [[gnu::always_inline]] static void load_spread(const Lanes* base, std::size_t step,
                                                 Lanes (&corner)[Corners]) {
#pragma GCC unroll 16
    for (std::size_t at = 0; at < Corners; ++at) corner[at] = base[at * step];
#pragma GCC unroll 4
    for (std::size_t column = 1; column < Corners; column *= 2) {
#pragma GCC unroll 16
      for (std::size_t at = 0; at < Corners; ++at) {
        if ((at & column) != 0) continue;
        corner[at] = Adding ? corner[at] + corner[at | column] : corner[at] & corner[at | column];
      }
    }
  }

  /// Spreads each entry to those below it along `Columns` columns, in registers.
  template <bool Adding, unsigned Columns>
  void spread(std::size_t step) {
    constexpr std::size_t corners = 1 << Columns;
    for (Lanes *block = entries_, *end = entries_ + vectors_; block < end;
         block += corners * step) {
      for (Lanes* base = block; base < block + step; ++base) {
        Lanes corner[corners];
        load_spread<Adding>(base, step, corner);
#pragma GCC unroll 8
        for (std::size_t at = 0; at + 1 < corners; ++at) base[at * step] = corner[at];
      }
    }
  }

  /// Along the columns whose vectors lie `step` or more apart.
  template <bool Adding>
  void spread_to_subsets(std::size_t step) {
    for (; 8 * step <= vectors_; step *= 8) spread<Adding, 3>(step);
    if (4 * step == vectors_) spread<Adding, 2>(step);
    if (2 * step == vectors_) spread<Adding, 1>(step);
  }

  std::span<const Word> rows_;
  unsigned columns_;
  std::size_t vectors_, words_;
  Word* kept_;
  Lanes* entries_;
};

inline constinit const SubsetTable::Outside SubsetTable::outside;

}  // namespace polyclone::POLYCLONE_SIMD
