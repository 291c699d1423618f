// The two families of output. Matrix, CSV and JSON lines have a value for every column; sets and
// DIMACS lines string together a ready piece of text per column.
#pragma once

#include "formats/write/formatter.hpp"
#include "simd/level.hpp"

namespace polyclone {

/// How far a writer may copy past the end of its text.
inline constexpr std::size_t overrun = 64;

/// The place `used` bytes into the buffer, with room for `more` bytes and the overrun after it.
inline char* room_in(std::vector<char>& buffer, std::size_t used, std::size_t more) {
  const std::size_t needed = used + more + overrun;
  if (buffer.size() < needed) buffer.resize(std::max(needed, buffer.size() + buffer.size() / 2));
  return buffer.data() + used;
}

/// Writes `matrix`, `csv` and `jsonl`.
class ValueFormatter final : public Formatter {
 public:
  ValueFormatter(Format format, std::span<const std::string> names, unsigned domain,
                 Suffixes suffixes = {});

  std::string header() const override { return header_; }
  std::string_view format(const Block& block, std::vector<char>& buffer) const override;

  /// Appends the line of a table's row, which may have stars.
  void append(std::span<const Cell> row, std::string& text) const;

 private:
  std::string_view format_values(const Block& block, std::vector<char>& buffer) const;
  std::string_view format_with_suffixes(const Block& block, std::vector<char>& buffer) const;

  Suffixes suffixes_;
  std::string header_;
  /// The line of the all-zero row, and the place of each column's digit in it.
  std::string zeros_;
  std::vector<std::size_t> places_;
  std::string_view star_;
};

/// Writes `sets`, `items` and `dimacs`.
std::unique_ptr<Formatter> make_piece_formatter(Format format, std::span<const std::string> names,
                                                const Suffixes& suffixes);

/// Writes each row of a block of bits as a line of digits.
template <simd::Level>
void write_digit_lines(const Block& block, char* out);

}  // namespace polyclone
