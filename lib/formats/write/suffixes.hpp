#pragma once

#include <array>
#include <cstring>
#include <string>

#include "polyclone/formats.hpp"
#include "polyclone/options.hpp"
#include "solver/block.hpp"

namespace polyclone {

/// Writes what is shown beside a result, in a form that the readers leave aside: SPMF's `#SUP:` and
/// `#TID:`, then `#WEIGHT:`, after a line of `sets` or `matrix`, and fields of those names in `csv`
/// and `jsonl`. In `dimacs` a weight is a comment below its line.
class Suffixes {
 public:
  Suffixes() = default;
  /// Throws InputError if the format has no place for them.
  Suffixes(Format format, Show show, const Table* rows);

  bool empty() const { return !show_.support && !show_.rows && !show_.weight; }
  /// What follows the names in a `csv` header.
  std::string header() const;

  /// The most bytes that `open` and `close` write for a row.
  [[gnu::always_inline]] std::size_t room(const Block& block, std::size_t row) const {
    return empty() ? 0 : 96 + (show_.rows ? (*block.holders)[row].size() * longest_label_ : 0);
  }
  /// Before and after the result's own text.
  char* open(char* out) const;
  [[gnu::always_inline]] char* close(const Block& block, std::size_t row, char* out) const {
    if (!show_.support || block.supports[row] >= ready_.size()) return spell(block, row, out);
    const Ready& ready = ready_[block.supports[row]];
    std::memcpy(out, &ready, sizeof ready);
    return out + ready.length;
  }

  /// Turns the line that starts at `start` and ends the text into one that shows this row.
  void show_row(Index row, std::size_t start, std::string& text) const;

 private:
  struct Ready {
    std::array<char, 15> text;
    std::uint8_t length;
  };

  char* spell(const Block& block, std::size_t row, char* out) const;
  char* write_weight(std::int64_t units, unsigned places, char* out) const;
  char* write_rows(SetView rows, char* out) const;

  Format format_ = Format::matrix;
  Show show_;
  std::vector<std::string> labels_;
  std::size_t longest_label_ = 0;
  /// What `close` writes for each small support, if nothing else is shown.
  std::vector<Ready> ready_;
};

}  // namespace polyclone
