// Short circuits are found fastest by mending checks if those are sparse, and by information sets
// if not. So the search on checks goes first, for one weight after another. Its work shows how it
// grows, and the information sets, whose cost is known, take over if they are cheaper.
// Where the system has kept sparse checks, a search on those goes before both.
#include "sized.hpp"

#include <utility>

#include "codes/sparse_words.hpp"
#include "targets/affine.hpp"

namespace polyclone::circuits {
namespace {

/// In the units of `Sink::poll`.
constexpr double negligible = 1 << 11, patience = 1 << 23, rank_test = 20;

/// Emits the models that are answers and whose supports weigh `least` or more.
codes::VisitWord answers_among(const AffineSystem& system, Goal goal, const Measure& weights,
                               Weight least, Arena& arena, Sink& sink) {
  return [&, goal, least, support = affine_point(empty_row(system.width), system.width),
          cycles = BitMatrix(system.width)](ConstBits model) mutable {
    assign(support.offset, model);
    if (goal.question == Question::maximal) complement(support.offset, system.width);
    if (least > 0 && weights.of(support.offset) < least) return;
    // A cycle within the support is a sum of the rows whose pivots are.
    cycles.resize(0);
    for (std::size_t row = 0; row < system.pivots.size(); ++row) {
      if (test(support.offset, system.pivots[row])) assign(cycles.add_row(), system.basis[row]);
    }
    simd::dispatch([&]<simd::Level level> {
      scan_supports<level>(support, cycles, goal.proper, arena, sink);
    });
  };
}

void run_pass(const Coset& coset, const Assignment& fixed, Pass& pass, Sink& sink) {
  simd::dispatch([&]<simd::Level level> { list_supports<level>(coset, fixed, &pass, sink); });
  sink.pop_to(0);
}

/// Lists on the given checks while that is cheapest. Returns the weight from which the search in
/// echelon form is to go on, if it is.
std::optional<Weight> list_on_sparse_checks(const AffineSystem& system, Goal goal,
                                            const Coset& coset, const Assignment& fixed,
                                            const WeightWindow& window, Sink& sink) {
  using Wanted = codes::SparseWords::Wanted;
  codes::SparseWords words(system, fixed, window,
                           goal.proper ? Wanted::minimal_nonempty : Wanted::minimal,
                           rank_test + static_cast<double>(system.pivots.size()) / 8, sink);
  Arena arena;
  const codes::VisitWord visit = answers_among(system, goal, window.weights(), 0, arena, sink);
  while (words.list_next(visit)) {
    if (words.work() < negligible) continue;
    // The echelon form has no dead ends. It tries the same pass, with no weight to emit.
    Pass trial{window, words.reach() + 1, words.reach(),
               words.work() * std::min(1.0, words.growth() / 8)};
    run_pass(coset, fixed, trial, sink);
    if (trial.work <= trial.most_work) return words.listed();
    codes::LightWords* sets = words.cheaper_sets();
    if (sets == nullptr) continue;
    // Where the sets would try nearly every word, few of those are minimal.
    if (!window.seeks_light() &&
        sets->cost(window.most(), rank_test) > Split::doubled(sets->rank()))
      return words.listed();
    list_among(*sets, system, goal, window.weights(), words.listed(), sink);
    break;
  }
  return std::nullopt;
}

}  // namespace

void list_among(codes::LightWords& words, const AffineSystem& system, Goal goal,
                const Measure& weights, Weight least, Sink& sink) {
  Arena arena;
  words.list(sink, answers_among(system, goal, weights, least, arena, sink));
}

void list_within(const AffineSystem& system, Goal goal, const Coset& coset, const Assignment& fixed,
                 const WeightWindow& window, Sink& sink) {
  const std::optional<Weight> listed =
      codes::SparseWords::suits(system, window)
          ? list_on_sparse_checks(system, goal, coset, fixed, window, sink)
          : 0;
  if (!listed) return;
  const Measure& weights = window.weights();
  const auto run = [&](Weight least, Weight most) {
    Pass pass{window, std::max(least, *listed), most};
    run_pass(coset, fixed, pass, sink);
    return pass;
  };
  const auto finish_from = [&](Weight least) { run(least, weights.total()); };
  if (window.seeks_heavy() || (!window.seeks_light() && window.most() == weights.total()))
    return finish_from(0);

  const std::optional<AffineSystem> rest = restricted(system, fixed, sink.budget());
  if (!rest) return;
  std::optional<codes::LightWords> words;
  double earlier_work = 1;
  for (Weight size = 0; std::max(size, window.least()) <= window.most();) {
    const Pass pass = run(size, size);
    const double growth = std::max(1.0, pass.work / std::exchange(earlier_work, pass.work + 1));
    size = pass.next;
    if (pass.work < negligible || size > window.most()) continue;

    if (!words) words.emplace(*rest, window, sink.budget());
    const Weight horizon = window.seeks_light() ? std::min(window.most(), size + 1) : window.most();
    const double by_sets = words->cost(horizon, rank_test), next_work = pass.work * growth;
    if (window.seeks_light()) {
      if (next_work < by_sets) continue;
    } else {
      double by_checks = next_work;
      for (Weight later = size; later < horizon && by_checks < by_sets; ++later)
        by_checks *= growth;
      if (by_checks < by_sets || by_sets > Split::doubled(rest->pivots.size()))
        return finish_from(size);
      if (next_work < std::min(by_sets / 8, patience)) continue;
    }
    return list_among(*words, system, goal, weights, std::max(size, *listed), sink);
  }
}

}  // namespace polyclone::circuits
