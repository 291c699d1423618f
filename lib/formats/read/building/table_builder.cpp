#include "formats/read/building/table_builder.hpp"

#include <algorithm>
#include <utility>

namespace polyclone {

void TableBuilder::renumber(std::span<const Column> position) {
  constexpr std::size_t cells_per_check = 1 << 16;
  Cell* const cells = table_.cells_.data();
  std::size_t read = 0, next_check = cells_per_check;
  Cell* out = cells;
  for (std::size_t& end : table_.ends_) {
    Cell* const row = out;
    bool rising = true;
    Column least = 0;
    for (const Cell cell : std::span(cells + read, cells + end)) {
      const Column column = position[cell.column];
      if (column == dropped) continue;
      rising &= column >= least;
      least = column + 1;
      *out = cell;
      (out++)->column = column;
    }
    if (!rising) {
      std::sort(row, out, [](Cell a, Cell b) { return a.column < b.column; });
      out = std::unique(row, out, [](Cell a, Cell b) { return a.column == b.column; });
    }
    read = std::exchange(end, out - cells);
    if (read < next_check) continue;
    next_check = read + cells_per_check;
    budget_.check();
  }
  table_.cells_.resize(out - cells);
}

}  // namespace polyclone
