// Sheets whose cells are words: what the cells stand for, and what the first rows suggest.
#pragma once

#include "formats/read/sheets/frame/sheet.hpp"

namespace polyclone {

/// The words of a heading such as "Order_ID" or "InvoiceNo", in lower case.
std::vector<std::string> words_in(std::string_view heading);
/// The cell as the name of an item, a vertex or a value.
std::string item_name(const Field& field);
/// An empty cell, `?`, `NA` and their like.
bool is_missing(std::string_view text);

/// The columns that `id` and `item` name, in the first record or by their numbers. Naming one
/// settles the header.
std::pair<std::size_t, std::size_t> chosen_pair(Sheet& sheet, const ReadOptions& options);

/// What the first rows of a sheet suggest.
class SheetLayout {
 public:
  explicit SheetLayout(const Reading& reading, Body body = Body::categories);

  /// Whether each column has words of its own, or rows repeat theirs, as no list of items does.
  bool has_categories() const;
  /// Whether the rows differ in length, and an item may stand in any place.
  bool has_baskets() const;
  /// The columns of an id and an item, where the header says that each line has one of each.
  std::optional<std::pair<std::size_t, std::size_t>> named_pair() const;
  /// The options that read a sheet which holds no values.
  std::string advice() const;

  const std::vector<Record>& records() const { return records_; }
  bool wanders() const { return wanders_; }
  bool head_stands_out() const { return head_stands_out_; }

 private:
  std::size_t column_named(std::initializer_list<std::string_view> stems, std::size_t other) const;

  std::vector<Record> records_;
  std::vector<std::size_t> distinct_;  // by column, below the first row
  bool ragged_ = false, padded_ = false, gaps_ = false, numeric_ = true;
  bool wanders_ = false;                      // some word stands in two columns
  bool head_stands_out_ = false;              // no cell of the first row recurs, though others do
  std::size_t repeating_ = 0, repeated_ = 0;  // rows with a word twice, and rows that came before
};

}  // namespace polyclone
