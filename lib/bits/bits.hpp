// Rows of bits in machine words. Bits past a row's width are always 0.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace polyclone {

using Word = std::uint64_t;
__extension__ using DoubleWord = unsigned __int128;
using Bits = std::span<Word>;
using ConstBits = std::span<const Word>;
using BitRow = std::vector<Word>;

/// A position in a row of bits: a column, a target's variable, or a row's number.
using Index = std::uint32_t;
inline constexpr Index no_index = ~Index{0};

inline constexpr std::size_t word_bits = 64;

constexpr std::size_t words_for(std::size_t width) { return (width + word_bits - 1) / word_bits; }
constexpr Word bit(std::size_t index) { return Word{1} << (index % word_bits); }
/// The lowest `count` bits, up to all 64.
constexpr Word low_bits(std::size_t count) {
  return count >= word_bits ? ~Word{0} : bit(count) - 1;
}
constexpr Index lowest(Word word) { return std::countr_zero(word); }

inline bool test(ConstBits row, std::size_t at) { return (row[at / word_bits] & bit(at)) != 0; }
inline void set(Bits row, std::size_t at) { row[at / word_bits] |= bit(at); }
inline void reset(Bits row, std::size_t at) { row[at / word_bits] &= ~bit(at); }
inline void flip(Bits row, std::size_t at) { row[at / word_bits] ^= bit(at); }

inline void clear(Bits row) { std::fill(row.begin(), row.end(), 0); }
inline void assign(Bits row, ConstBits other) {
  std::copy_n(other.begin(), row.size(), row.begin());
}

inline void unite(Bits row, ConstBits other) {
  for (std::size_t at = 0; at < row.size(); ++at) row[at] |= other[at];
}
inline void intersect(Bits row, ConstBits other) {
  for (std::size_t at = 0; at < row.size(); ++at) row[at] &= other[at];
}
inline void subtract(Bits row, ConstBits other) {
  for (std::size_t at = 0; at < row.size(); ++at) row[at] &= ~other[at];
}
inline void toggle(Bits row, ConstBits other) {
  for (std::size_t at = 0; at < row.size(); ++at) row[at] ^= other[at];
}
inline void complement(Bits row, std::size_t width) {
  for (Word& word : row) word = ~word;
  if (width % word_bits != 0) row.back() &= low_bits(width % word_bits);
}

inline bool any(ConstBits row) {
  for (const Word word : row) {
    if (word != 0) return true;
  }
  return false;
}
inline bool intersects(ConstBits a, ConstBits b) {
  for (std::size_t at = 0; at < a.size(); ++at) {
    if ((a[at] & b[at]) != 0) return true;
  }
  return false;
}
inline bool is_subset(ConstBits a, ConstBits b) {
  for (std::size_t at = 0; at < a.size(); ++at) {
    if ((a[at] & ~b[at]) != 0) return false;
  }
  return true;
}
/// In a portable build std::popcount is a library call, which takes several times as long as this.
inline std::size_t popcount(ConstBits row) {
  std::size_t count = 0;
  for (Word word : row) {
    if (word == 0) continue;
    word -= word >> 1 & 0x5555555555555555;
    word = (word & 0x3333333333333333) + (word >> 2 & 0x3333333333333333);
    count += ((word + (word >> 4)) & 0x0F0F0F0F0F0F0F0F) * 0x0101010101010101 >> 56;
  }
  return count;
}
/// The lowest set position, or `no_index`.
inline Index first(ConstBits row) {
  for (std::size_t at = 0; at < row.size(); ++at) {
    if (row[at] != 0) return at * word_bits + lowest(row[at]);
  }
  return no_index;
}

inline BitRow empty_row(std::size_t width) { return BitRow(words_for(width)); }
inline BitRow full_row(std::size_t width) {
  BitRow row = empty_row(width);
  complement(row, width);
  return row;
}
inline BitRow copy_of(ConstBits row) { return {row.begin(), row.end()}; }

/// The set positions of one word, rising: `for (Index at : ones(word))`.
class WordOnes {
 public:
  explicit WordOnes(Word word) : word_(word) {}
  WordOnes begin() const { return *this; }
  static std::default_sentinel_t end() { return {}; }
  bool operator==(std::default_sentinel_t) const { return word_ == 0; }
  Index operator*() const { return lowest(word_); }
  void operator++() { word_ &= word_ - 1; }

 private:
  Word word_;
};

/// The set positions of a row, rising. Each word is read when the loop reaches it.
class RowOnes {
 public:
  explicit RowOnes(ConstBits row) : row_(row) { refill(); }
  RowOnes begin() const { return *this; }
  static std::default_sentinel_t end() { return {}; }
  bool operator==(std::default_sentinel_t) const { return word_ == 0; }
  Index operator*() const { return (next_ - 1) * word_bits + lowest(word_); }
  void operator++() {
    word_ &= word_ - 1;
    refill();
  }

 private:
  void refill() {
    while (word_ == 0 && next_ < row_.size()) word_ = row_[next_++];
  }

  ConstBits row_;
  std::size_t next_ = 0;
  Word word_ = 0;
};

inline WordOnes ones(Word word) { return WordOnes(word); }
inline RowOnes ones(ConstBits row) { return RowOnes(row); }

inline std::vector<Index> indices_of(ConstBits row) {
  std::vector<Index> indices;
  for (const Index at : ones(row)) indices.push_back(at);
  return indices;
}

/// 0, 1 and so on.
inline std::vector<Index> all_below(std::size_t end) {
  std::vector<Index> indices(end);
  for (Index index = 0; index < end; ++index) indices[index] = index;
  return indices;
}

}  // namespace polyclone
