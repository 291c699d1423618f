#include "optima.hpp"
#include "support/instances.hpp"

namespace polyclone::testing::optima {
namespace {

/// By variable, all that it implies.
std::vector<Word> random_relation(Random& random, std::size_t width, bool cycles) {
  std::vector<Word> implied(width);
  for (std::size_t at = 0; at < width; ++at) implied[at] = bit(at);
  for (std::size_t arcs = random() % (2 * width); arcs > 0; --arcs) {
    const std::size_t from = random() % width;
    implied[from] |= bit(random() % (cycles ? width : from + 1));
  }
  for (std::size_t via = 0; via < width; ++via) {
    for (Word& set : implied) set |= (set & bit(via)) != 0 ? implied[via] : 0;
  }
  return implied;
}

Word closed(Word set, const std::vector<Word>& implied) {
  for (const Index variable : ones(set)) set |= implied[variable];
  return set;
}

void add_word(SetFamily& family, Word word) { family.add_bits({&word, 1}); }

TEST_CASE("the heaviest closed set of an implication graph") {
  for (int seed = 0; seed < rounds(200); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const std::size_t width = 1 + random() % 12;
    const std::vector<Word> implied = random_relation(random, width, seed % 4 == 0);
    ImplicationGraph graph{width, SetFamily(width), SetFamily(width)};
    for (std::size_t variable = 0; variable < width; ++variable) {
      Word implying = 0;
      for (std::size_t at = 0; at < width; ++at) implying |= (implied[at] >> variable & 1) << at;
      add_word(graph.forced_ones, 0);
      add_word(graph.forced_zeros, implying);
      add_word(graph.forced_ones, implied[variable]);
      add_word(graph.forced_zeros, 0);
    }
    const auto models = all_models(width, [&](Word set) { return closed(set, implied) == set; });
    for (const char* name : {"cuts", "cuts", "cores"})
      check_optima(solver_named(name), graph, models, random);
  }
}

TEST_CASE("the best model of an ordered DNF") {
  for (int seed = 0; seed < rounds(200); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const std::size_t width = 1 + random() % 12;
    const std::vector<Word> implied = random_relation(random, width, false);
    Dnf dnf{width, Dnf::Condition::ordered, SetFamily(width), SetFamily(width), SetFamily(width)};
    for (const Word set : implied) add_word(dnf.implied, set);
    std::vector<Word> terms(random() % 6);
    for (Word& term : terms) {
      term = closed(random() & low_bits(width), implied);
      add_word(dnf.allowed, term);
    }
    const auto models = all_models(width, [&](Word set) {
      return closed(set, implied) == set &&
             std::ranges::any_of(terms, [&](Word term) { return (set & ~term) == 0; });
    });
    for (const char* name : {"cuts", "cuts", "cores"})
      check_optima(solver_named(name), dnf, models, random);
  }
}

TEST_CASE("cuts declines a graph in which a one forces a zero") {
  ImplicationGraph graph{2, SetFamily(2), SetFamily(2)};
  for (const Word forced : {0, 1, 0, 2}) add_word(graph.forced_ones, forced);
  for (const Word forced : {1, 2, 2, 1}) add_word(graph.forced_zeros, forced);
  const Target target = graph;
  const Budget budget;
  CHECK_FALSE(solver_named("cuts").takes(job_on(target, {Question::best}, budget)));
  Random random(1);
  check_optima(solver_named("cores"), target, {0, 1, 2}, random);
}

}  // namespace
}  // namespace polyclone::testing::optima
