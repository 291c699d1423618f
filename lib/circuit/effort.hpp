#pragma once

#include "solver/sink.hpp"

namespace polyclone::nnf {

/// A lower bound on a running count. Each finished branch on the stack adds its models, times the
/// factors known beside it. A factor not yet known is taken as 1.
struct Progress {
  double on_stack = 0;
  double best = 0;
  /// A sweep accounts for no model until it ends, and is only begun where it is cheap.
  bool sweeping = false;

  void add(double models, double scale) {
    if (models == 0) return;  // the scale may be infinite
    on_stack += models * scale;
    best = std::max(best, on_stack);
  }
};

/// The work of one call. It is reported to the sink, and tells the cache what a count has cost.
class Effort {
 public:
  Effort(Sink& sink, Progress& progress) : sink_(sink), progress_(progress) {}

  void spend(std::size_t work) {
    spent_ += work;
    sink_.poll(work);
  }
  std::uint64_t spent() const { return spent_; }

  Sink& sink() const { return sink_; }
  const Budget& budget() const { return sink_.budget(); }
  Progress& progress() const { return progress_; }

 private:
  Sink& sink_;
  Progress& progress_;
  std::uint64_t spent_ = 0;
};

}  // namespace polyclone::nnf
