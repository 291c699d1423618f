#include <set>

#include "optima.hpp"
#include "polyclone/row.hpp"
#include "support/instances.hpp"

namespace polyclone::testing::optima {
namespace {

struct Clause {
  Word positive = 0, negative = 0;
};

/// Each lies within one of `blocks` runs of variables. A literal may repeat, or meet its negation.
std::vector<Clause> random_clauses(Random& random, std::size_t variables, std::size_t count,
                                   unsigned percent_positive, std::size_t blocks = 1) {
  const std::size_t block = variables / blocks, longest = 2 + random() % 3;
  std::vector<Clause> clauses(count);
  for (Clause& clause : clauses) {
    const std::size_t offset = random() % blocks * block;
    for (std::size_t left = random() % 4 == 0 ? 2 : longest; left > 0; --left) {
      const bool positive = random() % 100 < percent_positive;
      std::size_t at = random() % block;
      // Units would leave little of a large formula.
      if (block > 16 && (clause.positive | clause.negative) == bit(at)) at = (at + 1) % block;
      (positive ? clause.positive : clause.negative) |= bit(offset + at);
    }
  }
  return clauses;
}

/// Rising. It tries every value, and checks each clause at its highest variable.
std::vector<Word> models_of(const std::vector<Clause>& clauses, std::size_t variables,
                            std::size_t width) {
  std::vector<Word> models{0};
  for (std::size_t variable = 0; variable < variables; ++variable) {
    for (std::size_t at = 0, end = models.size(); at < end; ++at)
      models.push_back(models[at] | bit(variable));
    for (const Clause clause : clauses) {
      if ((clause.positive | clause.negative) >> variable != 1) continue;
      std::erase_if(models, [&](Word model) {
        return ((clause.positive & model) | (clause.negative & ~model)) == 0;
      });
    }
  }
  if (width == variables) return models;
  std::set<Word> projected;
  for (const Word model : models) projected.insert(model & low_bits(width));
  return {projected.begin(), projected.end()};
}

Cnf cnf_of(const std::vector<Clause>& clauses, std::size_t variables, std::size_t width) {
  Cnf cnf{width, variables};
  for (const Clause clause : clauses) {
    for (const Index at : ones(clause.positive)) cnf.clauses.push_back(Literal(at, true).dimacs());
    for (const Index at : ones(clause.negative)) cnf.clauses.push_back(Literal(at, false).dimacs());
    cnf.clauses.push_back(0);
  }
  return cnf;
}

TEST_CASE("cores finds the heaviest independent set of a hypergraph") {
  const Solver solver = solver_named("cores");
  for (int seed = 0; seed < rounds(50); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const std::size_t width = seed % 2 == 0 ? 1 + random() % 14 : 19 + random() % 4;
    const auto clauses = random_clauses(random, width, width * (seed % 2 * 3 + 1 + seed % 3), 0);
    Hypergraph hypergraph{width, SetFamily(width), SetFamily::singletons(width)};
    for (const Clause& clause : clauses) hypergraph.edges.add_bits({&clause.negative, 1});
    check_optima(solver, hypergraph, models_of(clauses, width, width), random);
  }
}

TEST_CASE("cores finds the best model of a CNF, with hidden variables and in parts") {
  const Solver solver = solver_named("cores");
  for (int seed = 0; seed < rounds(120); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const bool large = seed % 2 != 0;
    const std::size_t variables = large ? 19 + random() % 5 : 2 + random() % 13;
    const std::size_t width = seed % 3 == 0 ? random() % variables : variables;
    const std::size_t count = variables * (large ? 3 : 1) + random() % variables;
    const auto clauses = random_clauses(random, variables, count, random() % 101, large ? 1 : 2);
    check_optima(solver, cnf_of(clauses, variables, width), models_of(clauses, variables, width),
                 random);
  }
}

TEST_CASE("cores adds up large parts") {
  const Solver solver = solver_named("cores");
  for (int seed = 0; seed < rounds(6); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    constexpr std::size_t part = 20, width = 3 * part;
    const Gains gains = random_gains(random, width);
    std::vector<Clause> all;
    Weight best = 0;
    for (std::size_t offset = 0; offset < width; offset += part) {
      const auto clauses = random_clauses(random, part, 4 * part, 0);
      Weight most = 0;
      for (const Word model : models_of(clauses, part, part))
        most = std::max(most, gain_of(model << offset, gains));
      best += most;
      for (const Clause clause : clauses) all.push_back({0, clause.negative << offset});
    }
    const Target target = cnf_of(all, width, width);
    const Budget budget;
    Job job = job_on(target, {Question::best}, budget);
    job.gains = gains;
    Record record;
    Sink sink(record, budget, {.width = width});
    solver.optimiser(job)->maximise(Assignment(width), record, sink);
    REQUIRE(!record.models.empty());
    const Word model = record.models.back();
    CHECK(std::ranges::all_of(all, [&](Clause clause) { return (clause.negative & ~model) != 0; }));
    CHECK(gain_of(model, gains) == best);
    CHECK(record.least_bound == best);
  }
}

TEST_CASE("cores takes an empty clause, and no clause") {
  Random random(1);
  check_optima(solver_named("cores"), Cnf{2, 2, {1, 2, 0, 0}}, {}, random);
  check_optima(solver_named("cores"), Cnf{2, 2, {}}, {0, 1, 2, 3}, random);
  check_optima(solver_named("cores"), Cnf{}, {0}, random);
}

struct Listed final : Consumer {
  void take(const Block& block) override {
    for (std::size_t index = 0; index < block.size; ++index) {
      Word& model = models.emplace_back();
      std::size_t at = 0;
      for (const auto value : Row(block, index).values()) model |= static_cast<Word>(value) << at++;
      if (heard) heard(model);
    }
  }
  std::vector<Word> models;
  std::function<void(Word)> heard;
};

TEST_CASE("a bound on the weight prunes the extremal models that cadical lists") {
  const Solver solver = solver_named("cadical");
  for (int seed = 0; seed < rounds(200); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const bool maximal = seed % 2 == 0, uniform = seed % 3 == 0;
    const std::size_t width = 2 + random() % 8, variables = width + random() % 3;
    const auto clauses = random_clauses(random, variables, variables, maximal ? 15 : 85);
    const std::vector<Word> models = models_of(clauses, variables, width);
    Gains weights(width);
    for (Weight& weight : weights) weight = uniform ? 1 : 1 + random() % 50;
    const Target target = cnf_of(clauses, variables, width);
    const Budget budget;
    Job job = job_on(target, {maximal ? Question::maximal : Question::minimal}, budget);
    job.measure = Measure(weights);
    Interval& allowed = job.bounds.weight;
    (maximal ? allowed.least : allowed.most) = random() % (job.measure.total() + 2);
    const Assignment fixed = random_values(random, width, random() % 3);
    const auto is_out = [&](Word model) { return !allowed.contains(gain_of(model, weights)); };

    std::vector<Word> expected;
    for (const Word& model : models) {
      const bool beaten = std::ranges::any_of(models, [&](Word other) {
        return other != model && (maximal ? model | other : model & other) == other;
      });
      if (!beaten && !is_out(model) && fixed.admits({&model, 1})) expected.push_back(model);
    }
    Listed listed;
    Sink sink(listed, budget, {.width = width, .bounds = job.bounds});
    solver.search(job)->list(fixed, sink);
    sink.flush();
    if (!uniform) std::erase_if(listed.models, is_out);
    std::ranges::sort(listed.models);
    CHECK(listed.models == expected);

    // For the best one, the bound follows each answer.
    Bounds bounds = job.bounds;
    bounds.aim = maximal ? Bounds::Aim::heaviest : Bounds::Aim::lightest;
    Sink aiming(listed, budget, {.width = width, .bounds = bounds});
    listed.heard = [&](Word model) {
      const Weight weight = gain_of(model, weights);
      if (uniform) CHECK(bounds.weight.contains(weight));
      bounds.weight = bounds.weight & (maximal ? Interval{weight + 1} : Interval{0, weight - 1});
      aiming.tighten(bounds);
    };
    solver.search(job)->list(fixed, aiming);
    aiming.flush();
    for (const Word model : expected) CHECK_FALSE(bounds.weight.contains(gain_of(model, weights)));
  }
}

}  // namespace
}  // namespace polyclone::testing::optima
