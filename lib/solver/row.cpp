#include "polyclone/row.hpp"

#include <ostream>

#include "solver/block.hpp"

namespace polyclone {

std::size_t Row::size() const { return block_->width; }

unsigned Row::operator[](std::size_t column) const {
  if (block_->layout == Block::Layout::values) return block_->values(index_)[column];
  if (block_->layout == Block::Layout::lists) return block_->set(index_).contains(column) ? 1 : 0;
  return test(block_->bits(index_), column) != block_->complemented ? 1 : 0;
}

Vector Row::values() const {
  if (block_->layout == Block::Layout::values) {
    return {block_->values(index_).begin(), block_->values(index_).end()};
  }
  Vector vector(size());
  block_->set(index_).for_each([&](Index column) { vector[column] = 1; });
  return vector;
}

std::vector<Column> Row::support() const {
  if (block_->layout != Block::Layout::values) return block_->set(index_).to_list();
  std::vector<Column> columns;
  for (Column column = 0; column < size(); ++column) {
    if ((*this)[column] != 0) columns.push_back(column);
  }
  return columns;
}

std::string Row::to_string() const {
  const Vector vector = values();
  const bool spaced = std::ranges::any_of(vector, [](unsigned value) { return value > 9; });
  std::string text;
  for (const unsigned value : vector) {
    if (spaced && !text.empty()) text += ' ';
    text += std::to_string(value);
  }
  return text;
}

std::ostream& operator<<(std::ostream& out, const Row& row) { return out << row.to_string(); }

}  // namespace polyclone
