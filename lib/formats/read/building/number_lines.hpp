#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "simd/level.hpp"

namespace polyclone {

/// Some lines that hold only numbers between spaces, as large files of sets do.
struct NumberLines {
  std::span<const std::uint32_t> numbers;
  /// How many numbers stand before each line's end.
  std::span<const std::uint32_t> ends;

  /// Memory for the scan, kept from one stretch of lines to the next.
  std::vector<char> padded;
  std::vector<std::uint64_t> windows;
  std::vector<std::uint32_t> number_store, end_store;
};

/// Fills `lines` from text that ends at a line end. Gives false unless every word is a number below
/// `limit`, of at most seven digits and with no leading zero.
template <simd::Level>
bool scan_number_lines(std::string_view text, std::uint32_t limit, NumberLines& lines);

}  // namespace polyclone
