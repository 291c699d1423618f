#pragma once

#include "bits/set_family.hpp"

namespace polyclone {

/// A view of some models of one width, so that one virtual call and one lift serve many.
struct Block {
  enum class Layout {
    bits,    ///< `words_for(width)` words each
    lists,   ///< rising indices each, for wide and sparse models
    values,  ///< one byte per column, in `words_for(8 * width)` words each
  };

  Layout layout = Layout::bits;
  std::size_t width = 0;
  std::size_t size = 0;
  /// The bits or lists give each model's zeros.
  bool complemented = false;

  const Word* words = nullptr;
  const Index* items = nullptr;
  /// List i is items[starts[i]] up to items[starts[i + 1]].
  const Index* starts = nullptr;

  /// What is shown beside each model, or null: its support, and the input rows that hold it.
  const Index* supports = nullptr;
  const SetFamily* holders = nullptr;
  /// Likewise its weight, in units of so many decimal places.
  const std::int64_t* weights = nullptr;
  unsigned places = 0;

  ConstBits bits(std::size_t row) const {
    return {words + row * words_for(width), words_for(width)};
  }
  std::span<const Index> list(std::size_t row) const {
    return {items + starts[row], items + starts[row + 1]};
  }
  std::span<const std::uint8_t> values(std::size_t row) const {
    return {reinterpret_cast<const std::uint8_t*>(words + row * words_for(8 * width)), width};
  }

  /// The ones of a model in bits or lists.
  SetView set(std::size_t row) const {
    const SetView stored = layout == Layout::bits ? SetView::of_bits(bits(row), width)
                                                  : SetView::of_list(list(row), width);
    return complemented ? ~stored : stored;
  }

  /// Leaves out the first models. There are no holders yet.
  void drop_front(std::size_t count) {
    size -= count;
    if (supports != nullptr) supports += count;
    if (weights != nullptr) weights += count;
    if (layout == Layout::lists) {
      starts += count;
    } else {
      words += count * words_for(layout == Layout::values ? 8 * width : width);
    }
  }
};

}  // namespace polyclone
