#include "record.hpp"

#include <cmath>

namespace polyclone::best_clique {

Record::Record(const Graph& graph, Sink& sink, std::function<void()> on_better)
    : sink_(sink), on_better_(std::move(on_better)), walk_(graph) {
  for (sink.poll(walk_.step()); walk_.weight() > weight_; sink.poll(walk_.step())) {
    clique_ = copy_of(walk_.clique());
    weight_ = walk_.weight();
  }
}

void Record::offer(ConstBits clique, Weight weight) {
  if (weight <= weight_) return;
  assign(clique_, clique);
  weight_ = weight;
  on_better_();
}

void Record::walk_until(std::uint64_t work) {
  while (walked_ < work) {
    const std::size_t step = walk_.step();
    walked_ += step;
    sink_.poll(step);
    offer(walk_.clique(), walk_.weight());
  }
}

void Record::take_turn() {
  // As long as the search at first, and a thirtieth of it in the end.
  const auto root = static_cast<std::uint64_t>(std::sqrt(static_cast<double>(searched_)));
  walk_until(std::min(searched_, 150 * root + searched_ / 32));
  next_walk_ = searched_ + searched_ / 8;
}

}  // namespace polyclone::best_clique
