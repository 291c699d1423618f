// Most children of a sparse node have a handful of rows, which share a handful of columns. A few
// vector steps on each row find those, and each is then cut down to the child's rows, as one word.
// Neither step looks at the many columns that lie in one row alone.
#include "kernels.hpp"
#include "simd/begin.hpp"
#include "simd/masks.hpp"

namespace polyclone::POLYCLONE_SIMD {
namespace {

using close_by_one::Crossed;
using close_by_one::Kind;
using close_by_one::Selection;
using close_by_one::Shallow;

class SmallChild {
 public:
  SmallChild(const Crossed& node, Index pivot, Selection& selection)
      : node_(node), pivot_(pivot), selection_(selection) {}

  bool run() {
    const Selection::Scope scope(selection_);
    if (!take_rows()) return false;
    selection_.sink().poll(2 + shallow_.bits * node_.row_words / 16);  // may raise the support
    if (count_ones(shallow_.counted) < selection_.column_support()) return true;
    const bool branches = take_columns();
    const std::span<const Index> columns(columns_, size_);
    if (!branches && selection_.absorbs()) {
      if (selection_.kind() != Kind::frequent && columns.back() > pivot_) return true;
      for (const Index column : columns.first(opens_)) selection_.absorb(node_.names[column]);
      selection_.emit(count_ones(shallow_.counted));
      return true;
    }

    const std::size_t size = selection_.kind() == Kind::frequent ? opens_ : size_;
    Word* const holders = selection_.arena().take<Word>(size_);
    cut_columns(columns.first(size), holders);
    for (Index& column : std::span(columns_, opens_)) column = node_.names[column];
    shallow_.open = {holders, opens_};
    if (size > opens_) shallow_.excluded = {holders + opens_ + 1, holders + size};
    shallow_.names = columns_;
    close_by_one::list_shallow<POLYCLONE_SIMD_TAG>(shallow_, selection_);
    return true;
  }

 private:
  using Stretch [[gnu::vector_size(Crossed::stretch * sizeof(Word))]] = Word;

  /// The child's rows within one word of a column.
  struct Piece {
    Word rows;
    Index word, shift;
  };

  bool take_rows() {
    const ConstBits holders = node_.column(pivot_);
    std::size_t height = 0, pieces = 0;
    for (Index word = 0; word < holders.size(); ++word) {
      pieces_[pieces] = {holders[word], word, static_cast<Index>(height)};
      pieces += holders[word] != 0 ? 1 : 0;
      height += count_ones(holders[word]);
      if (height > Shallow::most_bits) return false;
    }
    piece_count_ = pieces;
    Index* const rows = selection_.arena().take<Index>(height);
    for (const auto [some, word, shift] : std::span(pieces_).first(pieces))
      list_ones(some, word * word_bits, rows + shift);
    std::size_t bits = 0;
    Word firsts = 0, weightless = 0;
    for (const Index row : std::span(rows, height)) {
      const Index weight = node_.weights[row];
      const std::size_t start = std::exchange(bits, bits + Shallow::bits_for(weight));
      if (bits > Shallow::most_bits) return false;
      firsts |= bit(start);
      weightless |= weight == 0 ? bit(start) : 0;
      rows_[start] = node_.row(row).data();
      if (weight > 1) [[unlikely]]
        std::fill(&rows_[start + 1], &rows_[bits], rows_[start]);
    }
    firsts_ = firsts;
    shallow_ = {.bits = bits, .rows = low_bits(bits), .counted = low_bits(bits) ^ weightless};
    return true;
  }

  /// Lists the columns that may have enough support. True if some row lacks one of them.
  bool take_columns() {
    Word* const shared = selection_.arena().take<Word>(node_.row_words);
    const Index least = selection_.column_support();
    Stretch partial{};
    for (std::size_t word = 0; word < node_.row_words; word += Crossed::stretch) {
      Stretch once{}, twice{}, thrice{}, always = ~once;
      for (const Word* row : std::span(rows_).first(shallow_.bits)) {
        Stretch some;
        std::memcpy(&some, row + word, sizeof some);
        thrice |= twice & some;
        twice |= once & some;
        once |= some;
        always &= some;
      }
      const Stretch enough = least < 2 ? once : least == 2 ? twice : thrice;
      partial |= enough & ~always;
      std::memcpy(shared + word, &enough, sizeof enough);
    }

    columns_ = selection_.arena().take<Index>(node_.row_words * word_bits);
    size_ = list_ones({shared, node_.row_words}, columns_) - columns_;
    for (const Index column : std::span(columns_, size_)) opens_ += column < pivot_ ? 1 : 0;
    return (partial[0] | partial[1] | partial[2] | partial[3]) != 0;
  }

  void cut_columns(std::span<const Index> columns, Word* holders) const {
    const Word* const cells = node_.by_column;
    const std::size_t stride = node_.column_words;
    const std::span<const Piece> pieces(pieces_.data(), piece_count_);
    for (std::size_t at = 0; at < columns.size(); ++at) {
      const Word* const column = cells + columns[at] * stride;
      Word cut = 0;
      for (const auto [rows, word, shift] : pieces) cut |= gather_bits(column[word], rows) << shift;
      holders[at] = cut;
    }
    if (firsts_ == shallow_.rows) return;
    // A row has as many bits as it weighs: the next row's first bit less its own.
    const Word lasts = firsts_ >> 1 | bit(shallow_.bits - 1);
    for (Word& rows : std::span(holders, columns.size()))
      rows = (scatter_bits(rows, lasts) << 1) - scatter_bits(rows, firsts_);
  }

  const Crossed& node_;
  Index pivot_;
  Selection& selection_;
  Shallow shallow_;
  std::array<Piece, Shallow::most_bits + 1> pieces_;
  std::size_t piece_count_ = 0;
  /// By bit of the shallow node.
  std::array<const Word*, Shallow::most_bits + 1> rows_;
  /// The first bit of each row.
  Word firsts_ = 0;
  /// Rising: the open ones, the pivot, and the excluded ones.
  Index* columns_ = nullptr;
  std::size_t size_ = 0, opens_ = 0;
};

}  // namespace
}  // namespace polyclone::POLYCLONE_SIMD

#include "simd/end.hpp"

template <>
bool polyclone::close_by_one::list_small_child<POLYCLONE_SIMD_TAG>(const Crossed& node,
                                                                   Index column,
                                                                   Selection& selection) {
  return POLYCLONE_SIMD::SmallChild(node, column, selection).run();
}
