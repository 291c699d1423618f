#include <doctest/doctest.h>

#include "counting/components/formula/backbone.hpp"
#include "counting/components/formula/simplify.hpp"
#include "counting/components/order/direct_links.hpp"
#include "counting/components/order/least_fill.hpp"
#include "counting/components/sweep/sweep.hpp"
#include "domains/domains.hpp"
#include "subject.hpp"
#include "support/instances.hpp"

namespace polyclone::testing::counting {
namespace {

void add_clause(Cnf& cnf, const Clause& clause) {
  for (const Literal literal : clause) cnf.clauses.push_back(literal.dimacs());
  cnf.clauses.push_back(0);
}

/// Its variables lie from `low` on. One may repeat, with either value.
Clause random_clause(std::size_t length, std::size_t low, std::size_t range, Random& random) {
  Clause clause;
  while (clause.size() < length) clause.emplace_back(low + random() % range, chance(0.5, random));
  return clause;
}

/// Some hidden variables are the outputs of gates.
Cnf random_cnf(std::size_t width, std::size_t variables, Random& random) {
  Cnf cnf{width, variables};
  for (Index output = std::max<Index>(width, 1); output < variables; ++output) {
    if (chance(0.6, random)) continue;
    Clause inputs = random_clause(1 + random() % 3, 0, output, random);
    for (const Literal input : inputs) add_clause(cnf, {~input, {output, true}});
    inputs.emplace_back(output, false);
    add_clause(cnf, inputs);
  }
  const std::size_t shortest = 1 + random() % 4;
  for (std::size_t left = random() % (shortest * shortest * variables / 2 + 1); left > 0; --left) {
    add_clause(cnf, random_clause(chance(0.002, random) ? 0 : shortest + random() % 2, 0, variables,
                                  random));
  }
  return cnf;
}

/// Each run of four variables in a band has a clause against one pattern. Only every `stride`th
/// variable is shown. The count is by the sets of patterns that a shown prefix can end in.
std::pair<Cnf, Big> random_band(std::size_t variables, std::size_t stride, Random& random) {
  Cnf cnf{(variables + stride - 1) / stride, variables};
  const auto name_of = [&](std::size_t at) {
    return at % stride == 0 ? at / stride : cnf.width + at - at / stride - 1;
  };
  std::map<Word, Big> ways{{1, 1}};
  for (std::size_t at = 0; at < variables; ++at) {
    Word forbidden = 0;
    for (int clauses = at < 3 ? 0 : 4; clauses > 0; --clauses) {
      const Word pattern = 1 + random() % 15;
      forbidden |= bit(pattern);
      Clause clause;
      for (Index back = 0; back < 4; ++back)
        clause.emplace_back(name_of(at - back), (pattern & bit(back)) == 0);
      add_clause(cnf, clause);
    }
    for (const auto& [endings, count] : std::exchange(ways, {})) {
      std::array<Word, 2> next{};
      for (const Index ending : ones(endings)) {
        for (const Word value : {0, 1})
          next[at % stride == 0 ? value : 0] |= bit((2 * ending + value) % 16) & ~forbidden;
      }
      for (const Word longer : next) {
        if (longer != 0) ways[longer] += count;
      }
    }
  }
  Big total = 0;
  for (const auto& [endings, count] : ways) total += count;
  return {cnf, total};
}

TEST_CASE("any small CNF agrees with the definition, projected or not") {
  Random random(11);
  for (int round = 0; round < 300; ++round) {
    CAPTURE(round);
    const std::size_t variables = random() % 11;
    const Cnf cnf =
        random_cnf(round % 2 == 0 ? variables : random() % (variables + 1), variables, random);
    check_against(all_models(cnf), cnf, random);
  }
}

/// Each is a word of values.
std::vector<Word> models_by_trial(const components::ProjectedCnf& cnf) {
  std::vector<Word> models;
  for (Word values = 0; values < bit(cnf.width); ++values) {
    const auto holds = [&](Literal literal) {
      return ((values & bit(literal.variable())) != 0) == literal.value();
    };
    std::size_t met = 0;
    while (met < cnf.clauses.size() && std::ranges::any_of(cnf.clauses[met], holds)) ++met;
    if (met == cnf.clauses.size()) models.push_back(values);
  }
  return models;
}

TEST_CASE("each step of simplifying keeps the models, or their number") {
  Random random(16);
  const Budget budget;
  Subject quiet(Cnf{});
  Sink sink(quiet, budget, {});
  components::Progress progress;
  components::Effort effort(sink, progress);
  for (int round = 0; round < 2000; ++round) {
    CAPTURE(round);
    const std::size_t width = 1 + random() % 11;
    Cnf cnf = random_cnf(random() % (width + 1), width, random);
    for (std::size_t twins = random() % 4; twins > 0; --twins) {
      const Clause pair = random_clause(2, 0, width, random);
      add_clause(cnf, pair);
      add_clause(cnf, {~pair[0], ~pair[1]});
    }
    components::ProjectedCnf tidy{width, width};
    Clause clause;
    for (const int number : cnf.clauses) {
      if (number != 0) {
        clause.push_back(Literal::from_dimacs(number));
        continue;
      }
      if (components::tidy_clause(clause)) tidy.clauses.add_list(clause);
      clause.clear();
    }
    const std::vector<Word> models = models_by_trial(tidy);
    REQUIRE(models_by_trial(components::without_defined(tidy, sink)).size() == models.size());
    round % 2 == 0 ? components::simplify(tidy, sink) : components::add_backbone(tidy, effort);
    REQUIRE(models_by_trial(tidy) == models);
    if (round % 8 == 0) check_against(all_models(cnf), cnf, random);
  }
}

TEST_CASE(
    "the order by least fill ranks every variable of a band, and leaves dense formulas alone") {
  Random random(17);
  const Budget budget;
  Subject quiet(Cnf{});
  Sink sink(quiet, budget, {});
  const auto priority_in = [&](const Cnf& cnf) {
    return components::least_fill_priority(components::formula_of(cnf, sink), sink);
  };
  CHECK(
      std::ranges::is_permutation(priority_in(random_band(300, 1, random).first), all_below(300)));
  Cnf dense{200, 200};
  for (int left = 600; left > 0; --left) add_clause(dense, random_clause(4, 0, 200, random));
  CHECK(priority_in(dense).empty());
}

TEST_CASE("bands of clauses, projected or not, around one and two words") {
  Random random(12);
  for (const auto& [variables, stride] : {std::pair{63U, 1U},
                                          {64U, 1U},
                                          {127U, 1U},
                                          {128U, 1U},
                                          {600U, 1U},
                                          {40U, 2U},
                                          {140U, 20U}}) {
    CAPTURE(variables);
    const auto [cnf, expected] = random_band(variables, stride, random);
    Subject subject(cnf);
    REQUIRE(subject.count() == expected);
    check_tallies_by_counts(subject, expected, random);
    for (const std::string& model : subject.select({0, expected / 2, expected - 1})) {
      Assignment fixed(cnf.width);
      for (Index at = 0; at < cnf.width; ++at) fixed.add({at, model[at] == '1'});
      CHECK(subject.count(fixed) == 1);
    }
  }
}

TEST_CASE("long chains of clauses, whose counts stay short or grow") {
  constexpr int length = 3000;
  Cnf rising{length, length}, spaced = rising;
  Big shorter = 1, fibonacci = 2;
  for (int at = 1; at < length; ++at) {
    rising.clauses.insert(rising.clauses.end(), {-at, at + 1, 0});
    spaced.clauses.insert(spaced.clauses.end(), {-at, -at - 1, 0});
    shorter = std::exchange(fibonacci, fibonacci + shorter);
  }
  CHECK(Subject(spaced).count() == fibonacci);
  Subject subject(rising);
  CHECK(subject.count() == length + 1);
  Assignment fixed(length);
  fixed.add({100, true});
  CHECK(subject.count(fixed) == 101);
  const Rows drawn = subject.select(fixed, {0, 100});
  CHECK((drawn[0] != drawn[1] && std::ranges::is_sorted(drawn[0]) && drawn[1][100] == '1'));
}

TEST_CASE("unused variables and one long clause") {
  CHECK(Subject(Cnf{5000, 1 << 24, {1, 2, -3, 0, 1 << 24, 0}}).count() == 7 * power_of_two(4997));
  Random random(13);
  Cnf cnf{300, 300};
  Clause clause;
  for (Index variable = 0; variable < cnf.width; ++variable)
    clause.emplace_back(variable, chance(0.5, random));
  add_clause(cnf, clause);
  Subject subject(cnf);
  CHECK(subject.count() == power_of_two(300) - 1);
  check_tallies_by_counts(subject, power_of_two(300) - 1, random);
}

TEST_CASE("a wide hidden part is only asked for one model") {
  // The shown variables open holes for pigeons. The hidden ones are copies of the seating, tied
  // together by clauses too many to resolve.
  constexpr Index pigeons = 5, holes = 6, copies = 6;
  Cnf cnf{holes, holes + copies * pigeons * holes};
  const auto seat = [&](Index copy, Index pigeon, Index hole) {
    return Literal(holes + (copy * pigeons + pigeon) * holes + hole, true);
  };
  for (Index copy = 0; copy < copies; ++copy) {
    for (Index pigeon = 0; pigeon < pigeons; ++pigeon) {
      Clause somewhere;
      for (Index hole = 0; hole < holes; ++hole) {
        somewhere.push_back(seat(copy, pigeon, hole));
        add_clause(cnf, {~somewhere.back(), {hole, true}});
        for (Index other = 0; other < copies; ++other) {
          if (other != copy) add_clause(cnf, {~somewhere.back(), seat(other, pigeon, hole)});
          for (Index rival = 0; rival < pigeons; ++rival) {
            if (rival != pigeon) add_clause(cnf, {~somewhere.back(), ~seat(other, rival, hole)});
          }
        }
      }
      add_clause(cnf, somewhere);
    }
  }
  Subject subject(cnf);
  Rows models = subject.select(ranks_below(static_cast<std::size_t>(subject.count())));
  std::ranges::sort(models);
  CHECK(models == Rows{"011111", "101111", "110111", "111011", "111101", "111110", "111111"});
}

TEST_CASE("a sweep in any sequence agrees with the definition") {
  Random random(14);
  const Budget budget;
  for (int round = 0; round < 200; ++round) {
    CAPTURE(round);
    const std::size_t width = 1 + random() % 10;
    const Target target = round % 3 == 0   ? random_cnf(width, width, random)
                          : round % 3 == 1 ? random_graph(width, random)
                                           : random_hypergraph(width, random);
    Subject quiet(target);
    Sink sink(quiet, budget, {});
    const components::Formula formula = components::formula_of(target, sink);
    std::vector<Index> sequence = all_below(formula.width);
    std::ranges::shuffle(sequence, random);
    const auto steps = plan_sweep(formula, direct_links(formula, sink), sequence, sink);
    Assignment fixed = random_fixings(formula.width, round % 2 * 2, random);
    const Rows expected = admitted(all_models(target), fixed);
    for (const bool value : {false, true}) unite(fixed.side(value), formula.units.side(value));
    REQUIRE(steps.has_value());

    components::Progress progress;
    components::Effort effort(sink, progress);
    // With little room, stretches are swept twice.
    const auto sweep = [&] { return components::Sweep(*steps, fixed, random() % 300, effort); };
    REQUIRE(sweep().count() == expected.size());
    std::vector<Weight> sizes;
    const Breakdown wanted = random_breakdown(formula.width, sizes, random);
    check_tally(sweep().tally(wanted, formula.width), expected, wanted, formula.width);
    const BitMatrix models = sweep().select(ranks_below(expected.size()));
    Rows rows(models.size(), std::string(formula.width, '0'));
    for (std::size_t at = 0; at < rows.size(); ++at) {
      for (const Index variable : ones(models[at])) rows[at][variable] = '1';
    }
    std::ranges::sort(rows);
    REQUIRE(rows == expected);
  }
}

/// Random wherever the law leaves it free.
Operation some_near_unanimity(unsigned domain, unsigned arity, Random& random) {
  std::vector<std::uint8_t> table;
  std::vector<unsigned> arguments(arity);
  const bool conservative = chance(0.7, random);
  for (std::size_t carried = 0; carried < arity;) {
    const unsigned likely = arguments[arguments[0] == arguments[1] ? 0 : 2];
    const bool agreed = std::ranges::count(arguments, likely) + 1 >= arity;
    table.push_back(agreed         ? likely
                    : conservative ? std::ranges::min(arguments)
                                   : random() % domain);
    for (carried = 0; carried < arity && ++arguments[carried] == domain; ++carried)
      arguments[carried] = 0;
  }
  return {domain, arity, table};
}

TEST_CASE("networks are counted and ranked as they are listed") {
  Random random(15);
  for (int round = 0; round < 60; ++round) {
    CAPTURE(round);
    const unsigned arity = 3 + round % 3, domain = arity == 3 ? 3 + random() % 2 : 3;
    Rows rows(1 + random() % 5, std::string(1 + random() % 6, '0'));
    for (std::string& row : rows) {
      for (char& value : row) value = static_cast<char>('0' + random() % domain);
    }
    const Rules rules{.operations = {some_near_unanimity(domain, arity, random)}, .domain = domain};
    const Target target = reduce_by_structure(table_of(rows), rules, Budget());
    REQUIRE(kind_of(target) == TargetKind::network);
    Subject subject(target);
    for (const int fixings : {0, 1, 3}) {
      Assignment fixed(variables_of(target));
      for (int step = 0; step < fixings; ++step) {
        const Literal literal(random() % variables_of(target), step == 0 && chance(0.5, random));
        if (!fixed.holds(~literal)) fixed.add(literal);
      }
      const Rows expected = models_of(*search_of("network", target, {}), target, fixed);
      REQUIRE(subject.count(fixed) == expected.size());
      Rows ranked = subject.select(fixed, ranks_below(expected.size()));
      std::ranges::sort(ranked);
      REQUIRE(ranked == expected);
    }
  }
}

TEST_CASE("the free lattice on three generators in the variety of the pentagon") {
  // 0 < 1 < 3 < 4 and 0 < 2 < 4, as the sets of irreducibles below each.
  constexpr std::array<unsigned, 5> sets{0, 1, 4, 3, 7};
  std::vector<std::uint8_t> meet, join;
  for (const unsigned a : sets) {
    for (const unsigned b : sets) {
      meet.push_back(std::ranges::find(sets, a & b) - sets.begin());
      join.push_back(std::min<std::ptrdiff_t>(std::ranges::find(sets, a | b) - sets.begin(), 4));
    }
  }
  Rows generators(3);
  for (unsigned column = 0; column < 125; ++column) {
    for (unsigned row = 0, rest = column; row < 3; ++row, rest /= 5)
      generators[row] += static_cast<char>('0' + rest % 5);
  }
  const Closure lattice(table_of(generators), {.operations = {{5, 2, meet}, {5, 2, join}}});
  const Rows members = listed(lattice);
  CHECK(members.size() == 99);
  CHECK(lattice.count({.solver = "components"}) == 99);
  const Rows drawn = in_order(lattice.sample(2000, 1, {.solver = "components"}));
  CHECK(std::ranges::equal(std::set(drawn.begin(), drawn.end()), members));
}

}  // namespace
}  // namespace polyclone::testing::counting
