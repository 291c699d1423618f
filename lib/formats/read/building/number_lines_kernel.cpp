// Parses numbers with no branch on their lengths. Masks over 64 characters show where each number
// ends, and the eight bytes before that place are set aside as its window. A second loop, which
// the compiler vectorises, turns all windows into values.
#include "formats/read/building/number_lines.hpp"
#include "simd/begin.hpp"
#include "simd/text.hpp"

namespace polyclone::POLYCLONE_SIMD {
namespace {

constexpr std::size_t window_size = 8, windows_per_round = 8;

/// The number that ends a window, or a huge one if the window is all digits.
inline std::uint32_t value_of(Word window) {
  Word before = (~window >> 4) & each_byte;  // of the characters here, only digits have bit 4
  before |= before >> 8;
  before |= before >> 16;
  before |= before >> 32;
  const Word digits = window & (0x0f * each_byte) & ~((before << 8) - before);
  const Word pairs = (digits * 10 + (digits >> 8)) & 0x00ff00ff00ff00ff;
  const auto high = static_cast<std::uint32_t>(pairs),
             low = static_cast<std::uint32_t>(pairs >> 32);
  const auto four_digits = [](std::uint32_t two) { return (two & 0xff) * 100 + (two >> 16); };
  return (four_digits(high) * 10000 + four_digits(low)) | static_cast<std::uint32_t>(~before) << 31;
}

/// Notes the window of each number and the end of each line. Gives false on any other text.
bool find_numbers(const char* text, std::size_t size, NumberLines& lines) {
  std::uint64_t* const windows = lines.windows.data();
  std::uint32_t* const ends = lines.end_store.data();
  std::size_t count = 0, line_count = 0;
  Word digit_carry = 0, zero_carry = 0;
  for (const char* chunk = text; chunk < text + size; chunk += word_bits) {
    const Word digits = find_between(chunk, '0', '9'), line_ends = find_between(chunk, '\n', '\n');
    const Word after_digit = digits << 1 | digit_carry;
    const Word first_zeros = find_between(chunk, '0', '0') & ~after_digit;
    const Word others = ~(digits | find_between(chunk, '\t', ' '));
    if ((others | ((first_zeros << 1 | zero_carry) & digits)) != 0) return false;
    digit_carry = digits >> 63;
    zero_carry = first_zeros >> 63;

    const Word after_number = after_digit & ~digits;
    for (Word left = line_ends; left != 0; left &= left - 1) {
      ends[line_count++] = count + count_ones(after_number & (left ^ (left - 1)));
    }
    // Whole rounds, so that the loop's end is easy to predict. Spare windows are overwritten.
    std::uint64_t* window = windows + count;
    for (Word left = after_number; left != 0;) {
      for (std::size_t step = 0; step < windows_per_round; ++step, left &= left - 1) {
        *window++ = load_chars(chunk + lowest(left) - window_size);
      }
    }
    count += count_ones(after_number);
  }
  lines.numbers = {lines.number_store.data(), count};
  lines.ends = {ends, line_count};
  return true;
}

bool take_values(std::uint32_t limit, NumberLines& lines) {
  const std::uint64_t* const windows = lines.windows.data();
  std::uint32_t* const numbers = lines.number_store.data();
  const std::size_t count = lines.numbers.size();
  std::uint32_t largest = 0;
  for (std::size_t at = 0; at < count; ++at) {
    numbers[at] = value_of(windows[at]);
    largest = numbers[at] > largest ? numbers[at] : largest;
  }
  return largest < limit;
}

}  // namespace
}  // namespace polyclone::POLYCLONE_SIMD

#include "simd/end.hpp"

template <>
bool polyclone::scan_number_lines<POLYCLONE_SIMD_TAG>(std::string_view text, std::uint32_t limit,
                                                      NumberLines& lines) {
  using namespace POLYCLONE_SIMD;
  lines.padded.assign(window_size + text.size() + word_bits, ' ');
  text.copy(lines.padded.data() + window_size, text.size());
  if (lines.end_store.size() < text.size()) {
    lines.end_store.resize(text.size());
    lines.number_store.resize(text.size() / 2);
    lines.windows.resize(text.size() / 2 + windows_per_round);
  }
  return find_numbers(lines.padded.data() + window_size, text.size(), lines) &&
         take_values(limit, lines);
}
