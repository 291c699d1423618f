#include "solver/block_store.hpp"

namespace polyclone {

SetView nonzero(const Block& block, std::size_t row, BitRow& room) {
  if (block.layout != Block::Layout::values) return block.set(row);
  room.assign(words_for(block.width), 0);
  for (Index column = 0; column < block.width; ++column) {
    if (block.values(row)[column] != 0) set(room, column);
  }
  return SetView::of_bits(room, block.width);
}

std::size_t BlockStore::stride() const {
  if (shape_.layout == Block::Layout::lists) return 0;
  return words_for(shape_.layout == Block::Layout::values ? 8 * shape_.width : shape_.width);
}

void BlockStore::add(const Block& block, std::size_t row) {
  add_columns(block, row);
  if (block.supports != nullptr) supports_.push_back(block.supports[row]);
}

void BlockStore::add(const Block& block, std::size_t row, Index support) {
  add_columns(block, row);
  supports_.push_back(support);
}

void BlockStore::add_columns(const Block& block, std::size_t row) {
  if (shape_.size == 0) shape_ = {block.layout, block.width, 0, block.complemented};
  ++shape_.size;
  const std::size_t words = stride();
  if (shape_.layout != Block::Layout::lists && block.layout == shape_.layout &&
      block.complemented == shape_.complemented) {
    words_.insert(words_.end(), block.words + row * words, block.words + (row + 1) * words);
    return;
  }
  const SetView stored = shape_.complemented ? ~block.set(row) : block.set(row);
  if (shape_.layout == Block::Layout::lists) {
    stored.for_each([&](Index column) { items_.push_back(column); });
    starts_.push_back(items_.size());
  } else {
    words_.resize(words_.size() + words);
    stored.copy_to(Bits(words_).last(words));
  }
}

void BlockStore::truncate(std::size_t rows) {
  shape_.size = rows;
  words_.resize(rows * stride());
  starts_.resize(std::min(starts_.size(), rows + 1));
  items_.resize(starts_.back());
  supports_.resize(std::min(supports_.size(), rows));
}

Block BlockStore::view() const {
  Block block = shape_;
  block.words = words_.data();
  block.items = items_.data();
  block.starts = starts_.data();
  block.supports = supports_.empty() ? nullptr : supports_.data();
  return block;
}

Word BlockStore::prefix(std::size_t row) const {
  Word prefix = 0;
  if (shape_.layout == Block::Layout::lists) {
    const unsigned bits = std::bit_width(shape_.width | 1);
    for (Index at = starts_[row], left = word_bits; at < starts_[row + 1] && left >= bits; ++at)
      prefix |= Word{shape_.width - items_[at]} << (left -= bits);
  } else if (shape_.layout == Block::Layout::values) {
    for (const std::uint8_t value :
         view().values(row).first(std::min<std::size_t>(shape_.width, 8)))
      prefix = prefix << 8 | value;
  } else if (shape_.width != 0) {
    prefix = __builtin_bswap64(words_[row * stride()]);
    prefix = (prefix >> 4 & 0x0F0F0F0F0F0F0F0F) | (prefix & 0x0F0F0F0F0F0F0F0F) << 4;
    prefix = (prefix >> 2 & 0x3333333333333333) | (prefix & 0x3333333333333333) << 2;
    prefix = (prefix >> 1 & 0x5555555555555555) | (prefix & 0x5555555555555555) << 1;
  }
  return shape_.complemented ? ~prefix : prefix;
}

std::strong_ordering BlockStore::compare(std::size_t a, std::size_t b) const {
  const Block block = view();
  if (block.complemented) std::swap(a, b);
  const auto by_first_difference = [](auto left, auto right, auto order) {
    return std::lexicographical_compare_three_way(left.begin(), left.end(), right.begin(),
                                                  right.end(), order);
  };
  if (block.layout == Block::Layout::values)
    return by_first_difference(block.values(a), block.values(b), std::compare_three_way());
  if (block.layout == Block::Layout::lists)
    return by_first_difference(block.list(a), block.list(b),
                               [](Index x, Index y) { return y <=> x; });
  return by_first_difference(block.bits(a), block.bits(b), [](Word x, Word y) {
    const Word differing = (x ^ y) & -(x ^ y);
    return (x & differing) <=> (y & differing);
  });
}

}  // namespace polyclone
