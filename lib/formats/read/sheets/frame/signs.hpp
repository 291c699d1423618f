// What each body of rows shows of its frame, and the rules that judge it. Readers gather the signs,
// since most take a pass over the rows, which a reader makes anyway.
#pragma once

#include "formats/read/sheets/csv_profile.hpp"
#include "formats/read/sheets/frame/frame.hpp"
#include "formats/read/sheets/packing.hpp"

namespace polyclone {

struct ValueSigns {
  std::vector<ColumnProfile> profiles;  ///< by field
  std::size_t shown = 0;                ///< the last fields, which head what `--show` adds
  unsigned domain = 2;
};

struct CategorySigns {
  struct Value {
    Column column;
    std::string_view word;
    bool recurs;  ///< further down its column
  };
  std::vector<Value> first_row;  ///< without missing values
  std::size_t rows = 0;
};

struct BasketSigns {
  std::optional<Packing> packing;
  bool list_heading = false;  ///< the first row is such as "TID,Items"
  /// Where a header such as "Item 1,Item 2" starts to count.
  std::optional<std::size_t> series;
  bool ids = false;         ///< in the first column
  bool heads_ids = false;   ///< the first cell stands above them, and is none
  bool stands_out = false;  ///< no cell of the first row recurs, though others do
  bool evident = false;     ///< the header or the ids cannot be items, so these are no plain sets
};

struct EdgeSigns {
  bool new_ends = false;        ///< the first row has two words that are in none of the edges below
  bool numbered = false;        ///< the vertices of those edges are numbers
  bool spaced = false;          ///< spaces separate them
  bool counts_columns = false;  ///< the first row is "0,1", and one of these is in no edge below
  std::function<bool()> most_recur;  ///< whether most vertices do, which takes a sort
};

struct SquareSigns {
  std::size_t rows = 0, width = 0;
  bool words_above = false, words_beside = false;
  bool mirrored = true;  ///< the first column repeats the first row
};

/// The rows above the table, which `records` then has behind it.
std::vector<Frame::Title> take_titles(Records& records, Body body, const ReadOptions& options);

/// Makes `records` pass over a row of units and a row of totals, with a note.
void leave_out_margins(Records& records, const Reading& reading);

Frame::Header judge_header(const Record& head, const ValueSigns& signs);
Frame::Header judge_header(const Record& head, const CategorySigns& signs);
Frame::Header judge_header(const Record& head, const BasketSigns& signs);
Frame::Header judge_header(const Record& head, const EdgeSigns& signs);
Frame::Header judge_header(const Record& head, const SquareSigns& signs);

std::optional<Frame::Label> judge_labels(const Record& head, const BasketSigns& signs);
std::optional<Frame::Label> judge_labels(const Record& head, const SquareSigns& signs);
/// Why a column that has these different values in so many rows only names the rows, if it does.
std::optional<std::string_view> names_rows(std::string_view heading,
                                           std::span<const std::string> values, std::size_t rows,
                                           bool is_first);

}  // namespace polyclone
