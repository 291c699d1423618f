// The solutions of a GF(2) system in Gray code order: each is the one before plus one basis row.
// Under a bound on the size they come by sparse checks or information sets instead.
#include "plugin.hpp"

#include "codes/sparse_words.hpp"
#include "solver/counter.hpp"
#include "targets/affine.hpp"
#include "weights.hpp"

namespace polyclone {
namespace {

/// `Stride` is the number of words in a model, 0 if only known at run time.
template <std::size_t Stride>
void list_solutions(const AffineSystem& system, Sink& sink) {
  const std::size_t stride = Stride != 0 ? Stride : system.basis.stride();
  const std::size_t rank = system.basis.size();
  const Word* basis = system.basis.data();
  std::conditional_t<Stride != 0, std::array<Word, Stride>, BitRow> model{};
  if constexpr (Stride == 0) model.resize(stride);
  assign(model, system.offset);

  // With a rank of 64 or more the steps would wrap around only after centuries.
  for (Word step = 1;;) {
    const Sink::Room room = sink.room();
    for (std::size_t row = 0; row < room.rows; ++row, ++step) {
      for (std::size_t at = 0; at < stride; ++at) room.words[row * stride + at] = model[at];
      if (lowest(step) >= rank) return sink.commit(row + 1);
      for (std::size_t at = 0; at < stride; ++at) model[at] ^= basis[lowest(step) * stride + at];
    }
    sink.commit(room.rows);
    sink.poll(room.rows * (1 + stride / 8) / 8);
  }
}

class Gray final : public Search {
 public:
  explicit Gray(const Job& job)
      : system_(std::get<AffineSystem>(job.target)),
        weights_(job.measure),
        first_bounds_(job.bounds) {}

  void list(const Assignment& fixed, Sink& sink) const override {
    const WeightWindow window = codes::lighter_side(weights_, sink.bounds());
    if (codes::SparseWords::suits(system_, window))
      return list_on_sparse_checks(fixed, window, sink);
    const auto rest = restricted(system_, fixed, sink.budget());
    if (!rest) return;
    if (window.binds()) {
      return codes::LightWords(*rest, window, sink.budget()).list(sink, [&](ConstBits model) {
        sink.emit_bits(model);
      });
    }
    if (sink.counting()) return tally(rest->basis.size(), sink);
    if (rest->basis.stride() == 1) return list_solutions<1>(*rest, sink);
    if (rest->basis.stride() == 2) return list_solutions<2>(*rest, sink);
    list_solutions<0>(*rest, sink);
  }

  Split split(const Assignment& fixed, const Budget& budget) const override {
    const WeightWindow window = codes::lighter_side(weights_, first_bounds_);
    if (codes::SparseWords::stays_whole(system_, window)) return {};
    const auto rest = restricted(system_, fixed, budget);
    if (!rest || rest->pivots.empty()) return {};
    if (window.binds()) return codes::split_light_words(*rest, fixed, window);
    // Past the range of a double, the factor still tells the larger part.
    const auto rank = static_cast<double>(rest->pivots.size());
    const double weight = rank * Split::doubled(rest->pivots.size());
    return {{Literal(rest->pivots.back(), true)}, {weight, weight}};
  }

 private:
  void list_on_sparse_checks(const Assignment& fixed, const WeightWindow& window,
                             Sink& sink) const {
    codes::SparseWords words(system_, fixed, window, codes::SparseWords::Wanted::all, 1, sink);
    while (words.list_next([&](ConstBits model) { sink.emit_bits(model); })) {
      codes::LightWords* sets = words.cheaper_sets();
      if (sets == nullptr) continue;
      return sets->list(sink, [&](ConstBits model) {
        const Weight weight = weights_.of(model);
        if ((window.value() ? weight : weights_.total() - weight) >= words.listed())
          sink.emit_bits(model);
      });
    }
  }

  static void tally(std::size_t rank, Sink& sink) {
    constexpr std::size_t at_once = 32;
    for (Word step = 1;; ++step) {
      sink.tally(bit(std::min(rank, at_once)));
      sink.poll(1 << 16);
      if (lowest(step) + at_once >= rank) return;
    }
  }

  const AffineSystem& system_;
  Measure weights_;
  Bounds first_bounds_;
};

class PowerOfTwo final : public Counter {
 public:
  explicit PowerOfTwo(const AffineSystem& system) : system_(system) {}

  Big count(const Assignment& fixed, Sink& sink) override {
    const auto rest = restricted(system_, fixed, sink.budget());
    return rest ? Big(1) << rest->basis.size() : Big(0);
  }

  std::optional<Tally> tally(const Assignment& fixed, const Breakdown& wanted,
                             Sink& sink) override {
    auto rest = restricted(system_, fixed, sink.budget());
    if (!rest) return Tally::none(wanted, system_.width);
    return gray::tally_solutions(std::move(*rest), wanted, sink);
  }

  void select(const Assignment& fixed, std::span<const Big> ranks, Sink& sink) override {
    const auto rest = restricted(system_, fixed, sink.budget());
    BitRow model;
    for (const Big& rank : ranks) {
      model = rest->offset;
      for (std::size_t row = 0; row < rest->basis.size(); ++row) {
        if (bit_test(rank, row)) toggle(model, rest->basis[row]);
      }
      sink.emit_bits(model);
      sink.poll(rest->basis.size());
    }
  }

 private:
  const AffineSystem& system_;
};

/// The rank gives the count at once, but not that of the solutions within bounds.
Cost cost_of_solutions(const Job& job) {
  const Interval inner{1, job.measure.total() - 1};
  return {.chance =
              inner.empty() || inner.lies_within(job.bounds.weight) ? Cost::sure : Cost::likely};
}

}  // namespace

Solver gray_solver() {
  return {.name = "gray",
          .summary = "a Gray code over a basis; counts by the rank, and by size through the dual",
          .guarantee = "delay O(n); polynomial space",
          .targets = {TargetKind::affine_system},
          .questions = {Question::all, Question::count},
          .obeys = obeys_measure,
          .cost = cost_of_solutions,
          .cuttable = true,
          .search = [](const Job& job) { return std::make_unique<Gray>(job); },
          .counter =
              [](const Job& job) {
                return std::make_shared<PowerOfTwo>(std::get<AffineSystem>(job.target));
              }};
}

}  // namespace polyclone
