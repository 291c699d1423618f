#include "tabu.hpp"

#include <utility>

namespace polyclone::best_clique {

TabuWalk::TabuWalk(const Graph& graph)
    : graph_(graph),
      clique_(empty_row(graph.size())),
      gains_(graph.weights),
      free_from_(graph.size()),
      ties_(graph.size()) {}

std::size_t TabuWalk::step() {
  constexpr std::uint64_t steps_per_jump = 128, least_wait = 4, wait_spread = 8;
  // A random vertex now and then gets the walk out of a cycle.
  const Index vertex = ++steps_ % steps_per_jump == 0 ? random_() % graph_.size() : best_move();
  if (vertex != no_index && !test(clique_, vertex)) {
    for (std::size_t at = 0; at < clique_.size(); ++at) {
      for (const Index offset : ones(clique_[at] & graph_.conflicts[vertex][at])) {
        toggle_member(at * word_bits + offset);
        free_from_[at * word_bits + offset] = steps_ + least_wait + random_() % wait_spread;
      }
    }
    toggle_member(vertex);
    free_from_[vertex] = UINT64_MAX;
  }
  return 8 + (graph_.size() + std::exchange(visits_, 0)) / 10;
}

Index TabuWalk::best_move() {
  Weight most = INT64_MIN;
  std::size_t ties = 0;
  for (Index vertex = 0; vertex < gains_.size(); ++vertex) {
    if (gains_[vertex] < most || free_from_[vertex] > steps_) continue;
    if (gains_[vertex] > most) most = gains_[vertex], ties = 0;
    ties_[ties++] = vertex;
  }
  return ties == 0 ? no_index : ties_[random_() % ties];
}

void TabuWalk::toggle_member(Index vertex) {
  flip(clique_, vertex);
  const Weight change = test(clique_, vertex) ? graph_.weights[vertex] : -graph_.weights[vertex];
  weight_ += change;
  std::size_t visits = 0;
  for (const Index rival : ones(graph_.conflicts[vertex])) gains_[rival] -= change, ++visits;
  visits_ += visits;
}

}  // namespace polyclone::best_clique
