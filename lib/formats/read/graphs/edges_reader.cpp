// Reads one edge per line. What stands above the edges is set aside until the end, when their
// number and their vertices tell whether it was a header, the graph's sizes, or an edge.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <set>
#include <tuple>

#include "core/words.hpp"
#include "formats/read/building/items.hpp"
#include "formats/read/graphs/graph_table.hpp"
#include "formats/read/readers.hpp"
#include "formats/read/sheets/layout.hpp"
#include "formats/read/sheets/separators.hpp"

namespace polyclone {
namespace {

constexpr const char* plain_edges =
    "write each edge as two vertices with one separator, and no brackets or arrows";

/// Such as "Source", "node_2" or "ToNodeId".
bool names_an_end(const Field& field, std::initializer_list<std::string_view> stems) {
  std::string name = lower_case(field.text);
  std::erase_if(name, [](char c) { return c == '_' || c == ' ' || c == '.' || c == '-'; });
  for (const std::string_view suffix : {"id", "node", "vertex"}) {
    if (name.size() > suffix.size() && name.ends_with(suffix))
      name.resize(name.size() - suffix.size());
  }
  return std::ranges::count(stems, name) != 0;
}

/// The columns that a header gives to the two ends, if it names both.
std::optional<std::pair<std::size_t, std::size_t>> named_ends(const Record& head) {
  const auto find = [&](std::initializer_list<std::string_view> stems) {
    return static_cast<std::size_t>(
        std::ranges::find_if(head, [&](const Field& field) { return names_an_end(field, stems); }) -
        head.begin());
  };
  const std::size_t from = find({"source", "src", "from", "node1", "vertex1", "id1"});
  const std::size_t to =
      find({"target", "dst", "dest", "destination", "to", "node2", "vertex2", "id2"});
  if (std::max(from, to) == head.size()) return {};
  return std::pair(from, to);
}

/// The one of the first two columns that goes with the third instead, as in "ann knows bob" or
/// "7,ann,bob": those two share no cell, and the third is more like it.
std::optional<std::size_t> partner_of_third(const std::vector<Record>& records) {
  std::array<std::set<std::string_view>, 3> cells;
  for (const Record& record : records) {
    if (extent(record) < 3) return {};
    for (std::size_t at = 0; at < 3; ++at) cells[at].insert(record[at].text);
  }
  const auto shares = [&](std::size_t first, std::size_t second, bool words) {
    return std::ranges::any_of(cells[first], [&](std::string_view cell) {
      return cells[second].contains(cell) && !(words && parse_decimal(cell));
    });
  };
  if (shares(0, 1, false)) return {};
  const bool one_relation = cells[1].size() == 1 && !parse_decimal(*cells[1].begin());
  if (shares(0, 2, !one_relation)) return 0;
  if (shares(1, 2, true)) return 1;
  return {};
}

class EdgesReader {
 public:
  explicit EdgesReader(const Reading& reading)
      : reading_(reading),
        sheet_(reading, Body::edges),
        records_(sheet_.below_head()),
        at_head_(records_.lines()),
        items_(reading) {}

  Table read() {
    if (!read_head()) return graph_of_items(items_, edges_, reading_);
    for (Lines& lines = records_.lines(); !lines.ahead().empty();) {
      const std::string_view stretch = next_stretch(lines);
      if (read_numbers(stretch)) continue;
      const std::size_t after = lines.ahead().size() - stretch.size();
      while (lines.ahead().size() > after && records_.next()) add(records_.record(), lines);
    }
    settle_head();
    if (lone_ > 0)
      reading_.notes.push_back(
          fmt::format("read {} as a vertex without an edge", counted(lone_, "line")));
    if (width_ > 2 && !ends_known_)
      reading_.notes.emplace_back(
          "each line's first two cells were read as an edge, and the rest left aside");
    return graph_of_items(items_, edges_, reading_);
  }

 private:
  /// Sets aside the first record, or the lone numbers before it.
  bool read_head() {
    if (extent(sheet_.head()) > 1) {
      sheet_.restore_corner();
      head_ = sheet_.head();
      choose_ends();
      return true;
    }
    for (bool more = !sheet_.head().empty(); more; more = records_.next_filled()) {
      const Record& record = records_.record();
      if (extent(record) > 1) {
        ends_known_ = false;
        add(record, records_.lines());
        return true;
      }
      if (const auto size = parse_digits(record[0].text); size && sizes_.size() < 2) {
        sizes_.push_back(*size);
      } else if (record[0].text != "sep=") {
        records_.lines().fail(fmt::format("{} is not an edge", excerpt(record[0].text)),
                              "write two vertices on each line, and start a title with #");
      }
    }
    if (const auto& titles = sheet_.frame().titles; !titles.empty())
      titles[0].at.fail(fmt::format("{} is not an edge", excerpt(titles[0].at.line())),
                        plain_edges);
    return !sizes_.empty();
  }

  std::optional<bool> header() const { return sheet_.frame().header.taken; }

  void choose_ends() {
    const ReadOptions& options = reading_.options;
    const auto named = named_ends(head_);
    const bool numbers_rows = head_[0].empty() || (names_an_end(head_[0], {"edge", "weight"}) &&
                                                   std::ranges::all_of(head_, &Field::is_text));
    if (!(options.id + options.item).empty()) {
      std::tie(from_, to_) = chosen_pair(sheet_, options);
    } else if (header() != false && named) {
      std::tie(from_, to_) = *named;
      sheet_.take_header("it names the two ends");
    } else if (header() != false && numbers_rows && extent(head_) > 2) {
      std::tie(from_, to_) = std::pair(1, 2);
      sheet_.take_header("it names a column before the ends");
    } else if (const auto other = partner_of_third(sample(records_, 256))) {
      throw InputError(
          fmt::format("the vertices may stand in the columns {} and 3", *other + 1),
          fmt::format("give --id {} --item 3 if they do, or --id 1 --item 2", *other + 1));
    } else {
      ends_known_ = false;
    }
  }

  /// Reads the lines if they hold small numbers alone, as many as the lines before them.
  bool read_numbers(std::string_view stretch) {
    if (records_.separator() != ' ' || width_ <= std::max(from_, to_)) return false;
    const NumberLines* scanned = items_.scan(stretch);
    if (scanned == nullptr) return false;
    const std::size_t count = scanned->ends.size();
    for (std::size_t line = 0; line < count; ++line) {
      if (scanned->ends[line] != (line + 1) * width_) return false;
    }
    make_room(edges_, count, reading_.budget);
    for (std::size_t line = 0; line < count; ++line) {
      const std::array ends{scanned->numbers[line * width_ + from_],
                            scanned->numbers[line * width_ + to_]};
      items_.note_small(ends);
      edges_.push_back({ends[0], ends[1]});
    }
    records_.lines().skip(stretch.size(), count);
    return true;
  }

  Column vertex(const Field& field, const Lines& lines) {
    const std::string name = item_name(field);
    const auto lacks = [&](std::string_view marks) {
      return name.find_first_of(marks) == std::string::npos;
    };
    if (name.empty() || (words_ == 0 && !edges_.empty() && is_missing(name)))
      lines.fail("an edge lacks a vertex", "fill the cell, or remove the line");
    // A bracket that opens inside a name is no piece of "(a, b)", and under a header none is.
    const bool cut_from_pair = header() != true && lacks("([{") != lacks(")]}") &&
                               (lacks("([{") || name.find_first_of("([{") == 0);
    if (!field.quoted && !is_digits(name) &&
        (cut_from_pair || name.find_first_not_of("-=<>:") == std::string::npos ||
         (records_.separator() != ' ' && !numbers_of(name, 64).empty()))) {
      lines.fail(fmt::format("{} is not a vertex", excerpt(name)), plain_edges);
    }
    words_ += parse_decimal(name) ? 0 : 1;
    return items_.of_name(name, lines);
  }

  void add(const Record& record, const Lines& lines) {
    // Attributes in braces and comments have any number of words.
    std::size_t width = extent(record);
    for (std::size_t at = width; at-- > 1;) {
      const std::string_view text = record[at].quoted ? "" : record[at].text;
      if ((at > 1 && text.starts_with('{')) || text == "#" || text.starts_with("# ")) width = at;
    }
    if (width == 0) return;
    if (width == 1 && from_ == 0) {
      vertex(record[0], lines);
      ++lone_;
      return;
    }
    if (width <= std::max(from_, to_))
      lines.fail("an edge lacks a vertex", "fill the cell, or remove the line");
    if (width_ == 0) width_ = width;
    if (width != width_ &&
        (records_.separator() == ' ' || (header() != true && record.size() != head_.size()))) {
      lines.fail(fmt::format("this line has {}, and an edge before it has {}",
                             counted(width, "cell"), width_),
                 fmt::format("give {}--from adjlist if each line is a vertex and its neighbours",
                             &record == &head_ ? "--header if it is a title, or " : ""));
    }
    make_room(edges_, 1, reading_.budget);
    edges_.push_back({vertex(record[from_], lines), vertex(record[to_], lines)});
  }

  /// The number of vertices, if these are that and the number of edges.
  std::optional<std::uint64_t> vertices_among(const std::vector<std::uint64_t>& sizes) const {
    if (words_ > 0 || sizes.empty() || (sizes.size() == 3 && sizes[0] != sizes[1])) return {};
    Column largest = 0;
    for (const auto [from, to] : edges_) largest = std::max({largest, from, to});
    const auto counts_edges = [&](std::uint64_t size) {
      return size == edges_.size() || 2 * size == edges_.size();
    };
    if (largest <= sizes[0] && (sizes.size() == 1 || counts_edges(sizes.back()))) return sizes[0];
    if (sizes.size() == 2 && sizes[0] > sizes[1] && largest <= sizes[1] &&
        sizes[0] == edges_.size())
      return sizes[1];
    return {};
  }

  void take_sizes(std::optional<std::uint64_t> vertices) {
    if (!vertices) return;
    at_head_.check_width(*vertices);
    const std::uint64_t first = items_.has("0") ? 0 : 1;
    if (first == 0 && items_.has(std::to_string(*vertices))) return;
    for (std::uint64_t each = first; each < first + *vertices; ++each)
      items_.of_name(std::to_string(each), at_head_);
    reading_.notes.push_back(fmt::format("the sizes above the edges give the vertices {} to {}",
                                         first, first + *vertices - 1));
  }

  void settle_lone_numbers() {
    const auto vertices = vertices_among(sizes_);
    if (header() == false) {
      for (const std::uint64_t each : sizes_) items_.of_name(std::to_string(each), at_head_);
    } else if (header() == true || (vertices && sizes_.size() == 2)) {
      const bool counts_edges = sizes_.size() == 1 && sizes_[0] == edges_.size();
      take_sizes(counts_edges ? std::nullopt : vertices);
    } else {
      at_head_.fail("this line may be a size of the graph",
                    "give --header if it is, and --no-header if it is a vertex");
    }
  }

  void settle_head() {
    if (head_.empty()) return settle_lone_numbers();
    std::vector<std::uint64_t> numbers;
    for (std::size_t at = 0; at < extent(head_); ++at) {
      if (const auto number = parse_digits(head_[at].text)) numbers.push_back(*number);
    }
    const bool numeric = numbers.size() == extent(head_) && numbers.size() <= 3;
    const auto vertices =
        numeric && !edges_.empty() && numbers.back() > 0 ? vertices_among(numbers) : std::nullopt;
    if (header() != false && vertices) {
      if (!header() && numbers.size() == width_)
        at_head_.fail("this line may be the numbers of vertices and edges", header_or_edge);
      return take_sizes(vertices);
    }
    sheet_.find_header(signs());
    sheet_.tell_header();
    if (header() == false) add(head_, at_head_);
  }

  EdgeSigns signs() const {
    const auto is_new = [&](std::size_t at) {
      return at < head_.size() && !parse_decimal(head_[at].text) &&
             !items_.has(item_name(head_[at]));
    };
    const auto most_recur = [this] {
      std::vector<Column> ends;
      for (const auto [from, to] : edges_) ends.insert(ends.end(), {from, to});
      std::ranges::sort(ends);
      return ends.size() - std::ranges::unique(ends).size() <= edges_.size();
    };
    return {.new_ends = !edges_.empty() && is_new(from_) && is_new(to_),
            .numbered = words_ == 0,
            .spaced = records_.separator() == ' ',
            .counts_columns = edges_.size() > 1 && head_.size() > 1 && head_[0].text == "0" &&
                              head_[1].text == "1" && !(items_.has("0") && items_.has("1")),
            .most_recur = most_recur};
  }

  const Reading& reading_;
  Sheet sheet_;
  Records records_;
  Lines at_head_;
  Items items_;
  Record head_;
  std::vector<std::uint64_t> sizes_;
  std::vector<GraphEdge> edges_;
  std::size_t from_ = 0, to_ = 1, width_ = 0, lone_ = 0, words_ = 0;
  bool ends_known_ = true;
};

}  // namespace

Fit fits_edges(const Clues& clues) {
  const InputKind kind = clues.reading.options.kind;
  if (kind != InputKind::hypergraph) return when(kind == InputKind::graph, Fit::possible);
  const auto head = sample(cut_records(clues.reading, Body::edges), 1);
  return when(!head.empty() && named_ends(head[0]) && clues.reading.options.header != false,
              Fit::certain);
}

Table read_edges(const Reading& reading) { return EdgesReader(reading).read(); }

bool may_have_graph_sizes(const Clues& clues) {
  if (clues.is_dat() || clues.reading.options.kind == InputKind::graph || clues.lines.size() < 6)
    return false;
  const auto numbers_in = [](std::string_view line) {
    std::string spaced(line.substr(0, 64));
    std::ranges::replace(spaced, ',', ' ');
    return numbers_of(spaced, 3);
  };
  std::vector<std::uint64_t> sizes = numbers_in(clues.line(0));
  const bool two_lines = sizes.size() == 1 && numbers_in(clues.line(1)).size() == 1;
  if (two_lines) sizes.push_back(numbers_in(clues.line(1))[0]);
  if (sizes.size() < 2 || (sizes.size() == 3 && sizes[0] != sizes[1])) return false;
  Lines lines(clues.reading);
  for (int skipped = two_lines ? 0 : 1; skipped < 2; ++skipped) lines.next_content("#%");
  std::size_t edges = 0;
  for (; lines.next_content("#%"); ++edges) {
    const auto ends = numbers_in(lines.line());
    if (ends.size() != 2 || std::max(ends[0], ends[1]) > sizes[0] || edges > 2 * sizes.back())
      return false;
  }
  return edges == sizes.back() || edges == 2 * sizes.back();
}

}  // namespace polyclone
