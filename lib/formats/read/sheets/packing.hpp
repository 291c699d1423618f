// Baskets whose items all stand in one cell.
#pragma once

#include "core/words.hpp"

namespace polyclone {

struct Packing {
  std::size_t column, width;
  char mark;
  bool headed;  ///< the first cell of the column is no list, and no item of one
};

/// Calls `visit` with each item of a cell such as "a, b", "{a,b}" or "['a', 'b']".
template <class Visit>
void for_each_packed(std::string_view cell, char mark, Visit visit) {
  cell = trimmed(cell);
  const auto strip = [](std::string_view& text, char opening, char closing) {
    if (text.size() > 1 && text.front() == opening && text.back() == closing)
      text = text.substr(1, text.size() - 2);
  };
  strip(cell, '{', '}');
  strip(cell, '[', ']');
  while (!cell.empty()) {
    std::string_view item = take_field(cell, mark);
    strip(item, '\'', '\'');
    strip(item, '"', '"');
    if (!item.empty()) visit(item);
  }
}

}  // namespace polyclone
