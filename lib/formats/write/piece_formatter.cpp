// Writes sets, JSON lists and DIMACS lines, in which each column gives one ready piece of text when
// it is 1 and another when it is 0. Copies have a fixed size and the next one overwrites their
// excess. Narrow rows go a byte at a time, through tables of the text for all 256 values of each
// byte.
#include <algorithm>
#include <array>
#include <cstring>

#include "formats/text/quoting.hpp"
#include "formats/write/writers.hpp"

namespace polyclone {
namespace {

/// Beyond this the tables outgrow the cache.
constexpr std::size_t max_tabled_width = 256;

/// Short texts side by side.
class Pieces {
 public:
  static constexpr std::size_t step = 16;

  void add(std::string_view piece) {
    text_.insert(starts_.back(), piece);
    starts_.push_back(starts_.back() + piece.size());
    short_ &= piece.size() <= step;
  }
  bool are_short() const { return short_; }
  std::size_t length(std::size_t index) const { return starts_[index + 1] - starts_[index]; }
  std::size_t total_length() const { return starts_.back(); }

  /// Holds no pointer to the pieces, which the compiler would follow anew after each write.
  auto writer() const {
    return [text = text_.data(), starts = starts_.data()](std::size_t index, char* out) {
      const char* const piece = text + starts[index];
      const std::size_t size = starts[index + 1] - starts[index];
      std::memcpy(out, piece, step);
      if (size > step) [[unlikely]]
        std::memcpy(out, piece, size);
      return out + size;
    };
  }

 private:
  std::string text_ = std::string(step, ' ');
  std::vector<std::size_t> starts_{0};
  bool short_ = true;
};

class PieceFormatter final : public Formatter {
 public:
  PieceFormatter(Format format, std::span<const std::string> names, Suffixes suffixes)
      : suffixes_(std::move(suffixes)),
        dimacs_(format == Format::dimacs),
        json_(format == Format::items),
        width_(names.size()) {
    bool numbered = true;
    for (std::size_t column = 0; column < width_; ++column) {
      const std::string number = std::to_string(column + 1);
      numbered &= names[column] == number;
      ones_.add(json_ ? json_string(names[column]) + ','
                      : (dimacs_ ? number : set_item(names[column])) + ' ');
      zeros_.add(dimacs_ ? '-' + number + ' ' : "");
    }
    for (std::size_t column = 0; dimacs_ && !numbered && column < width_; ++column) {
      header_ += column_comment(column + 1, names[column]);
    }
    longest_line_ = std::max(ones_.total_length(), zeros_.total_length()) + 4;
    if (width_ <= max_tabled_width) build_tables();
  }

  std::string header() const override { return header_; }

  std::string_view format(const Block& block, std::vector<char>& buffer) const override {
    if (block.layout == Block::Layout::values) {
      return lines(block, buffer, [&](std::size_t row, char* out) {
        Column column = 0;
        for (const auto value : block.values(row)) out = pieces(value != 0).writer()(column++, out);
        return out;
      });
    }
    const auto write_one = ones_.writer(), write_zero = zeros_.writer();
    const bool halves =
        block.layout == Block::Layout::bits && entry_size_ == 32 && has_short_entries(block);
    if (block.layout == Block::Layout::bits && !dimacs_ &&
        is_sparse(block, halves ? 16 : entry_size_)) {
      const std::size_t stride = words_for(width_);
      const Word flip = block.complemented ? ~Word{0} : 0,
                 last = low_bits((width_ - 1) % word_bits + 1);
      return lines(block, buffer, [=, words = block.words](std::size_t row, char* out) {
        for (std::size_t at = 0; at < stride; ++at) {
          const Word word = words[row * stride + at] ^ (at + 1 < stride ? flip : flip & last);
          for (const Index offset : ones(word)) out = write_one(at * word_bits + offset, out);
        }
        return out;
      });
    }
    if (block.layout == Block::Layout::bits) {
      if (entry_size_ == 16) return tabled_lines<16>(block, buffer);
      if (halves) return tabled_lines<32, 16>(block, buffer);
      if (entry_size_ == 32) return tabled_lines<32>(block, buffer);
      if (entry_size_ == 64) return tabled_lines<64>(block, buffer);
    }
    if (block.layout == Block::Layout::lists && !block.complemented && !dimacs_) {
      const std::span starts(block.starts, block.size + 1);
      if (suffixes_.empty() && !json_ && ones_.are_short() &&
          std::ranges::adjacent_find(starts) == starts.end())
        return short_lists(block, buffer);
      return lines(
          block, buffer,
          [=, items = block.items, starts = block.starts](std::size_t row, char* out) {
            for (const Index column : std::span(items + starts[row], items + starts[row + 1]))
              out = write_one(column, out);
            return out;
          });
    }
    return lines(block, buffer, [&](std::size_t row, char* out) {
      Column next = 0;
      block.set(row).for_each([&](Index column) {
        while (dimacs_ && next < column) out = write_zero(next++, out);
        out = write_one(column, out);
        ++next;
      });
      while (dimacs_ && next < width_) out = write_zero(next++, out);
      return out;
    });
  }

 private:
  const Pieces& pieces(bool one) const { return one ? ones_ : zeros_; }

  /// Whether a few of the rows show that their ones are written sooner than their bytes.
  bool is_sparse(const Block& block, std::size_t copied) const {
    if (entry_size_ == 0 || block.size == 0) return true;
    std::size_t members = 0;
    for (const std::size_t quarter : {0, 1, 2, 3})
      members += block.set(block.size * quarter / 4).size();
    // A member costs about as much as copying 26 bytes from the tables.
    return 26 * members < 4 * copied * ((width_ + 7) / 8);
  }

  /// Whether a few of the rows need only the first half of each entry.
  bool has_short_entries(const Block& block) const {
    if (block.size == 0) return false;
    const Word flip = block.complemented ? ~Word{0} : 0;
    for (const std::size_t quarter : {0, 1, 2, 3}) {
      const ConstBits row = block.bits(block.size * quarter / 4);
      for (std::size_t at = 0; at < lengths_.size() / 256; ++at) {
        if (lengths_[at * 256 + ((row[at / 8] ^ flip) >> at % 8 * 8 & 0xff)] > entry_size_ / 2)
          return false;
      }
    }
    return true;
  }

  void build_tables() {
    const std::size_t bytes = (width_ + 7) / 8;
    std::size_t longest = 16;
    for (std::size_t start = 0; start < width_; start += 8) {
      std::size_t length = 0;
      for (std::size_t column = start; column < std::min(start + 8, width_); ++column) {
        length += std::max(ones_.length(column), zeros_.length(column));
      }
      longest = std::max(longest, length);
    }
    if (longest > overrun) return;
    entry_size_ = std::bit_ceil(longest);
    entries_.resize(bytes * 256 * entry_size_ + overrun);
    lengths_.resize(bytes * 256);
    for (std::size_t entry = 0; entry < lengths_.size(); ++entry) {
      char* const begin = &entries_[entry * entry_size_];
      char* out = begin;
      const std::size_t start = entry / 256 * 8;
      for (std::size_t column = start; column < std::min(start + 8, width_); ++column) {
        out = pieces((entry >> column % 8 & 1) != 0).writer()(column, out);
      }
      lengths_[entry] = out - begin;
    }
  }

  template <std::size_t entry_size, std::size_t usual_size = entry_size>
  std::string_view tabled_lines(const Block& block, std::vector<char>& buffer) const {
    const Word flip = block.complemented ? ~Word{0} : 0;
    const std::size_t bytes = (width_ + 7) / 8, stride = words_for(width_);
    const char* const entries = entries_.data();
    const std::uint8_t* const lengths = lengths_.data();
    const Word* const words = block.words;
    return lines(block, buffer, [=](std::size_t row, char* out) {
      const auto write_bytes = [&](std::size_t first, std::size_t count) {
        const Word word = words[row * stride + first / 8] ^ flip;
#pragma GCC unroll 8
        for (std::size_t at = 0; at < count; ++at) {
          const std::size_t entry = (first + at) * 256 + (word >> 8 * at & 0xff);
          const std::size_t length = lengths[entry];
          std::memcpy(out, entries + entry * entry_size, usual_size);
          if (usual_size < entry_size && length > usual_size) [[unlikely]]
            std::memcpy(out, entries + entry * entry_size, entry_size);
          out += length;
        }
      };
      for (std::size_t first = 0; first + 8 <= bytes; first += 8) write_bytes(first, 8);
      if (bytes % 8 != 0) write_bytes(bytes / 8 * 8, bytes % 8);
      return out;
    });
  }

  /// Lists of a few items each, and none empty. The end of a loop over each would be a wrong guess
  /// for the processor, so all items are written in one, and the lines are broken afterwards.
  std::string_view short_lists(const Block& block, std::vector<char>& buffer) const {
    const auto write = ones_.writer();
    const Index *const items = block.items, *const starts = block.starts, end = starts[block.size];
    char* out = room_in(buffer, 0, (end - starts[0]) * Pieces::step);
    std::array<char*, 512> ends;
    for (std::size_t first = starts[0], row = 0; first < end; first += ends.size()) {
      const std::size_t count = std::min(ends.size(), end - first);
      for (std::size_t at = 0; at < count; ++at) ends[at] = out = write(items[first + at], out);
      for (; row < block.size && starts[row + 1] <= first + count; ++row)
        ends[starts[row + 1] - 1 - first][-1] = '\n';
    }
    return {buffer.data(), out};
  }

  /// Frames the pieces that `write_row` gives for each row.
  template <class WriteRow>
  std::string_view lines(const Block& block, std::vector<char>& buffer, WriteRow write_row) const {
    const bool plain = suffixes_.empty(), dimacs = dimacs_, json = json_;
    const std::size_t rows = block.size, longest = longest_line_;
    char* line = room_in(buffer, 0, 0);
    const char* end = line;
    for (std::size_t row = 0; row < rows; ++row) {
      const std::size_t room = longest + (plain ? 0 : suffixes_.room(block, row));
      if (end - line < static_cast<std::ptrdiff_t>(room)) [[unlikely]] {
        line = room_in(buffer, line - buffer.data(), room);
        end = buffer.data() + buffer.size() - overrun;
      }
      char* start = dimacs ? std::copy_n("v ", 2, line) : line;
      if (json) start = std::copy_n("[", 1, suffixes_.open(line));
      char* out = write_row(row, start);
      if (json) out = std::copy_n("] ", 2, out == start ? out : out - 1);
      if (dimacs) out = std::copy_n("0 ", 2, out);
      if (out == line) out = std::copy_n("{} ", 3, out);
      if (!plain) out = suffixes_.close(block, row, out - 1) + 1;
      out[-1] = '\n';
      line = out;
    }
    return {buffer.data(), line};
  }

  Suffixes suffixes_;
  bool dimacs_, json_;
  std::size_t width_, longest_line_;
  std::string header_;
  Pieces ones_, zeros_;
  std::size_t entry_size_ = 0;  // 0 without tables
  std::vector<char> entries_;
  std::vector<std::uint8_t> lengths_;
};

}  // namespace

std::unique_ptr<Formatter> make_piece_formatter(Format format, std::span<const std::string> names,
                                                const Suffixes& suffixes) {
  return std::make_unique<PieceFormatter>(format, names, suffixes);
}

}  // namespace polyclone
