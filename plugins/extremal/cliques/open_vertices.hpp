// A node of the search for independent sets, kept by counters. A change costs the conflicts of the
// vertices that it touches, and so does taking it back.
#pragma once

#include <array>

#include "pairs.hpp"

namespace polyclone::cliques {

/// The vertices that are neither chosen nor in conflict with a chosen one. An answer must take one
/// of the options of each: the candidates among itself and its conflicts.
class OpenVertices {
 public:
  /// Those with a loop are never open.
  explicit OpenVertices(const ConflictGraph& graph);

  std::size_t width() const { return vertices_.size(); }
  std::span<const Index> conflicts(Index vertex) const { return graph_.conflicts[vertex]; }
  bool is_open(Index vertex) const { return vertices_[vertex].state != closed; }
  bool is_candidate(Index vertex) const { return vertices_[vertex].state == candidate; }
  /// A repeated edge counts each time.
  Index options(Index vertex) const { return vertices_[vertex].options; }

  std::size_t size() const { return sizes_[candidate] + sizes_[excluded]; }
  std::size_t candidates() const { return sizes_[candidate]; }
  /// The total length of the open vertices' lists.
  std::size_t entries() const { return entries_; }

  /// One with a single option or none, if there is such. Else an excluded one goes first, since
  /// only those lead to dead ends, which must be met before unrelated choices pile up.
  Index pivot() const;

  /// The candidates, then the excluded, each by rising options.
  void list(std::vector<Index>& vertices) const;

  /// Each needs a candidate.
  void choose(Index vertex);
  void exclude(Index vertex) { change(vertex, excluded); }

  std::size_t mark() const { return trail_.size(); }
  void restore(std::size_t mark);

  /// The entries visited since the last call.
  std::size_t take_work() { return std::exchange(work_, 0); }

 private:
  enum State : Index { candidate, excluded, closed };

  /// Those of one state and as many options are a linked list.
  struct Vertex {
    State state = closed;
    Index options = 0, previous = no_index, next = no_index;
  };
  struct Change {
    Index vertex;
    State before;
  };

  void change(Index vertex, State state);
  void set_state(Index vertex, State state);
  void link(Index vertex);
  void unlink(Index vertex);

  const ConflictGraph& graph_;
  std::vector<Vertex> vertices_;
  /// By number of options, and by open state.
  std::vector<std::array<Index, 2>> heads_;
  std::array<std::size_t, 3> sizes_{};
  std::size_t entries_ = 0, work_ = 0;
  std::vector<Change> trail_;
};

}  // namespace polyclone::cliques
