// Reads graphs that have a line for each vertex: METIS files, and adjacency lists as networkx
// writes them.
#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <utility>

#include "core/words.hpp"
#include "formats/read/building/items.hpp"
#include "formats/read/building/selection.hpp"
#include "formats/read/graphs/graph_table.hpp"
#include "formats/read/readers.hpp"
#include "formats/read/weights/vertex_weights.hpp"

namespace polyclone {
namespace {

constexpr const char* other_graph_formats =
    "if this is no METIS file, give --from edges, --from adjlist or --from sets";

/// The header has the numbers of vertices and edges, then three digits that say whether there are
/// sizes and weights of vertices and weights of edges, then how many weights a vertex has.
Table metis_graph(const Reading& reading, VertexWeights* own = nullptr) {
  Lines lines(reading);
  auto header = numbers_of(lines.next_content("%#") ? lines.line() : "", 4);
  if (header.size() == 2) header.push_back(0);
  if (header.size() < 3 || header[2] > 111 || header[2] % 10 > 1 || header[2] / 10 % 10 > 1)
    lines.fail("this is not the header of a METIS graph", other_graph_formats);
  const Lines at_header = lines;
  const std::uint64_t vertices = header[0], code = header[2];
  lines.check_width(vertices);
  const std::uint64_t weights =
      header.size() == 4 ? std::clamp<std::uint64_t>(header[3], 1, 1 << 20) : 1;
  const std::uint64_t before = code / 100 + code / 10 % 10 * weights;
  if (own != nullptr && reading.options.weights && before > code / 100 + 1)
    lines.fail(fmt::format("each vertex has {} weights", weights), "give a file with one of them");

  std::vector<GraphEdge> edges;
  std::size_t rising = 0, falling = 0;
  Column vertex = 0;
  while (lines.next()) {
    std::string_view rest = lines.line();
    if (rest.starts_with('%') || (rest.empty() && vertex == vertices)) continue;
    if (vertex == vertices)
      lines.fail(fmt::format("there are more lines than the {} vertices", vertices),
                 other_graph_formats);
    for (std::uint64_t skipped = 0; skipped < before; ++skipped) {
      const std::string_view number = take_word(rest);
      if (!parse_decimal(number)) lines.fail("a vertex lacks its weight", other_graph_formats);
      if (own != nullptr && skipped == code / 100) own->add(vertex + 1, number, lines);
    }
    while (!rest.empty()) {
      const std::string_view word = take_word(rest);
      const std::uint64_t other = parse_digits(word).value_or(0);
      if (other < 1 || other > vertices || (code % 10 == 1 && !parse_decimal(take_word(rest)))) {
        lines.fail(fmt::format("{} is not a neighbour from 1 to {}{}", excerpt(word), vertices,
                               code % 10 == 1 ? ", with a weight" : ""),
                   other_graph_formats);
      }
      make_room(edges, 1, reading.budget);
      edges.push_back({vertex, static_cast<Column>(other - 1)});
      rising += other - 1 > vertex;
      falling += other - 1 < vertex;
    }
    ++vertex;
  }
  if (own != nullptr && reading.options.weights && before > code / 100 && vertex < vertices)
    at_header.fail(fmt::format("vertex {} has no line, and so no weight", vertex + 1));
  // Editors trim the blank lines of last vertices that have no neighbours, so edges are counted.
  const std::size_t loops = edges.size() - rising - falling;
  Table graph = graph_of_edges(numbered_names(vertices, reading.budget), edges, reading.budget);
  const bool as_promised = rising == header[1] || rising + loops == header[1];
  if (!as_promised || rising != falling || graph.size() - vertices != rising) {
    at_header.fail(
        fmt::format("the lines do not give {} once from each end", counted(header[1], "edge")),
        other_graph_formats);
  }
  return graph;
}

bool has_vertex_and_colon(std::string_view line) { return first_words(line, 1)[0].ends_with(':'); }

/// Whether each line starts with a vertex of its own, which its neighbours list in turn. Edges with
/// weights may have lines of the same length, but their third cells do not answer.
bool list_each_other(const std::vector<std::string_view>& lines) {
  std::map<std::string_view, std::vector<std::string_view>> lists;
  for (const std::string_view line : lines) {
    const std::vector<std::string_view> words = first_words(line, 1 << 10);
    if (!are_distinct(words) || !lists.emplace(words[0], words).second) return false;
  }
  bool answered = false;
  for (const auto& [vertex, words] : lists) {
    for (std::size_t at = 1; at < words.size(); ++at) {
      const auto other = lists.find(words[at]);
      if (other == lists.end()) continue;
      if (std::ranges::count(other->second, vertex) == 0) return false;
      answered |= at > 1;
    }
  }
  return answered;
}

}  // namespace

/// Each edge stands at both of its ends, which other lines of numbers do not do by chance.
Fit fits_metis(const Clues& clues) {
  const auto header = numbers_of(clues.line(0), 4);
  if (clues.has_extension(".metis") && (header.size() >= 2 || clues.lines.empty()))
    return Fit::named;
  const bool expected =
      clues.reading.options.kind == InputKind::graph || clues.has_extension(".graph .metis");
  const std::string_view text = clues.reading.text;
  if (header.size() < 2 || header[0] > text.size() || header[1] > text.size() / 4) return Fit::no;
  if (!expected && header[1] < 4) return Fit::no;
  // Without edges, only a line for each vertex tells the header from an edge.
  if (header[1] == 0 &&
      std::cmp_less_equal(std::ranges::count(text, '\n'), std::max<std::uint64_t>(header[0], 1)))
    return Fit::no;
  return when(
      succeeds(clues.reading, [](const Reading& trial) { return metis_graph(trial).width() > 0; }),
      Fit::announced);
}

bool may_be_damaged_metis(const Clues& clues) {
  const auto header = numbers_of(clues.line(0), 4);
  if (!clues.has_extension(".graph") || header.size() < 2) return false;
  std::uint64_t filled = 0;
  for (Lines lines(clues.reading); lines.next_content("%#");) {
    if (filled++ > header[0]) return false;
  }
  return true;
}

Table read_metis(const Reading& reading) {
  VertexWeights weights(reading);
  Table graph = as_graph_input(metis_graph(reading, &weights), reading);
  weights.give(graph.names());
  return graph;
}

Fit fits_adjlist(const Clues& clues) {
  return when(
      clues.reading.options.kind == InputKind::graph && !clues.lines.empty() &&
          (std::ranges::all_of(clues.lines, has_vertex_and_colon) || list_each_other(clues.lines)),
      Fit::plain);
}

Table read_adjlist(const Reading& reading) {
  constexpr std::string_view gaps = " \t,;[]{}";
  Items items(reading);
  std::vector<GraphEdge> edges;
  for (Lines lines(reading); lines.next_content("#%");) {
    std::string_view rest = lines.line().substr(0, lines.line().find(" #"));
    std::optional<Column> vertex;
    while (!rest.empty()) {
      std::string_view name = rest.substr(0, rest.find_first_of(gaps));
      rest.remove_prefix(std::min(rest.size(), name.size() + 1));
      if (!vertex || name == ":") name.remove_suffix(name.ends_with(':') ? 1 : 0);
      if (name.empty()) continue;
      const Column column = items.of_name(without_zero_fraction(name), lines);
      make_room(edges, 1, reading.budget);
      if (vertex) edges.push_back({*vertex, column});
      vertex = vertex.value_or(column);
    }
  }
  return graph_of_items(items, edges, reading);
}

}  // namespace polyclone
