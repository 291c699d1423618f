#include <doctest/doctest.h>

#include <numeric>
#include <random>

#include "best/clique/plugin.hpp"
#include "best/clique/search.hpp"
#include "solver/optimiser.hpp"

namespace polyclone::testing::best_clique {
namespace {

using Random = std::mt19937_64;
using Gains = std::vector<Weight>;

Weight gain_of(ConstBits model, const Gains& gains) {
  Weight gain = 0;
  for (const Index variable : ones(model)) gain += gains[variable];
  return gain;
}

/// Units, few values with zeros, many values, or huge ones.
Gains random_gains(std::size_t width, std::size_t kind, Random& random) {
  const Weight least[] = {1, 0, 1, 0}, values[] = {1, 4, 200, Weight{1} << 50};
  Gains gains(width);
  for (Weight& gain : gains) gain = least[kind % 4] + random() % values[kind % 4];
  return gains;
}

Assignment random_fixed(std::size_t width, std::size_t count, Random& random) {
  Assignment fixed(width);
  while (width != 0 && count-- > 0) {
    if (const Index variable = random() % width; !fixed.fixes(variable))
      fixed.add({variable, random() % 2 == 0});
  }
  return fixed;
}

struct Reports final : Incumbent, Consumer {
  void found(ConstBits model) override { models.push_back(copy_of(model)); }
  void bound(Weight most) override { bounds.push_back(most); }
  void tick() override { ++ticks; }

  std::vector<BitRow> models;
  std::vector<Weight> bounds;
  std::size_t ticks = 0;
};

class Subject {
 public:
  Subject(Target target, Gains gains) : target_(std::move(target)), gains_(std::move(gains)) {
    Job job{{}, target_, budget_};
    job.goal.question = Question::best;
    job.gains = gains_;
    if (best_clique_solver().takes(job)) optimiser_ = best_clique_solver().optimiser(job);
  }

  bool taken() const { return optimiser_ != nullptr; }

  template <class IsModel>
  Reports check(const Assignment& fixed, std::optional<Weight> best, IsModel is_model) {
    REQUIRE(taken());
    Reports reports;
    Sink sink(reports, budget_, {.width = gains_.size()});
    optimiser_->maximise(fixed, reports, sink);
    std::optional<Weight> last;
    for (const BitRow& model : reports.models) {
      REQUIRE((is_model(model) && fixed.admits(model)));
      REQUIRE((last < gain_of(model, gains_)));
      last = gain_of(model, gains_);
    }
    REQUIRE((last == best));
    for (const Weight bound : reports.bounds) REQUIRE((bound >= best));
    return reports;
  }

  void check_against(const std::vector<Word>& models, Random& random) {
    for (std::size_t count = 0; count < 5; ++count) {
      const Assignment fixed = random_fixed(gains_.size(), count, random);
      std::optional<Weight> best;
      for (const Word& model : models) {
        if (fixed.admits({&model, 1})) best = std::max(best, {gain_of({&model, 1}, gains_)});
      }
      check(fixed, best, [&](ConstBits row) { return std::ranges::count(models, row[0]) == 1; });
    }
  }

 private:
  Target target_;
  Gains gains_;
  Budget budget_;
  std::shared_ptr<Optimiser> optimiser_;
};

/// For each literal, where all models with it have `value`. Empty if some literal is in none.
SetFamily forced_by(const std::vector<Word>& models, std::size_t width, bool value) {
  SetFamily family(width);
  for (Index code = 0; code < 2 * width; ++code) {
    const Literal literal = Literal::from_code(code);
    Word common = low_bits(width);
    bool occurs = false;
    for (const Word model : models) {
      if (((model & bit(literal.variable())) != 0) != literal.value()) continue;
      common &= value ? model : ~model;
      occurs = true;
    }
    if (!occurs) return {};
    family.add_bits({&common, 1});
  }
  return family;
}

Hypergraph random_pairs(Index width, unsigned percent, Random& random) {
  Hypergraph graph{width, SetFamily(width), SetFamily::singletons(width)};
  for (Index high = 0; high < width; ++high) {
    for (Index low = 0; low < high; ++low) {
      if (random() % 100 < percent) graph.edges.add_list(std::array{low, high});
    }
  }
  return graph;
}

bool is_independent(const Hypergraph& graph, ConstBits model) {
  for (std::size_t edge = 0; edge < graph.edges.size(); ++edge) {
    if (graph.edges[edge].is_subset_of(model)) return false;
  }
  return true;
}

/// Östergård's method: the optimum of each prefix of the vertices bounds the next.
class PrefixOracle {
 public:
  PrefixOracle(const Hypergraph& graph, const Gains& gains)
      : gains_(gains), barred_(graph.width, std::vector<char>(graph.width)) {
    for (std::size_t edge = 0; edge < graph.edges.size(); ++edge)
      barred_[graph.edges[edge].to_list()[1]][graph.edges[edge].to_list()[0]] = 1;
    for (Index vertex = 0; vertex < graph.width; ++vertex) {
      take_last(all_below(vertex + 1).data(), vertex, 0);
      by_prefix_.push_back(best_);
    }
  }

  Weight best() const { return best_; }

 private:
  void take_last(const Index* open, std::size_t last, Weight weight) {
    weight += gains_[open[last]];
    best_ = std::max(best_, weight);
    Index rest[512];
    std::size_t size = 0;
    const char* barred = barred_[open[last]].data();
    for (std::size_t at = 0; at < last; ++at) {
      if (barred[open[at]] == 0) rest[size++] = open[at];
    }
    for (; size > 0 && weight + by_prefix_[rest[size - 1]] > best_; --size)
      take_last(rest, size - 1, weight);
  }

  const Gains& gains_;
  std::vector<std::vector<char>> barred_;
  std::vector<Weight> by_prefix_;
  Weight best_ = 0;
};

TEST_CASE("best-clique finds the best model of a 2-CNF with gains of one sign") {
  Random random(1);
  for (std::size_t round = 0; round < 400; ++round) {
    const std::size_t width = 2 + random() % 9;
    std::vector<Word> models(bit(width));
    std::iota(models.begin(), models.end(), 0);
    for (std::size_t clauses = random() % (2 * width); clauses-- > 0;) {
      const Word one = bit(random() % width), pair = one | bit(random() % width);
      const Word barred = pair & (random() % 4 == 0 ? random() : round % 2 - 1);
      if (std::has_single_bit(pair)) continue;
      std::erase_if(models, [&](Word model) { return (model & pair) == barred; });
    }
    const ImplicationGraph graph{width, forced_by(models, width, true),
                                 forced_by(models, width, false)};
    if (graph.forced_ones.empty()) continue;
    Gains gains = random_gains(width, round / 2, random);
    for (Weight& gain : gains) gain *= round % 2 == 0 ? 1 : -1;
    Subject(graph, gains).check_against(models, random);
    gains[0] = 1, gains[1] = -1;
    CHECK(!Subject(graph, gains).taken());
  }
}

TEST_CASE("best-clique obeys the loops and the order of a hypergraph") {
  Random random(2);
  for (std::size_t round = 0; round < 200; ++round) {
    const Index width = 2 + random() % 9, top = width - 1;
    Hypergraph graph = random_pairs(width, 10 + random() % 50, random);
    // The last vertex implies the first, and so has all its conflicts.
    SetFamily edges(width);
    for (std::size_t edge = 0; edge < graph.edges.size(); ++edge) {
      const std::vector<Index> ends = graph.edges[edge].to_list();
      if (ends[0] != 0 || ends[1] != top) edges.add_list(ends);
      if (ends[0] == 0 && ends[1] != top) edges.add_list(std::array{ends[1], top});
    }
    if (round % 3 == 0) edges.add_list(std::array{top});
    graph = {width, edges, SetFamily(width)};
    for (Index vertex = 0; vertex < top; ++vertex) graph.implied.add_list({&vertex, 1});
    graph.implied.add_list(std::array{Index{0}, top});

    std::vector<Word> models;
    for (Word model = 0; model < bit(width); ++model) {
      if (is_independent(graph, {&model, 1}) && (model & (bit(top) | 1)) != bit(top))
        models.push_back(model);
    }
    Subject(graph, random_gains(width, round, random)).check_against(models, random);
    CHECK(!Subject(graph, Gains(width, -1)).taken());
  }
}

TEST_CASE("best-clique takes no triples, and a graph without vertices") {
  Hypergraph graph{3, SetFamily(3), SetFamily::singletons(3)};
  graph.edges.add_list(all_below(3));
  CHECK(!Subject(graph, Gains(3, 1)).taken());
  Subject(Hypergraph{}, {}).check(Assignment(), 0, [](ConstBits) { return true; });
}

TEST_CASE("best-clique is right on rows of every length, and the same at every level") {
  Random random(3);
  const simd::Level before = simd::level();
  const std::pair<Index, unsigned> shapes[] = {{30, 10},  {40, 15},  {50, 25},  {64, 35}, {65, 35},
                                               {100, 45}, {129, 55}, {200, 65}, {400, 85}};
  for (const auto& [width, percent] : shapes) {
    for (std::size_t round = 0; round < (width < 100 ? 40 : 4); ++round) {
      const Hypergraph graph = random_pairs(width, percent, random);
      const Gains gains = random_gains(width, round, random);
      const Weight best = PrefixOracle(graph, gains).best();
      std::optional<Reports> portable;
      for (const auto level : {simd::Level::portable, simd::Level::avx2, simd::Level::avx512}) {
        if (level > simd::best_level()) continue;
        simd::use_level(level);
        const Reports reports =
            Subject(graph, gains).check(Assignment(width), best, [&](ConstBits model) {
              return is_independent(graph, model);
            });
        if (!portable) portable = reports;
        CHECK((reports.models == portable->models && reports.ticks == portable->ticks));
      }
    }
  }
  simd::use_level(before);
}

TEST_CASE("best-clique's bound and search are right where no walk has found the answer for them") {
  namespace inner = polyclone::best_clique;
  Random random(4);
  for (std::size_t round = 0; round < 2000; ++round) {
    const Index width = round % 50 == 0 ? 130 + round / 50 : 5 + random() % 26;
    const Hypergraph pairs = random_pairs(width, width > 64 ? 70 : 10 + random() % 30, random);
    inner::Graph graph{BitMatrix(width, width), random_gains(width, random(), random)};
    for (Weight& weight : graph.weights) weight = std::max<Weight>(weight, 1);
    for (std::size_t edge = 0; edge < pairs.edges.size(); ++edge) {
      const std::vector<Index> ends = pairs.edges[edge].to_list();
      set(graph.conflicts[ends[0]], ends[1]);
      set(graph.conflicts[ends[1]], ends[0]);
    }
    const Weight best = PrefixOracle(pairs, graph.weights).best();
    Reports reports;
    const Budget budget;
    Sink sink(reports, budget, {.width = width});
    inner::Record record(graph, sink, [] {});
    const std::vector<Index> order = round % 3 == 0 ? inner::by_classes(graph, sink) : all_below(0);
    simd::dispatch([&]<simd::Level level> {
      REQUIRE(inner::ceiling_of<level>(graph, best - 1, sink) >= best);
      inner::find_heaviest<level>(graph, order, best + 1, record, sink);
    });
    REQUIRE(record.weight() == best);
    REQUIRE(gain_of(record.clique(), graph.weights) == best);
    REQUIRE(is_independent(pairs, record.clique()));
  }
}

TEST_CASE("best-clique solves separate parts separately") {
  constexpr Index cycles = 200, width = 5 * cycles;
  Hypergraph graph{width, SetFamily(width), SetFamily::singletons(width)};
  for (Index low = 0; low < width; ++low) {
    for (const Index high : {low + cycles, low + 4 * cycles}) {
      if (high < width) graph.edges.add_list(std::array{low, high});
    }
  }
  Subject(graph, Gains(width, 3)).check(Assignment(width), 6 * cycles, [&](ConstBits model) {
    return is_independent(graph, model);
  });
}

}  // namespace
}  // namespace polyclone::testing::best_clique
