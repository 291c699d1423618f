// What an optimiser must do, given all models of its target.
#pragma once

#include <doctest/doctest.h>

#include <random>

#include "boolean/formulas/clauses.hpp"
#include "solver/optimiser.hpp"
#include "support/models.hpp"

namespace polyclone::testing::optima {

using Random = std::mt19937;
using Gains = std::vector<Weight>;

/// The words below 2 to the `width` that `is_model` takes.
template <class IsModel>
std::vector<Word> all_models(std::size_t width, IsModel is_model) {
  std::vector<Word> models;
  for (Word word = 0; word < bit(width); ++word) {
    if (is_model(word)) models.push_back(word);
  }
  return models;
}

inline Weight gain_of(Word model, const Gains& gains) {
  Weight gain = 0;
  for (const Index variable : ones(model)) gain += gains[variable];
  return gain;
}

/// Equal, close or far apart; of one sign or of both; some may be 0.
inline Gains random_gains(Random& random, std::size_t width) {
  const unsigned spread = random() % 4, signs = random() % 4;
  Gains gains(width, 1);
  for (Weight& gain : gains) {
    if (spread == 1) gain = random() % 4;
    if (spread == 2) gain = 1 + random() % 100;
    if (spread == 3) gain = Weight{1} << random() % 54;
    if (signs == 0 || (signs == 1 && random() % 2 == 0)) gain = -gain;
  }
  return gains;
}

inline Assignment random_values(Random& random, std::size_t width, std::size_t most) {
  Assignment fixed(width);
  for (; most > 0 && width > 0; --most) {
    const Index variable = random() % width;
    if (!fixed.fixes(variable)) fixed.add({variable, random() % 2 == 0});
  }
  return fixed;
}

inline Job job_on(const Target& target, Goal goal, const Budget& budget) {
  Job job{{goal}, target, budget};
  job.clauses = [&target](const ClauseSink& out, const Budget& spent) {
    return target_clauses(target, out, spent);
  };
  return job;
}

struct Record final : Incumbent, Consumer {
  void found(ConstBits model) override { models.push_back(model.empty() ? 0 : model[0]); }
  void bound(Weight most) override { least_bound = std::min(least_bound, most); }

  std::vector<Word> models;
  Weight least_bound = Interval::endless;
};

/// `models` rise. Each optimiser is asked several times, with other fixed values.
inline void check_optima(const Solver& solver, const Target& target,
                         const std::vector<Word>& models, Random& random) {
  const std::size_t width = width_of(target);
  const Gains gains = random_gains(random, width);
  const Budget budget;
  Job job = job_on(target, {Question::best}, budget);
  job.gains = gains;
  REQUIRE(solver.takes(job));
  const auto optimiser = solver.optimiser(job);
  for (const std::size_t most_fixed : {0, 4, 1}) {
    const Assignment fixed = random_values(random, width, most_fixed);
    std::optional<Weight> best, last;
    for (const Word& model : models) {
      if (fixed.admits({&model, words_for(width)}))
        best = std::max(best, std::optional(gain_of(model, gains)));
    }
    Record record;
    Sink sink(record, budget, {.width = width});
    optimiser->maximise(fixed, record, sink);
    for (const Word& model : record.models) {
      REQUIRE(std::ranges::binary_search(models, model));
      CHECK(fixed.admits({&model, words_for(width)}));
      CHECK((last < gain_of(model, gains)));
      last = gain_of(model, gains);
    }
    REQUIRE((last == best));
    if (best) CHECK(record.least_bound == *best);
  }
}

}  // namespace polyclone::testing::optima
