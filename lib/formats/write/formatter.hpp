#pragma once

#include <memory>
#include <string>

#include "formats/write/suffixes.hpp"
#include "polyclone/formats.hpp"
#include "solver/block.hpp"

namespace polyclone {

/// Turns blocks of results into lines of text. Threads share it.
class Formatter {
 public:
  virtual ~Formatter() = default;

  /// The lines before the first result.
  virtual std::string header() const { return {}; }

  /// One line per row of the block, in any layout. The text lives in `buffer`, which only grows.
  virtual std::string_view format(const Block& block, std::vector<char>& buffer) const = 0;
};

/// For `matrix`, `sets`, `csv`, `jsonl`, `items` and `dimacs`. Throws InputError for the other
/// formats, and when the format cannot hold the domain.
std::unique_ptr<Formatter> make_formatter(Format format, std::span<const std::string> names,
                                          unsigned domain, const Suffixes& suffixes = {});

}  // namespace polyclone
