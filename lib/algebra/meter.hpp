#pragma once

#include <limits>

#include "solver/sink.hpp"

namespace polyclone {

/// Counts work in the units of `Sink::poll`, for code that runs both inside a search and before
/// one. The count is the same on every machine, so a bound on it gives the same verdict on all.
class Meter {
 public:
  /// Thrown when the allowance is used up.
  struct Spent {};

  explicit Meter(Sink& sink) : budget_(sink.budget()), sink_(&sink) {}
  explicit Meter(const Budget& budget,
                 std::size_t allowance = std::numeric_limits<std::size_t>::max())
      : budget_(budget), allowance_(allowance) {}

  const Budget& budget() const { return budget_; }

  void poll(std::size_t work) {
    if (sink_ != nullptr) return sink_->poll(work);
    spent_ += work;
    if (spent_ > allowance_) throw Spent{};
    if (spent_ < next_check_) return;
    next_check_ = spent_ + work_per_check;
    budget_.check();
  }

  /// Reports one pass over each of some vectors.
  void poll_vectors(std::size_t count, std::size_t width) { poll(count * (1 + width / 32)); }

 private:
  static constexpr std::size_t work_per_check = 1 << 14;

  const Budget& budget_;
  Sink* sink_ = nullptr;
  std::size_t allowance_ = 0, spent_ = 0, next_check_ = 0;
};

}  // namespace polyclone
