#include "formats/read/weights/vertex_weights.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/words.hpp"

namespace polyclone {

void VertexWeights::add(std::size_t vertex, std::string_view number, const Lines& lines) {
  reading_.input.has_weights = true;
  if (reading_.options.weights) list_.add(std::to_string(vertex), number, lines.number());
}

void VertexWeights::add_node_line(std::string_view rest, std::size_t vertices, const Lines& lines) {
  const std::string_view word = take_word(rest);
  const std::uint64_t vertex = parse_digits(word).value_or(0);
  if (reading_.options.weights && (vertex < 1 || vertex > vertices))
    lines.fail("there is no vertex " + excerpt(word),
               fmt::format("number them from 1 to {}", vertices));
  add(vertex, trimmed(rest), lines);
}

void VertexWeights::give(std::span<const Column> vertices) {
  if (list_.empty()) return;
  std::vector<std::string> names;
  names.reserve(vertices.size());
  for (const Column vertex : vertices) names.push_back(std::to_string(vertex + 1));
  give(names);
}

void VertexWeights::give(std::span<const std::string> names) {
  if (list_.empty()) return;
  const auto bare = std::ranges::find_if(names, [&](const auto& name) { return !list_.has(name); });
  if (bare != names.end()) {
    reading_.notes.push_back(
        fmt::format("a vertex without an n line, such as {}, weighs 1", *bare));
    list_.add_rest("1", 0);
  }
  reading_.input.weights = list_.of(names, {});
}

}  // namespace polyclone
