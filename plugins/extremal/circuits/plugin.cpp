// The minimal solutions of a GF(2) system are the sets of independent columns of its check matrix
// that sum to the right side. The maximal ones are the complements of the minimal solutions of the
// complemented system, which has the same checks.
#include "plugin.hpp"

#include "codes/sparse_words.hpp"
#include "sized.hpp"
#include "targets/affine.hpp"

namespace polyclone::circuits {
namespace {

Coset coset_of(const AffineSystem& system, Goal goal, const Budget& budget) {
  // Each search works on two copies.
  budget.require(3 * BitMatrix::bytes_for(system.width, system.width - system.pivots.size()),
                 "the check matrix");
  Coset coset{equations_of(system, budget).left.to_matrix(budget), dependent_variables(system),
              system.offset, goal.proper, goal.question == Question::minimal};
  if (!coset.value) complement(coset.offset, system.width);
  return coset;
}

class CircuitSearch final : public Search {
 public:
  explicit CircuitSearch(const Job& job)
      : system_(std::get<AffineSystem>(job.target)),
        goal_(job.goal),
        weights_(job.measure),
        first_bounds_(job.bounds),
        coset_(coset_of(system_, job.goal, job.budget)) {}

  void list(const Assignment& fixed, Sink& sink) const override {
    sink.set_complemented(!coset_.value);
    if (const WeightWindow window(weights_, coset_.value, sink.bounds()); window.binds())
      return list_within(system_, goal_, coset_, fixed, window, sink);
    simd::dispatch([&]<simd::Level level> { list_supports<level>(coset_, fixed, nullptr, sink); });
  }

  Split split(const Assignment& fixed, const Budget& budget) const override {
    if (codes::SparseWords::stays_whole(system_, {weights_, coset_.value, first_bounds_}))
      return {};
    return simd::dispatch(
        [&]<simd::Level level> { return split_supports<level>(coset_, fixed, budget); });
  }

 private:
  const AffineSystem& system_;
  Goal goal_;
  Measure weights_;
  Bounds first_bounds_;
  Coset coset_;
};

/// For long codes with few words. It needs no check matrix.
class ScanSearch final : public Search {
 public:
  explicit ScanSearch(const Job& job)
      : system_(std::get<AffineSystem>(job.target)), goal_(job.goal), weights_(job.measure) {}

  /// Whether there are fewer solutions than the check matrix would have entries.
  static bool suits(const AffineSystem& system) {
    const std::size_t rank = system.basis.size();
    return system.width > word_bits && rank < word_bits && bit(rank) / system.width <= system.width;
  }

  void list(const Assignment& fixed, Sink& sink) const override {
    std::optional<AffineSystem> sets = restricted(system_, fixed, sink.budget());
    if (!sets) return;
    const bool maximal = goal_.question == Question::maximal;
    sink.set_complemented(maximal);
    if (const WeightWindow window = codes::lighter_side(weights_, sink.bounds()); window.binds()) {
      codes::LightWords words(*sets, window, sink.budget());
      return list_among(words, system_, goal_, weights_, 0, sink);
    }
    if (maximal) complement(sets->offset, system_.width);
    Arena arena;
    simd::dispatch([&]<simd::Level level> {
      scan_supports<level>(*sets, system_.basis, goal_.proper, arena, sink);
    });
  }

  Split split(const Assignment& fixed, const Budget& budget) const override {
    constexpr std::size_t worth_cutting = 4;
    const std::optional<AffineSystem> rest = restricted(system_, fixed, budget);
    if (!rest || rest->pivots.size() < worth_cutting) return {};
    const double half = Split::doubled(rest->pivots.size() - 1);
    return {{Literal(rest->pivots[0], true)}, {half, half}};
  }

 private:
  const AffineSystem& system_;
  Goal goal_;
  Measure weights_;
};

std::unique_ptr<Search> search_for(const Job& job) {
  if (ScanSearch::suits(std::get<AffineSystem>(job.target))) {
    return std::make_unique<ScanSearch>(job);
  }
  return std::make_unique<CircuitSearch>(job);
}

}  // namespace

double expected_supports(std::size_t columns, std::size_t rank, std::size_t checks) {
  // Each check halves the count. Halving on the way keeps it within range.
  double total = 1, of_size = 1;
  for (std::size_t size = 0; size < std::min(rank, columns) && total < Split::heaviest; ++size) {
    of_size *= static_cast<double>(columns - size) / static_cast<double>(size + 1);
    total += of_size;
    for (; checks > 0 && total > 1; --checks) total /= 2, of_size /= 2;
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
      .obeys = obeys_measure,
      .cuttable = true,
      .search = circuits::search_for,
  };
}
