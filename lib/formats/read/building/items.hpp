#pragma once

#include "formats/read/building/dictionary.hpp"
#include "formats/read/building/number_lines.hpp"
#include "formats/read/building/table_builder.hpp"

namespace polyclone {

/// Gives the items of a file provisional columns while it is read, and final ones at its end.
/// A small number is its own column, so it costs no look-up; all other items go through a hash map.
class Items {
 public:
  explicit Items(const Reading& reading);

  Column of_name(std::string_view name, const Lines& lines);
  bool has(std::string_view name) const;

  /// Scans some whole lines with a kernel. Null unless they hold only small numbers between spaces.
  const NumberLines* scan(std::string_view lines);
  void note_small(std::span<const std::uint32_t> numbers) {
    Seen* const seen = seen_.data();
    for (const std::uint32_t number : numbers) seen[number] = Seen::yes;
  }

  struct Columns {
    std::vector<std::string> names;  ///< in natural order
    std::vector<Column> position;    ///< by provisional column
  };
  Columns settle();
  /// The table whose columns are the items.
  Table finish(TableBuilder& rows);

 private:
  enum class Seen : std::uint8_t { no, yes };  // unlike a plain byte, it aliases nothing

  /// The numbers below this are small. It follows the file's size, and so does the memory.
  std::size_t small_limit() const { return seen_.size(); }
  std::optional<Column> as_small(std::string_view name) const;

  const Reading& reading_;
  std::vector<Seen> seen_;
  Dictionary others_;
  NumberLines scanned_;
};

/// The next few thousand bytes of whole lines, which is as much as a scan should take.
std::string_view next_stretch(const Lines& lines);

/// "12.0" is the item 12.
std::string_view without_zero_fraction(std::string_view name);

}  // namespace polyclone
