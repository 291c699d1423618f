// The forms of a node that are searched with vector instructions.
#pragma once

#include "selection.hpp"
#include "simd/level.hpp"

namespace polyclone::close_by_one {

/// Rows as bits. A plane has one word of every row, so that any width is searched by the same
/// loops over single words. The search overwrites the rows and the masks.
struct Packed {
  /// Room for so many rows, with no column open or excluded.
  static Packed make(std::size_t rows, std::size_t words, bool starred,
                     const Selection& selection) {
    Arena& arena = selection.arena();
    Packed node{.rows = rows, .pitch = rows + 8, .words = words, .starred = starred};
    node.cells = arena.take<Word>(node.pitch * node.planes());
    if (selection.weighted()) node.weights = arena.take<Word>(rows);
    node.open = arena.take<Word>(2 * words);
    node.excluded = node.open + words;
    std::fill_n(node.open, 2 * words, 0);
    return node;
  }

  std::size_t planes() const { return starred ? 2 * words : words; }
  Word* plane(std::size_t at) const { return cells + at * pitch; }
  Word* allowed(std::size_t word) const { return plane(word); }
  Word* required(std::size_t word) const { return plane(starred ? words + word : word); }

  /// Planes are `pitch` apart, which leaves room for a vector after each.
  std::size_t rows = 0, pitch = 0, words = 0;
  bool starred = false;
  Word* cells = nullptr;
  /// Null unless the selection is weighted.
  Word* weights = nullptr;
  Word* open = nullptr;
  Word* excluded = nullptr;
  /// The variable of each open column.
  const Index* names = nullptr;
};

/// Few rows without stars, where each column is one word: the rows that hold it. A row has as many
/// bits as it weighs, so a support is a count of bits.
struct Shallow {
  static constexpr std::size_t most_bits = word_bits;
  static std::size_t bits_for(std::size_t weight) { return std::max<std::size_t>(weight, 1); }

  /// Gives the bits of a further row.
  Word add_row(std::size_t weight) {
    const Word added = low_bits(bits + bits_for(weight)) & ~rows;
    bits += bits_for(weight);
    rows |= added;
    counted |= weight != 0 ? added : 0;
    return added;
  }

  std::size_t bits = 0;
  /// All rows, and those that weigh anything.
  Word rows = 0, counted = 0;
  std::span<const Word> open, excluded;
  /// Beside the open columns.
  const Index* names = nullptr;
};

/// Sparse rows without stars as bits, by rows and by columns. The open columns come first.
struct Crossed {
  /// A row is read so many words at a time.
  static constexpr std::size_t stretch = 4;

  /// With no one and no weight set yet.
  static Crossed make(std::size_t rows, std::size_t columns, const Index* names, Arena& arena) {
    Crossed node{.row_words = (words_for(columns) + stretch - 1) / stretch * stretch,
                 .column_words = words_for(rows),
                 .weights = arena.take<Index>(rows),
                 .names = names};
    const std::size_t words = rows * node.row_words + columns * node.column_words;
    node.by_row = arena.take<Word>(words);
    node.by_column = node.by_row + rows * node.row_words;
    std::fill_n(node.by_row, words, 0);
    return node;
  }

  Bits row(std::size_t at) const { return {by_row + at * row_words, row_words}; }
  Bits column(std::size_t at) const { return {by_column + at * column_words, column_words}; }

  std::size_t row_words = 0, column_words = 0;
  Word* by_row = nullptr;
  Word* by_column = nullptr;
  Index* weights = nullptr;
  const Index* names = nullptr;
};

/// Each gives the selection the answers of a node, which may have no column chosen for being in all
/// rows yet, nor dropped for being rare.
template <simd::Level>
void list_packed(const Packed& node, Selection& selection);
template <simd::Level>
void list_shallow(const Shallow& node, Selection& selection);
/// The same for the child that has chosen an open column. False if it is too large to be shallow.
template <simd::Level>
bool list_small_child(const Crossed& node, Index column, Selection& selection);

/// The same at the instruction level in use.
void search_packed(const Packed& node, Selection& selection);
void search_shallow(const Shallow& node, Selection& selection);
using ChildSearch = bool (*)(const Crossed& node, Index column, Selection& selection);
ChildSearch small_child_search();

}  // namespace polyclone::close_by_one
