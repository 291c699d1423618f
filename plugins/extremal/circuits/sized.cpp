// Short circuits are found fastest by mending checks if those are sparse, and by information sets
// if not. So the search on checks goes first, for one weight after another. Its work shows how it
// grows, and the information sets, whose cost is known, take over if they are cheaper.
#include "sized.hpp"

#include <utility>

#include "targets/affine.hpp"

namespace polyclone::circuits {

void list_among(codes::LightWords& words, const AffineSystem& system, Goal goal,
                const Measure& weights, Weight least, Sink& sink) {
  AffineSystem support = affine_point(empty_row(system.width), system.width);
  BitMatrix cycles(system.width);
  Arena arena;
  words.list(sink, [&](ConstBits model) {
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
  });
}

void list_within(const AffineSystem& system, Goal goal, const Coset& coset, const Assignment& fixed,
                 const WeightWindow& window, Sink& sink) {
  // In the units of Sink::poll.
  constexpr double negligible = 1 << 11, patience = 1 << 23, rank_test = 20;
  const Measure& weights = window.weights();
  const auto run = [&](Weight least, Weight most) {
    Pass pass{window, least, most};
    simd::dispatch([&]<simd::Level level> { list_supports<level>(coset, fixed, &pass, sink); });
    sink.pop_to(0);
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
    return list_among(*words, system, goal, weights, size, sink);
  }
}

}  // namespace polyclone::circuits
