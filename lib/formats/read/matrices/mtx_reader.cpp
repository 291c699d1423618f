// Reads NIST's Matrix Market format: a banner, the sizes, then either the entries with their places
// or all of them, column by column. A symmetric matrix gives only its lower half.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <tuple>

#include "core/words.hpp"
#include "formats/read/building/selection.hpp"
#include "formats/read/building/table_builder.hpp"
#include "formats/read/graphs/graph_table.hpp"
#include "formats/read/readers.hpp"

namespace polyclone {
namespace {

class MarketFile {
 public:
  explicit MarketFile(const Reading& reading) : reading_(reading), lines_(reading) {
    read_banner();
    read_sizes();
  }

  Table as_graph() {
    if (height_ != width_) {
      lines_.fail(fmt::format("an adjacency matrix is square, and this has {} and {}",
                              counted(height_, "row"), counted(width_, "column")));
    }
    std::vector<GraphEdge> edges;
    for_each_entry([&](Column row, Column column, double) {
      make_room(edges, 1, reading_.budget);
      edges.push_back({row, column});
    });
    reading_.input.format = Format::adjacency;
    return as_graph_input(
        graph_of_edges(numbered_names(width_, reading_.budget), edges, reading_.budget), reading_);
  }

  Table as_rows() {
    const ReadOptions& options = reading_.options;
    if (sparse_ && height_ == width_ && !options.format && options.kind != InputKind::rows) {
      if (mirrored_ || pattern_) {
        throw InputError(
            "this square Matrix Market file may be a graph or rows of values",
            "give --find cliques or --from adjacency for a graph, and --from mtx for rows");
      }
      reading_.notes.emplace_back("the matrix was read as rows; --from adjacency reads a graph");
    }
    if (skew_) lines_.fail("a skew-symmetric matrix has negative values");
    std::vector<std::tuple<Column, Column, std::uint16_t>> cells;
    for_each_entry([&](Column row, Column column, double value) {
      if (value < 1 || value >= options.domain || value != static_cast<unsigned>(value)) {
        lines_.fail(
            fmt::format("{} is not a value from 0 to {}", value, options.domain - 1),
            "give --domain for more values, or --from adjacency if these are weights of edges");
      }
      make_room(cells, 2, reading_.budget);
      cells.emplace_back(row, column, value);
      if (mirrored_ && row != column) cells.emplace_back(column, row, value);
    });
    std::ranges::sort(cells);

    TableBuilder rows(reading_.budget);
    rows.reserve(height_, cells.size());
    for (std::size_t at = 0; rows.size() < height_; rows.end_row(lines_)) {
      for (Column least = 0; at < cells.size() && std::get<0>(cells[at]) == rows.size(); ++at) {
        const auto [row, column, value] = cells[at];
        if (column < least && pattern_) continue;
        if (column < least)
          throw InputError(fmt::format("row {} has two entries in column {}", row + 1, column + 1));
        rows.add(column, value);
        least = column + 1;
      }
      lines_.spend(8);
    }
    return narrowed(rows.finish(numbered_names(width_, reading_.budget)), reading_);
  }

 private:
  void read_banner() {
    const std::string banner = lower_case(lines_.next_content() ? lines_.line() : "");
    const std::vector<std::string_view> words = first_words(banner, 5);
    if (words.empty() || !words[0].ends_with("%matrixmarket")) {
      lines_.fail("the line %%MatrixMarket is missing",
                  "add it, or give --from edges --header if the lines are edges below their sizes");
    }
    const auto is_among = [&](std::size_t at, std::initializer_list<std::string_view> known) {
      return at < words.size() && std::ranges::count(known, words[at]) != 0;
    };
    sparse_ = is_among(2, {"coordinate"});
    pattern_ = sparse_ && is_among(3, {"pattern"});
    skew_ = is_among(4, {"skew-symmetric"});
    mirrored_ = skew_ || is_among(4, {"symmetric"});
    if (!is_among(1, {"matrix"}) || !(sparse_ || is_among(2, {"array"})) ||
        !(pattern_ || is_among(3, {"integer", "unsigned-integer", "real", "double"})) ||
        !(mirrored_ || is_among(4, {"general"}))) {
      lines_.fail("this kind of Matrix Market file is not read",
                  "give a matrix, as coordinate or array, of pattern, integer or real entries");
    }
  }

  void read_sizes() {
    const auto sizes = numbers_of(lines_.next_content("%") ? lines_.line() : "", 3);
    if (sizes.size() != (sparse_ ? 3 : 2) || (mirrored_ && sizes[0] != sizes[1]))
      lines_.fail("the line of sizes does not suit the kind of matrix");
    lines_.check_height(height_ = sizes[0]);
    lines_.check_width(width_ = sizes[1]);
    promised_ = sparse_      ? sizes[2]
                : !mirrored_ ? height_ * width_
                             : height_ * (skew_ ? height_ - 1 : height_ + 1) / 2;
  }

  Column place(std::string_view word, std::uint64_t most) const {
    const auto number = parse_whole(word);
    if (number && *number >= 1 && *number <= most) return *number - 1;
    lines_.fail(fmt::format("{} is not a place from 1 to {}", excerpt(word), most));
  }

  /// Visits the entries that are not 0.
  template <class Visit>
  void for_each_entry(Visit visit) {
    const Lines at_sizes = lines_;
    std::uint64_t count = 0;
    for (Column row = skew_ ? 1 : 0, column = 0; lines_.next_content("%");) {
      for (std::string_view rest = lines_.line(); !rest.empty(); ++count) {
        if (count == promised_)
          lines_.fail(fmt::format("there are more entries than the {} promised", count));
        if (sparse_) {
          row = place(take_word(rest), height_);
          column = place(take_word(rest), width_);
        }
        const auto value = pattern_ ? 1 : parse_decimal(take_word(rest));
        if (!value || std::isnan(*value) || (sparse_ && !rest.empty()))
          lines_.fail(
              fmt::format("{} is not an entry of this kind of matrix", excerpt(lines_.line())));
        if (*value != 0) visit(row, column, *value);
        if (sparse_ || ++row < height_) continue;
        ++column;
        row = mirrored_ ? column + (skew_ ? 1 : 0) : 0;
      }
    }
    if (count == promised_) return;
    at_sizes.fail(fmt::format("{} entries are promised, but the file has {}", promised_, count),
                  "if the file is whole, correct this line");
  }

  const Reading& reading_;
  Lines lines_;
  bool sparse_ = false, pattern_ = false, mirrored_ = false, skew_ = false;
  std::uint64_t height_ = 0, width_ = 0, promised_ = 0;
};

}  // namespace

Fit fits_mtx(const Clues& clues) {
  return when(
      clues.opening.starts_with("%%matrixmarket") || clues.opening.starts_with("%matrixmarket"),
      Fit::announced);
}

Table read_mtx(const Reading& reading) {
  MarketFile file(reading);
  const bool graph =
      reading.options.kind == InputKind::graph || reading.input.format == Format::adjacency;
  return graph ? file.as_graph() : file.as_rows();
}

}  // namespace polyclone
