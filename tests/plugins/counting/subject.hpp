// Runs a counter through the solver contract alone, and checks what it says against a list.
#pragma once

#include <doctest/doctest.h>

#include <numeric>

#include "counting/components/plugin.hpp"
#include "oracle.hpp"
#include "polyclone/row.hpp"
#include "solver/counter.hpp"

namespace polyclone::testing::counting {

inline constexpr std::size_t tiny_cache = 2048, roomy_cache = 1 << 26;
inline constexpr std::array kinds{TargetKind::implication_graph, TargetKind::plain_dnf,
                                  TargetKind::witnessed_dnf, TargetKind::ordered_dnf,
                                  TargetKind::hypergraph};

/// A counter with a sink of its own.
class Subject final : public Consumer {
 public:
  explicit Subject(Target target, std::size_t cache_bytes = roomy_cache)
      : Subject(std::move(target), components_solver(cache_bytes)) {}
  Subject(Target target, const Solver& solver)
      : target_(std::move(target)),
        counter_(solver.counter({{{Question::count}}, target_, budget_})) {}

  const Target& target() const { return target_; }
  double progress() const { return counter_->progress(); }

  Big count() { return count(Assignment(variables_of(target_))); }
  Big count(const Assignment& fixed) {
    Sink sink(*this, budget_, {.width = width_of(target_), .counting = true});
    return counter_->count(fixed, sink);
  }

  Tally tally(const Assignment& fixed, const Breakdown& wanted) {
    Sink sink(*this, budget_, {.width = width_of(target_), .counting = true});
    return counter_->tally(fixed, wanted, sink).value();
  }

  Rows select(const std::vector<Big>& ranks) {
    return select(Assignment(variables_of(target_)), ranks);
  }
  Rows select(const Assignment& fixed, const std::vector<Big>& ranks) {
    Sink sink(*this, budget_, {.width = width_of(target_)});
    counter_->select(fixed, ranks, sink);
    sink.flush();
    return std::exchange(rows_, {});
  }

  std::function<void()> on_tick = [] {};

 private:
  void take(const Block& block) override {
    for (std::size_t index = 0; index < block.size; ++index) {
      std::string& text = rows_.emplace_back();
      for (const auto value : Row(block, index).values()) text += static_cast<char>('0' + value);
    }
  }
  void tally(std::uint64_t /*models*/) override { FAIL("a counter only polls"); }
  void tick() override { on_tick(); }

  Target target_;
  Budget budget_;
  std::shared_ptr<Counter> counter_;
  Rows rows_;
};

inline std::vector<Big> ranks_below(std::size_t end) {
  std::vector<Big> ranks(end);
  std::iota(ranks.begin(), ranks.end(), 0);
  return ranks;
}

inline Big power_of_two(std::size_t exponent) { return Big(1) << exponent; }

inline Big binomial(unsigned all, unsigned chosen) {
  return chosen == 0 ? Big(1) : binomial(all - 1, chosen - 1) * all / chosen;
}

inline Hypergraph grid(Index rows, Index columns) {
  Lists edges;
  for (Index at = 0; at < rows * columns; ++at) {
    if (at % columns != 0) edges.push_back({at - 1, at});
    if (at >= columns) edges.push_back({at - columns, at});
  }
  return independent_sets(rows * columns, edges);
}

/// By the transfer matrix.
inline Big independent_sets_of_grid(Index rows, Index columns) {
  std::vector<Word> patterns;
  for (Word row = 0; row < bit(columns); ++row) {
    if ((row & row >> 1) == 0) patterns.push_back(row);
  }
  std::vector<Big> ways(patterns.size());
  ways[0] = 1;
  for (Index row = 0; row <= rows; ++row) {
    const std::vector<Big> before = std::exchange(ways, std::vector<Big>(patterns.size()));
    for (std::size_t to = 0; to < patterns.size(); ++to) {
      for (std::size_t from = 0; from < patterns.size(); ++from) {
        if ((patterns[from] & patterns[to]) == 0) ways[to] += before[from];
      }
    }
  }
  return ways[0];
}

inline Assignment random_fixings(std::size_t variables, int fixings, Random& random) {
  Assignment fixed(variables);
  for (int step = 0; step < fixings && variables != 0; ++step) {
    const Literal literal(random() % variables, chance(variables < 13 ? 0.5 : 0.2, random));
    if (!fixed.holds(~literal)) fixed.add(literal);
  }
  return fixed;
}

inline Rows admitted(Rows models, const Assignment& fixed) {
  for (const bool value : {false, true}) {
    for (const Index variable : ones(fixed.side(value))) {
      std::erase_if(models,
                    [&](const std::string& model) { return (model[variable] == '1') != value; });
    }
  }
  return models;
}

/// Its sizes lie in `sizes`.
inline Breakdown random_breakdown(std::size_t width, std::vector<Weight>& sizes, Random& random) {
  Breakdown wanted{.value = chance(0.5, random), .by_variable = true};
  if (width == 0 || chance(0.3, random)) return wanted;
  sizes.resize(width);
  for (Weight& size : sizes) size = chance(0.7, random) ? 1 : 1 + random() % 3;
  wanted.measure = Measure(sizes);
  wanted.sizes.most = wanted.measure.total();
  if (chance(0.5, random)) wanted.sizes.most = random() % (wanted.sizes.most + 1);
  if (chance(0.3, random)) wanted.sizes.least = random() % (wanted.sizes.most + 1);
  wanted.by_variable = width < 20 && chance(0.5, random);
  return wanted;
}

inline void check_tally(const Tally& tally, const Rows& models, const Breakdown& wanted,
                        std::size_t width) {
  std::vector<Word> by_size(wanted.sizes.most + 1), by_variable(wanted.by_variable ? width : 0);
  for (const std::string& model : models) {
    const std::vector<Index> marked = places_of(model, wanted.value ? "1" : "0");
    Weight size = 0;
    for (const Index variable : marked) size += wanted.measure[variable];
    if (!wanted.sizes.contains(size)) continue;
    ++by_size[size];
    if (!wanted.by_variable) continue;
    for (const Index variable : marked) ++by_variable[variable];
  }
  REQUIRE(std::ranges::equal(tally.by_size, by_size, std::equal_to()));
  REQUIRE(std::ranges::equal(tally.by_variable, by_variable, std::equal_to()));
}

/// `models` are all of the target's, sorted.
inline void check_against(const Rows& models, const Target& target, Random& random) {
  const std::size_t width = width_of(target);
  Subject subject(target);
  for (const int fixings : {0, 1, 3}) {
    const Assignment fixed = random_fixings(width, fixings, random);
    const Rows expected = admitted(models, fixed);
    REQUIRE(subject.count(fixed) == expected.size());
    const Rows ranked = subject.select(fixed, ranks_below(expected.size()));
    Rows sorted = ranked;
    std::ranges::sort(sorted);
    REQUIRE(sorted == expected);
    std::vector<Weight> sizes;
    const Breakdown wanted = random_breakdown(width, sizes, random);
    check_tally(subject.tally(fixed, wanted), expected, wanted, width);
    if (fixings != 1) continue;

    // The order depends neither on the cache, nor on the instructions, nor on the other ranks.
    at_each_simd_level([&] {
      Subject cramped(target, random() % 2 * tiny_cache);
      REQUIRE(cramped.count(fixed) == expected.size());
      if (width < 9) check_tally(cramped.tally(fixed, wanted), expected, wanted, width);
      if (ranked.empty()) return;
      const std::size_t a = random() % ranked.size(), b = random() % ranked.size();
      REQUIRE(cramped.select(fixed, {a, b, a}) == Rows{ranked[a], ranked[b], ranked[a]});
    });
  }
}

/// For targets too large to list: each variable's part against a count with that variable fixed,
/// and the sizes against the parts.
inline void check_tallies_by_counts(Subject& subject, const Big& count, Random& random) {
  const std::size_t width = width_of(subject.target());
  const bool value = chance(0.5, random);
  const Tally parts = subject.tally(Assignment(width), {.value = value, .by_variable = true});
  REQUIRE(parts.total() == count);
  for (int round = 0; round < 2; ++round) {
    Assignment fixed(width);
    const Index variable = random() % width;
    fixed.add({variable, value});
    CHECK(parts.by_variable[variable] == subject.count(fixed));
  }
  if (width > 300) return;
  const std::vector<Weight> sizes(width, 1);
  const Tally sized =
      subject.tally(Assignment(width), {value, Measure(sizes), {0, static_cast<Weight>(width)}});
  CHECK(sized.total() == count);
  Big places = 0;
  for (std::size_t size = 0; size <= width; ++size) places += sized.by_size[size] * size;
  CHECK(places == Tally{parts.by_variable}.total());
}

}  // namespace polyclone::testing::counting
