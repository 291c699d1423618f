// The minimal solutions of a GF(2) system are the sets of independent columns of its check matrix
// that sum to the right side. The maximal ones are the complements of the minimal solutions of the
// complemented system, which has the same checks.
#include "plugin.hpp"

#include "coset.hpp"
#include "targets/affine.hpp"

namespace polyclone::circuits {
namespace {

Coset coset_of(const AffineSystem& system, Goal goal, const Budget& budget) {
  // Each search works on two copies.
  budget.require(3 * BitMatrix::bytes_for(system.width, system.width - system.pivots.size()),
                 "the check matrix");
  BitRow dependent = full_row(system.width);
  for (const Index pivot : system.pivots) reset(dependent, pivot);
  Coset coset{equations_of(system, budget).left.to_matrix(budget), indices_of(dependent),
              system.offset, goal.proper, goal.question == Question::minimal};
  if (!coset.value) complement(coset.offset, system.width);
  return coset;
}

class CircuitSearch final : public Search {
 public:
  explicit CircuitSearch(const Task& task)
      : coset_(coset_of(std::get<AffineSystem>(task.target), task.goal, task.budget)) {}

  void list(const Assignment& fixed, Sink& sink) const override {
    sink.set_complemented(!coset_.value);
    const std::size_t depth = sink.depth();
    simd::dispatch([&]<simd::Level level> { list_supports<level>(coset_, fixed, sink); });
    sink.pop_to(depth);
  }

  Split split(const Assignment& fixed) const override {
    return simd::dispatch([&]<simd::Level level> { return split_supports<level>(coset_, fixed); });
  }

 private:
  Coset coset_;
};

}  // namespace

double expected_supports(std::size_t columns, std::size_t rank, std::size_t checks) {
  constexpr double heaviest = 1e200;
  // Each check halves the count. Halving on the way keeps it within range.
  double total = 1, of_size = 1;
  const auto halve_down_to = [&](double bound) {
    for (; checks > 0 && total > bound; --checks) total /= 2, of_size /= 2;
  };
  for (std::size_t size = 0; size < std::min(rank, columns) && total < heaviest; ++size) {
    of_size *= static_cast<double>(columns - size) / static_cast<double>(size + 1);
    total += of_size;
    halve_down_to(1);
  }
  return total;
}

}  // namespace polyclone::circuits

polyclone::Solver polyclone::circuits_solver() {
  return {
      .name = "circuits",
      .summary = "grows an independent support by mending a violated parity check",
      .guarantee = "polynomial space; no bound on the delay",
      .targets = {TargetKind::affine_system},
      .questions = {Question::minimal, Question::maximal},
      .cuttable = true,
      .search = [](const Task& task) { return std::make_unique<circuits::CircuitSearch>(task); },
  };
}
