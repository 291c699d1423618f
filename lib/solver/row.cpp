#include "polyclone/row.hpp"

#include <fmt/format.h>

#include <cstring>
#include <ostream>

#include "polyclone/error.hpp"
#include "solver/block_store.hpp"

namespace polyclone {
namespace {

void check_room(std::size_t room, std::size_t needed) {
  if (room < needed)
    throw InputError(fmt::format("there is room for {} entries, and {} are needed", room, needed));
}

/// Bit i of a byte as byte i of a word.
Word spread(Word byte) {
  constexpr Word each = 0x0101010101010101;
  const Word bytes = ((byte * each & 0x8040201008040201) + 0x7F * each) >> 7 & each;
  return std::endian::native == std::endian::little ? bytes : __builtin_bswap64(bytes);
}

void write_values(const Block& block, std::size_t row, std::uint8_t* out) {
  const std::size_t width = block.width;
  if (block.layout == Block::Layout::values) {
    std::ranges::copy(block.values(row), out);
  } else if (block.layout == Block::Layout::lists) {
    std::fill_n(out, width, block.complemented ? 1 : 0);
    for (const Index column : block.list(row)) out[column] ^= 1;
  } else {
    const Word* const words = block.bits(row).data();
    const Word flip = block.complemented ? ~Word{0} : 0;
    const auto eight = [&](std::size_t at) {
      return spread((words[at / word_bits] ^ flip) >> at % word_bits & 0xFF);
    };
    std::size_t at = 0;
    for (; at + 8 <= width; at += 8) {
      const Word values = eight(at);
      std::memcpy(out + at, &values, 8);
    }
    for (; at < width; ++at) out[at] = (words[at / word_bits] ^ flip) >> at % word_bits & 1;
  }
}

}  // namespace

std::size_t Row::size() const { return block_->width; }

unsigned Row::operator[](std::size_t column) const {
  if (block_->layout == Block::Layout::values) return block_->values(index_)[column];
  if (block_->layout == Block::Layout::lists) return block_->set(index_).contains(column) ? 1 : 0;
  return test(block_->bits(index_), column) != block_->complemented ? 1 : 0;
}

Vector Row::values() const {
  Vector vector(size());
  copy_values(vector);
  return vector;
}

void Row::copy_values(std::span<std::uint8_t> room) const {
  check_room(room.size(), size());
  write_values(*block_, index_, room.data());
}

std::vector<Column> Row::support() const {
  BitRow room;
  return nonzero(*block_, index_, room).to_list();
}

std::span<Column> Row::copy_support(std::span<Column> room) const {
  check_room(room.size(), size());
  Column* next = room.data();
  if (block_->layout == Block::Layout::values) {
    for (Column column = 0; column < size(); ++column) {
      if (block_->values(index_)[column] != 0) *next++ = column;
    }
  } else if (block_->layout == Block::Layout::bits && !block_->complemented) {
    for (const Index column : ones(block_->bits(index_))) *next++ = column;
  } else {
    block_->set(index_).for_each([&](Index column) { *next++ = column; });
  }
  return {room.data(), next};
}

std::size_t Row::frequency() const {
  if (block_->supports == nullptr)
    throw InputError("the support was not asked for", "set Options::show.support");
  return block_->supports[index_];
}

Decimal Row::weight() const {
  if (block_->weights == nullptr)
    throw InputError("the weight was not asked for", "set Options::show.weight");
  return {block_->weights[index_], block_->places};
}

std::vector<std::size_t> Row::holders() const {
  if (block_->holders == nullptr)
    throw InputError("the rows were not asked for", "set Options::show.rows");
  std::vector<std::size_t> rows;
  (*block_->holders)[index_].for_each([&](Index row) { rows.push_back(row); });
  return rows;
}

std::size_t RowBlock::size() const { return block_->size; }
std::size_t RowBlock::width() const { return block_->width; }

void RowBlock::copy_values(std::span<std::uint8_t> room) const {
  check_room(room.size(), size() * width());
  for (std::size_t row = 0; row < size(); ++row)
    write_values(*block_, row, room.data() + row * width());
}

void RowBlock::copy_bits(std::span<std::uint64_t> room) const {
  const std::size_t stride = words_for(width());
  check_room(room.size(), size() * stride);
  if (block_->layout == Block::Layout::bits && !block_->complemented) {
    std::copy_n(block_->words, size() * stride, room.data());
    return;
  }
  BitRow scratch;
  for (std::size_t row = 0; row < size(); ++row)
    nonzero(*block_, row, scratch).copy_to(room.subspan(row * stride, stride));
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
