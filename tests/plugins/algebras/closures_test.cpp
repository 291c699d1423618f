// Each structure is found, and its solvers agree with the definition of a closure.
#include <doctest/doctest.h>

#include <numeric>
#include <set>

#include "algebra/laws.hpp"
#include "algebras.hpp"

namespace polyclone::testing {
namespace {

std::vector<std::string> solvers_for(const Target& target) {
  if (std::holds_alternative<Network>(target)) return {"network"};
  if (std::holds_alternative<Group>(target)) return {"chain"};
  if (std::holds_alternative<Algebra>(target)) return {"saturate"};
  if (!solver_named("exponents").accepts({{}, target, Budget()})) return {"semigroup"};
  return {"semigroup", "exponents"};
}

/// Cuts to some depth, and gathers the models of the parts.
void gather_parts(const Search& search, const Target& target, Assignment fixed, int depth,
                  Rows& rows) {
  const Split cut = depth == 0 ? Split{} : search.split(fixed, Budget());
  if (cut.pivots.empty()) {
    const Rows part = models_of(search, target, fixed);
    rows.insert(rows.end(), part.begin(), part.end());
    return;
  }
  REQUIRE(cut.weights.size() == cut.pivots.size() + 1);
  for (const Literal pivot : cut.pivots) {
    REQUIRE_FALSE(fixed.fixes(pivot.variable()));
    Assignment part = fixed;
    part.add(pivot);
    gather_parts(search, target, part, depth - 1, rows);
    fixed.add(~pivot);
  }
  gather_parts(search, target, fixed, depth - 1, rows);
}

/// None, then a few values taken from a member or at random, then some forbidden values too.
std::vector<Assignment> assignments(const Vector& member, unsigned domain, Random& random) {
  std::vector<Assignment> all(4, Assignment(member.size() * domain));
  for (std::size_t kind = 1; kind < all.size() && !member.empty(); ++kind) {
    for (unsigned count = 1 + random() % 3; count != 0; --count) {
      const Index column = random() % member.size();
      const Index variable = column * domain + (kind == 1 ? member[column] : random() % domain);
      if (!all[kind].fixes(variable)) all[kind].add({variable, kind < 3 || random() % 4 == 0});
    }
  }
  return all;
}

void check_solvers(const Target& target, const std::vector<Vector>& closure, unsigned domain,
                   Random& random) {
  for (const std::string& name : solvers_for(target)) {
    CAPTURE(name);
    const auto search = search_of(name, target, {Question::member});
    for (int query = 0; query < 4; ++query) {
      Vector vector = closure[random() % closure.size()];
      if (query % 2 != 0 && !vector.empty()) vector[random() % vector.size()] = random() % domain;
      const bool is_member = std::ranges::count(closure, vector) != 0;
      CHECK(models_of(*search, target, fixing(vector, domain)) ==
            text_of({&vector, is_member ? 1U : 0U}));
    }
    for (const Assignment& fixed : assignments(closure.back(), domain, random)) {
      std::vector<Vector> agreeing = closure;
      std::erase_if(agreeing, [&](const Vector& vector) { return !agrees(vector, fixed, domain); });
      const Rows expected = text_of(agreeing);
      const Rows listed = models_of(*search, target, fixed);
      if (name == "exponents") {
        CHECK(listed.size() == std::min<std::size_t>(expected.size(), 1));
        CHECK(std::ranges::includes(expected, listed));
        continue;
      }
      CHECK(listed == expected);
      CHECK(count_of(*search, target, fixed) == expected.size());
      if (!solver_named(name).cuttable) continue;
      Rows parts;
      gather_parts(*search, target, fixed, 2, parts);
      std::ranges::sort(parts);
      CHECK(parts == expected);
      if (!any(fixed.zeros))
        CHECK(search->split(fixed, Budget()).pivots.empty() == (expected.size() < 2));
      if (name != "chain") continue;
      CHECK(count_by_counter(target, fixed) == std::to_string(expected.size()));
      CHECK(select_all(target, fixed, expected.size()) == expected);
    }
  }
}

void check_rows(const std::vector<Vector>& rows, const Rules& rules, Random& random) {
  const std::vector<Vector> closure = closure_by_definition(rows, rules);
  const Target target = reduce_by_structure(table_of(rows), rules, Budget());
  check_solvers(target, closure, rules.domain, random);
  if (why_no_cnf(target).empty()) CHECK(models_of_cnf(target, rules.domain) == text_of(closure));
  const Target plain = reduce_to_algebra(table_of(rows), rules, Budget());
  CHECK(models_of(*search_of("saturate", plain, {Question::all}), plain,
                  Assignment(variables_of(plain))) == text_of(closure));
}

/// `distinct` is the most different columns for which the definition is still quick.
void check_algebra(std::vector<Operation> operations, const std::string& structure,
                   std::size_t distinct) {
  const Rules rules = rules_of(std::move(operations));
  REQUIRE(find_structure(rules, Budget()).name == structure);
  Random random(rules.domain + distinct);
  for (std::size_t width = 0; width <= distinct + 1; ++width) {
    CAPTURE(width);
    check_rows(random_rows(1 + (width + 1) % 3, distinct, width, rules.domain, random), rules,
               random);
  }
  check_rows(
      random_rows(2, std::min<std::size_t>(distinct, 2), 17 + random() % 120, rules.domain, random),
      rules, random);
}

/// For closures that the definition is too slow for. Saturation is checked against it above.
void check_against_saturation(const std::vector<Vector>& rows, const Rules& rules, Random& random) {
  const Target plain = reduce_to_algebra(table_of(rows), rules, Budget());
  std::vector<Vector> closure;
  for (const std::string& text : models_of(*search_of("saturate", plain, {Question::all}), plain,
                                           Assignment(variables_of(plain)))) {
    Vector& vector = closure.emplace_back();
    for (const char digit : text) vector.push_back(digit - '0');
  }
  check_solvers(reduce_by_structure(table_of(rows), rules, Budget()), closure, rules.domain,
                random);
}

Operation constant(unsigned domain, std::uint8_t value) { return {domain, 0, {value}}; }

Operation linear(unsigned modulus, std::vector<unsigned> weights, unsigned shift = 0) {
  return tabulate(modulus, weights.size(), [&](Arguments x) {
    return std::inner_product(x.begin(), x.end(), weights.begin(), shift) % modulus;
  });
}

Operation inverse_in(const Operation& group) {
  return tabulate(group.domain(), 1, [&](Arguments x) {
    unsigned y = 0;
    while (times(group, times(group, x[0], y), x[0]) != x[0]) ++y;
    return y;
  });
}

}  // namespace

TEST_CASE("groups and cosets") {
  const Operation s3 = composition(3, true), inverse = inverse_in(s3);
  const auto quotient = [&](Arguments x) { return times(s3, x[0], inverse.table()[x[1]]); };
  const Operation coset_term =
      tabulate(6, 3, [&](Arguments x) { return times(s3, quotient(x), x[2]); });
  check_algebra({addition(4)}, "group", 4);
  check_algebra({addition(18)}, "group", 1);
  check_algebra({s3}, "group", 2);
  check_algebra({inverse, constant(6, 5), s3, s3}, "group", 2);
  check_algebra({s3, constant(6, 1), tabulate(6, 2, quotient)}, "group", 2);
  check_algebra({tabulate(6, 2, quotient)}, "group", 2);
  check_algebra({coset_term}, "group", 1);
  check_algebra({linear(4, {1, 3, 1})}, "group", 2);
  check_algebra({linear(3, {1, 2, 1}), constant(3, 2)}, "group", 2);
  check_algebra({linear(3, {2, 2})}, "group", 4);
  check_algebra({linear(5, {2, 2}, 1)}, "group", 2);
}

TEST_CASE("an operation that is no term of the group or semigroup is not ignored") {
  const Operation s3 = composition(3, true);
  const auto conjugate = [&](Arguments x) { return times(s3, times(s3, 0, x[0]), 0); };
  const auto swap_bits = [](Arguments x) { return x[0] / 2 + x[0] % 2 * 2; };
  check_algebra({s3, tabulate(6, 1, conjugate)}, "general", 1);
  check_algebra(
      {tabulate(4, 2, [](Arguments x) { return x[0] ^ x[1]; }), tabulate(4, 1, swap_bits)}, "group",
      2);
  check_algebra({linear(4, {1, 3, 1}), linear(4, {1}, 1)}, "group", 1);
  check_algebra({capped_sum(2), Operation(3, 1, {0, 0, 2})}, "general", 2);
}

TEST_CASE("semigroups") {
  check_algebra({capped_sum(2)}, "semigroup", 7);
  check_algebra({capped_sum(5), constant(6, 1)}, "semigroup", 2);
  check_algebra({capped_sum(2), Operation(3, 1, {0, 2, 2})}, "semigroup", 3);
  check_algebra({composition(2, false)}, "semigroup", 4);
  check_algebra({composition(3, false)}, "semigroup", 1);
  check_algebra({tabulate(14, 2, [](Arguments x) { return x[0] * x[1] % 14; })}, "semigroup", 3);
  const auto without_identity = [](Arguments x) { return std::min(x[0] + x[1] + 1, 4U); };
  check_algebra({tabulate(5, 2, without_identity)}, "semigroup", 4);
}

TEST_CASE("near-unanimity, given or as a term") {
  Random random(1);
  check_algebra(diamond(), "near-unanimity", 6);
  std::vector<Operation> more = diamond();
  more.push_back(constant(5, 2));
  more.push_back(Operation(5, 1, {4, 2, 1, 3, 0}));
  check_algebra(more, "near-unanimity", 2);
  check_algebra({random_near_unanimity(3, 3, random)}, "near-unanimity", 3);
  check_algebra({random_near_unanimity(4, 3, random)}, "near-unanimity", 2);
  check_algebra({random_near_unanimity(3, 4, random)}, "near-unanimity", 1);
  const auto nand = [](Arguments x) { return ~(x[0] & x[1]) & 3; };
  check_algebra({tabulate(4, 2, nand)}, "near-unanimity", 2);
}

TEST_CASE("a term of arity 4 is found where there is none of arity 3") {
  const Operation second_of_last_four = tabulate(3, 5, [](Arguments x) {
    std::vector<unsigned> sorted(x.begin() + 1, x.end());
    std::ranges::sort(sorted);
    return sorted[1];
  });
  CHECK(find_structure(rules_of({second_of_last_four}), Budget()).finding ==
        "the operations have a near-unanimity term of arity 4");
}

TEST_CASE("constraints on three and four columns") {
  Random random(2);
  for (const unsigned arity : {4, 5}) {
    const Rules rules = rules_of({tabulate(3, arity, [](Arguments x) {
      std::vector<unsigned> sorted(x.begin(), x.end());
      std::ranges::sort(sorted);
      return sorted[1];
    })});
    // Saturation tries every tuple of members, so more arguments leave room for fewer columns.
    for (std::size_t width = 2; width <= (arity == 4 ? 6 : 5); ++width) {
      const auto rows = random_rows(5, width, width, 3, random);
      check_against_saturation(rows, rules, random);
      const Target target = reduce_by_structure(table_of(rows), rules, Budget());
      CHECK(std::get<Network>(target).supports.scope() == std::min<std::size_t>(arity - 1, width));
      CHECK(models_of_cnf(target, 3) == models_of(*search_of("network", target, {Question::all}),
                                                  target, Assignment(3 * width)));
    }
  }
}

TEST_CASE("wide and larger closures agree with saturation") {
  Random random(3);
  for (const std::size_t width : {63, 64, 65, 129}) {
    CAPTURE(width);
    check_against_saturation(random_rows(3, width, width, 5, random), rules_of(diamond()), random);
  }
  at_each_simd_level([&] {
    check_against_saturation(random_rows(2, 40, 40, 6, random), rules_of({composition(3, true)}),
                             random);
    check_against_saturation(random_rows(2, 2, 3, 24, random), rules_of({composition(4, true)}),
                             random);
    check_against_saturation(random_rows(3, 65, 65, 4, random), rules_of({composition(2, false)}),
                             random);
  });
}

TEST_CASE("semigroups of maps, where most products are skipped") {
  Random random(7);
  const Rules rules = rules_of({composition(3, false)});
  for (int round = 0; round < 12; ++round) {
    check_against_saturation(random_rows(2 + round % 3, 3, 3, 27, random), rules, random);
  }
}

TEST_CASE("random tables, whatever their structure") {
  Random random(4);
  for (int round = 0; round < 8; ++round) {
    std::vector<Operation> operations{random_operation(3, round % 4, random)};
    if (round >= 4) operations.push_back(random_operation(3, 1, random));
    const std::size_t width = round % 4 == 3 ? 2 : 3;
    check_rows(random_rows(2, width, width, 3, random), rules_of(operations), random);
  }
  check_rows({{0, 0}}, rules_of({addition(1)}), random);
}

TEST_CASE("the free algebras on three generators have their known sizes") {
  const Target lattice =
      reduce_by_structure(table_of(projections(5, 3)), rules_of(diamond()), Budget());
  CHECK(count_of(*search_of("network", lattice, {Question::all}), lattice, Assignment(125 * 5)) ==
        28);

  const Target group =
      reduce_by_structure(table_of(projections(6, 3)), rules_of({composition(3, true)}), Budget());
  Assignment fixed(216 * 6);
  CHECK(count_by_counter(group, fixed) == "1033121304");  // 2^3 * 3^17
  // In column (0, 1, 2) the generators make the whole group, so each value has an equal share.
  fixed.add({8 * 6 + 4, true});
  CHECK(count_by_counter(group, fixed) == std::to_string(1033121304 / 6));
}

TEST_CASE("operators on whole vectors") {
  Random random(5);
  const Operator rotate{1, [](std::span<const Vector> x) {
                          Vector vector = x[0];
                          std::ranges::rotate(vector, vector.begin() + 1);
                          return vector;
                        }};
  const Operator splice{3, [](std::span<const Vector> x) {
                          return Vector{x[0][0], x[1][1], std::min(x[2][2], x[0][1])};
                        }};
  const Operator seed{0, [](std::span<const Vector>) { return Vector{2, 0, 1}; }};
  for (const auto& operators : {std::vector{rotate}, {splice, seed}, {seed}}) {
    Rules rules{.operators = operators, .domain = 3};
    check_rows(random_rows(2, 3, 3, 3, random), rules, random);
    rules.operations = {capped_sum(2)};
    CHECK(find_structure(rules, Budget()).name == "general");
    check_rows(random_rows(1, 3, 3, 3, random), rules, random);
  }
}

TEST_CASE("exact cover is membership under min(x + y, 2), and under three-column operators") {
  constexpr std::size_t points = 9;
  Random random(6);
  std::set<bool> answers;
  for (int round = 0; round < 12; ++round) {
    std::vector<Vector> triples(6 + round, Vector{1, 1, 1, 0, 0, 0, 0, 0, 0});
    Rules fillers{.domain = 2};
    for (Vector& triple : triples) {
      std::shuffle(triple.begin(), triple.end(), random);
      fillers.operators.push_back({1, [triple](std::span<const Vector> x) {
                                     Vector filled = x[0];
                                     for (std::size_t at = 0; at < points; ++at) {
                                       filled[at] += triple[at];
                                       if (filled[at] > 1) return x[0];
                                     }
                                     return filled;
                                   }});
    }
    const auto disjoint = [](const Vector& a, const Vector& b) {
      return std::inner_product(a.begin(), a.end(), b.begin(), 0) == 0;
    };
    bool covered = false;
    for (const Vector& a : triples) {
      for (const Vector& b : triples) {
        if (!disjoint(a, b)) continue;
        for (const Vector& c : triples) covered |= disjoint(a, c) && disjoint(b, c);
      }
    }
    answers.insert(covered);

    const Vector all(points, 1);
    const Target sums = reduce_by_structure(table_of(triples), rules_of({capped_sum(2)}), Budget());
    const Target fills = reduce_by_structure(Table{"000000000"}, fillers, Budget());
    const auto has_all = [&](const char* solver, const Target& target, unsigned domain) {
      return count_of(*search_of(solver, target, {Question::member}), target,
                      fixing(all, domain)) == 1;
    };
    CHECK(has_all("exponents", sums, 3) == covered);
    CHECK(has_all("semigroup", sums, 3) == covered);
    CHECK(has_all("saturate", fills, 2) == covered);
  }
  CHECK(answers.size() == 2);
}

}  // namespace polyclone::testing
