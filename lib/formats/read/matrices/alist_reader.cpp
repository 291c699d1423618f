// Reads parity checks in MacKay's alist: the numbers of bits and checks, the largest weight of
// each, all their weights, then the checks of each bit and the bits of each check. Zeros pad the
// lists.
#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "core/words.hpp"
#include "formats/read/building/selection.hpp"
#include "formats/read/building/table_builder.hpp"
#include "formats/read/matrices/code_rows.hpp"
#include "formats/read/readers.hpp"

namespace polyclone {
namespace {

class AlistFile {
 public:
  explicit AlistFile(const Reading& reading) : reading_(reading), lines_(reading) {}

  Table read() {
    const bool swapped = reading_.options.transpose;
    const std::uint64_t first =
        number(swapped ? Table::max_rows : Table::max_columns, "a number of bits or checks");
    const std::uint64_t second =
        number(swapped ? Table::max_columns : Table::max_rows, "a number of bits or checks");
    if (numbers_of(lines_.line(), 3).size() == 3)
      lines_.fail("this alist is over a larger field", "only binary codes are read");
    number(second, "a largest weight");
    number(first, "a largest weight");
    const auto first_weights = weights(first, second), second_weights = weights(second, first);
    Ones by_bit = lists(first_weights, second), by_check = lists(second_weights, first);
    while (!at_end()) number(0, "padding, after the last list");
    if (swapped) std::swap(by_bit, by_check);
    for (auto& [bit, check] : by_bit) std::swap(bit, check);
    std::ranges::sort(by_bit);
    if (by_bit != by_check || std::ranges::adjacent_find(by_bit) != by_bit.end())
      throw InputError("the lists of the bits and those of the checks describe different matrices");
    if (second > first && !swapped) {
      reading_.notes.push_back(
          fmt::format("the file has {} and more checks; give --transpose if its checks come first",
                      counted(first, "bit")));
    }

    TableBuilder rows(reading_.budget);
    auto one = by_check.begin();
    for (const Column weight : swapped ? first_weights : second_weights) {
      for (Column at = 0; at < weight; ++at) rows.add((one++)->second - 1);
      rows.end_row(lines_);
    }
    return rows.finish(numbered_names(swapped ? second : first, reading_.budget));
  }

 private:
  using Ones = std::vector<std::pair<Column, Column>>;

  bool at_end() {
    if (rest_.empty() && lines_.next_content(matrix_comments)) rest_ = lines_.line();
    return rest_.empty();
  }

  std::uint64_t number(std::uint64_t most, std::string_view what) {
    if (at_end()) lines_.fail(fmt::format("the file ends before {}", what));
    const std::string_view word = take_word(rest_);
    const auto value = parse_whole(word);
    if (!value || *value > most)
      lines_.fail(fmt::format("{} is not {}, which goes up to {}", excerpt(word), what, most));
    return *value;
  }

  std::vector<Column> weights(std::size_t count, std::uint64_t most) {
    std::vector<Column> all;
    while (all.size() < count) {
      make_room(all, 1, reading_.budget);
      all.push_back(number(most, "a weight"));
    }
    return all;
  }

  /// Each list's number with each of its entries, from 1 and sorted.
  Ones lists(const std::vector<Column>& lengths, std::uint64_t most) {
    Ones ones;
    for (Column list = 0; list < lengths.size(); ++list) {
      const std::size_t start = ones.size();
      while (ones.size() < start + lengths[list]) {
        make_room(ones, 1, reading_.budget);
        if (const Column entry = number(most, "a position")) ones.emplace_back(list + 1, entry);
      }
      std::sort(ones.begin() + static_cast<std::ptrdiff_t>(start), ones.end());
    }
    return ones;
  }

  const Reading& reading_;
  Lines lines_;
  std::string_view rest_;  // of the line
};

}  // namespace

/// The weights of the bits and those of the checks count the same ones.
Fit fits_alist(const Clues& clues) {
  const auto sizes = numbers_of(clues.line(0), 2), largest = numbers_of(clues.line(1), 2);
  if (sizes.size() != 2 || largest.size() != 2 || std::ranges::min(sizes) == 0 ||
      sizes[clues.reading.options.transpose ? 1 : 0] < 3)
    return Fit::no;
  const auto bits = numbers_of(clues.line(2), sizes[0]),
             checks = numbers_of(clues.line(3), sizes[1]);
  return when(
      bits.size() == sizes[0] && checks.size() == sizes[1] &&
          std::ranges::max(bits) == largest[0] && std::ranges::max(checks) == largest[1] &&
          std::reduce(bits.begin(), bits.end()) == std::reduce(checks.begin(), checks.end()),
      Fit::announced);
}

std::variant<Table, Formula> read_alist(const Reading& reading) {
  Table rows = AlistFile(reading).read();
  if (reading.options.code_rows == CodeRows::generators) return narrowed(std::move(rows), reading);
  return narrowed(parity_checks(rows, reading.budget), reading);
}

}  // namespace polyclone
