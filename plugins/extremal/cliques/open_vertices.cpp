#include "open_vertices.hpp"

namespace polyclone::cliques {

OpenVertices::OpenVertices(const ConflictGraph& graph)
    : graph_(graph), vertices_(graph.conflicts.size()) {
  std::size_t longest = 0;
  for (Index vertex = 0; vertex < width(); ++vertex)
    longest = std::max(longest, conflicts(vertex).size());
  heads_.assign(longest + 2, {no_index, no_index});
  for (Index vertex = width(); vertex-- > 0;) {
    vertices_[vertex] = {candidate, static_cast<Index>(conflicts(vertex).size() + 1)};
    link(vertex);
  }
  sizes_[candidate] = width();
  entries_ = graph.conflicts.items().size();
  for (const Index vertex : ones(graph.loops)) set_state(vertex, closed);
}

Index OpenVertices::pivot() const {
  if (size() == 0) return no_index;
  for (const Index forced : {heads_[0][excluded], heads_[1][excluded], heads_[1][candidate]}) {
    if (forced != no_index) return forced;
  }
  const State state = sizes_[excluded] != 0 ? excluded : candidate;
  std::size_t fewest = 2;
  while (heads_[fewest][state] == no_index) ++fewest;
  return heads_[fewest][state];
}

void OpenVertices::list(std::vector<Index>& vertices) const {
  vertices.clear();
  for (const State state : {candidate, excluded}) {
    const std::size_t end = vertices.size() + sizes_[state];
    for (std::size_t options = 0; vertices.size() < end; ++options) {
      for (Index at = heads_[options][state]; at != no_index; at = vertices_[at].next)
        vertices.push_back(at);
    }
  }
}

void OpenVertices::choose(Index vertex) {
  // It goes last, when its conflicts are closed and need no new count.
  for (const Index other : conflicts(vertex)) {
    if (is_open(other)) change(other, closed);
  }
  change(vertex, closed);
}

void OpenVertices::restore(std::size_t mark) {
  for (; trail_.size() > mark; trail_.pop_back())
    set_state(trail_.back().vertex, trail_.back().before);
}

void OpenVertices::change(Index vertex, State state) {
  trail_.push_back({vertex, vertices_[vertex].state});
  set_state(vertex, state);
}

/// A closed vertex keeps its count, which is right again when the trail reopens it.
void OpenVertices::set_state(Index vertex, State state) {
  const std::span<const Index> others = conflicts(vertex);
  Vertex& changed = vertices_[vertex];
  if (changed.state != closed) unlink(vertex), entries_ -= others.size();
  const int gain = (state == candidate ? 1 : 0) - (changed.state == candidate ? 1 : 0);
  --sizes_[std::exchange(changed.state, state)];
  ++sizes_[state];
  changed.options += gain;
  if (state != closed) link(vertex), entries_ += others.size();

  work_ += 1 + others.size();
  if (gain == 0) return;
  for (const Index other : others) {
    if (!is_open(other)) continue;
    unlink(other);
    vertices_[other].options += gain;
    link(other);
  }
}

inline void OpenVertices::link(Index vertex) {
  Vertex& linked = vertices_[vertex];
  linked.previous = no_index;
  linked.next = std::exchange(heads_[linked.options][linked.state], vertex);
  if (linked.next != no_index) vertices_[linked.next].previous = vertex;
}

inline void OpenVertices::unlink(Index vertex) {
  const auto [state, options, previous, next] = vertices_[vertex];
  (previous == no_index ? heads_[options][state] : vertices_[previous].next) = next;
  if (next != no_index) vertices_[next].previous = previous;
}

}  // namespace polyclone::cliques
