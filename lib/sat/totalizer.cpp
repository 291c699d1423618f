#include "sat/totalizer.hpp"

#include <array>

namespace polyclone {

Totalizer::Totalizer(std::span<const int> inputs) {
  if (!inputs.empty()) plant(inputs);
}

std::size_t Totalizer::plant(std::span<const int> inputs) {
  Node node{inputs.size()};
  if (inputs.size() == 1) {
    node.more_than.push_back(inputs[0]);
  } else {
    node.left = plant(inputs.first(inputs.size() / 2));
    node.right = plant(inputs.subspan(inputs.size() / 2));
  }
  nodes_.push_back(std::move(node));
  return nodes_.size() - 1;
}

int Totalizer::more_than(std::size_t count, Sat& sat, Sink& sink) {
  extend(nodes_.back(), count + 1, sat, sink);
  return nodes_.back().more_than[count];
}

void Totalizer::extend(Node& node, std::size_t outputs, Sat& sat, Sink& sink) {
  constexpr std::size_t work_per_clause = 25;
  outputs = std::min(outputs, node.inputs);
  if (node.more_than.size() >= outputs) return;
  extend(nodes_[node.left], outputs, sat, sink);
  extend(nodes_[node.right], outputs, sat, sink);
  const std::vector<int>&left = nodes_[node.left].more_than, &right = nodes_[node.right].more_than;
  for (std::size_t count = node.more_than.size(); count < outputs; ++count) {
    const int output = sat.fresh();
    if (count < left.size()) sat.add(std::array{-left[count], output});
    if (count < right.size()) sat.add(std::array{-right[count], output});
    const std::size_t begin = count - std::min(count, right.size());
    const std::size_t end = std::min(count, left.size());
    for (std::size_t at = begin; at < end; ++at)
      sat.add(std::array{-left[at], -right[count - 1 - at], output});
    node.more_than.push_back(output);
    sink.poll(work_per_clause * (end + 2 - begin));
  }
}

}  // namespace polyclone
