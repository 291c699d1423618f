#include <doctest/doctest.h>

#include <utility>

#include "extremal/mmcs/diagrams.hpp"
#include "suite.hpp"

namespace polyclone::testing {
namespace {

using Sets = std::vector<BitRow>;
constexpr Goal maximal{Question::maximal};

Target hypergraph_of(const Sets& edges, std::size_t width) {
  Hypergraph hypergraph{width, SetFamily(width), SetFamily(width)};
  for (const BitRow& edge : edges) hypergraph.edges.add_bits(edge);
  for (Index vertex = 0; vertex < width; ++vertex) hypergraph.implied.add_list({&vertex, 1});
  return hypergraph;
}

void check_diagram_needs(const std::vector<Index>& order, const SetFamily& edges) {
  REQUIRE(order.size() == edges.width());
  std::vector<Index> places(order.size());
  for (Index place = 0; place < order.size(); ++place) places[order[place]] = place;
  CHECK(!mmcs::diagram_of_transversals(edges, Budget()));
  CHECK(mmcs::diagram_of_transversals(edges.renumbered(places, order.size(), Budget()), Budget()));
}

BitRow random_edge(std::size_t width, std::size_t most, Dice& dice) {
  BitRow edge = empty_row(width);
  for (std::size_t draw = 0; draw < most; ++draw) set(edge, dice.below(width));
  return edge;
}

/// Berge's method: mends the minimal transversals for one edge after another.
Rows independent_sets(const Sets& edges, std::size_t width) {
  Sets transversals{empty_row(width)};
  for (const BitRow& edge : edges) {
    Sets hitting, mended;
    for (const BitRow& old : transversals) {
      if (intersects(old, edge)) hitting.push_back(old);
    }
    for (const BitRow& old : transversals) {
      if (intersects(old, edge)) continue;
      for (const Index vertex : ones(edge)) {
        BitRow grown = old;
        set(grown, vertex);
        const auto is_smaller = [&](const BitRow& other) { return is_subset(other, grown); };
        if (std::ranges::none_of(hitting, is_smaller)) mended.push_back(grown);
      }
    }
    transversals = hitting;
    transversals.insert(transversals.end(), mended.begin(), mended.end());
  }
  Rows rows;
  for (const BitRow& transversal : transversals) rows.push_back(text_of(transversal, width));
  return complements_of(rows);
}

void check_hypergraph(const Sets& edges, std::size_t width, bool small_edges, Dice& dice) {
  const Target target = hypergraph_of(edges, width);
  const Rows expected = independent_sets(edges, width);
  check_solver("mmcs", target, maximal, expected, dice);
  if (small_edges) check_solver("supergraph", target, maximal, expected, dice);
}

TEST_CASE("small hypergraphs, with single, repeated and nested edges, or none") {
  Dice dice(1);
  check_hypergraph({}, 0, true, dice);
  for (Index round = 0; round < 104; ++round) {
    CAPTURE(round);
    const std::size_t width = 1 + round % 13, rank = 1 + dice.below(7);
    Sets edges(dice.below(20));
    for (BitRow& edge : edges) edge = random_edge(width, rank, dice);
    check_hypergraph(edges, width, true, dice);
  }
}

TEST_CASE("nearly full edges, around the limits of the masks") {
  Dice dice(2);
  for (const std::size_t width : {63, 64, 65, 128, 192, 193, 770}) {
    CAPTURE(width);
    Sets edges(width < 100 ? 10 : 4);
    for (BitRow& edge : edges) {
      edge = random_edge(width, 4, dice);
      complement(edge, width);
    }
    check_hypergraph(edges, width, false, dice);
  }
}

TEST_CASE("sparse edges on many vertices: a few centres meet them all") {
  Dice dice(3);
  for (const std::size_t width : {66, 80, 100, 130, 200, 530}) {
    CAPTURE(width);
    const Index centres = 5;
    Sets edges;
    for (Index vertex = centres; vertex < width; ++vertex) {
      BitRow& edge = edges.emplace_back(empty_row(width));
      set(edge, vertex);
      if (dice.chance(95)) set(edge, dice.below(centres));
      if (dice.chance(20)) set(edge, dice.below(centres));
      if (dice.below(width) < 3) set(edge, dice.below(width));
    }
    check_hypergraph(edges, width, width <= 100, dice);
  }
}

TEST_CASE("edges that are all pairs also go to the search for cliques") {
  Dice dice(4);
  for (const std::size_t width : {2, 5, 9, 14, 20, 70, 300}) {
    CAPTURE(width);
    Sets edges(width <= 20 ? dice.below(4 * width) : 8, empty_row(width));
    for (BitRow& edge : edges) {
      while (popcount(edge) < 2) set(edge, dice.below(width));
    }
    check_solver("cliques", hypergraph_of(edges, width), maximal, independent_sets(edges, width),
                 dice);
    edges.push_back(full_row(width));
    CHECK(solver_named("cliques").accepts({{maximal}, hypergraph_of(edges, width), Budget()}) ==
          (width == 2));
  }
}

/// Each union of one edge from each of some groups, which lie on vertices of their own.
Sets random_product(std::size_t groups, std::size_t width, Dice& dice) {
  Sets product{empty_row(width)};
  for (std::size_t group = 0; group < groups; ++group) {
    const Sets earlier = std::exchange(product, {});
    for (Index choice = 0; choice < 3; ++choice) {
      const Index one = 3 * group + choice, other = 3 * group + dice.below(3);
      for (BitRow edge : earlier) {
        set(edge, one), set(edge, other);
        product.push_back(edge);
      }
    }
  }
  return product;
}

TEST_CASE("regular families of many edges, which fit a decision diagram") {
  Dice dice(5);
  for (Index round = 0; round < 4; ++round) {
    CAPTURE(round);
    const std::size_t width = 22 + round;
    Sets edges = random_product(7, width, dice);
    for (BitRow& edge : edges) set(edge, width - 1);
    for (Index more = 0; more < round; ++more) edges.push_back(random_edge(width, 4, dice));
    const Target target = hypergraph_of(edges, width);
    REQUIRE(mmcs::diagram_of_transversals(std::get<Hypergraph>(target).edges, Budget()));
    check_hypergraph(edges, width, false, dice);
  }
  // Each edge has one vertex from each pair, so the transversals are the pairs.
  Sets choices(1 << 14, empty_row(28));
  for (Index choice = 0; choice < choices.size(); ++choice) {
    for (Index pair = 0; pair < 14; ++pair) set(choices[choice], 2 * pair + (choice >> pair & 1));
  }
  CHECK(count_with("mmcs", hypergraph_of(choices, 28), maximal) == 14);
}

TEST_CASE("a product gets its diagram also with few edges for each vertex") {
  // An edge has one of two blocks from each group. A transversal has a vertex from both of one.
  constexpr Index groups = 10, block = 8, width = 2 * groups * block;
  Sets edges(1 << groups, empty_row(width));
  for (Index choice = 0; choice < edges.size(); ++choice) {
    for (Index vertex = 0; vertex < width; ++vertex) {
      if ((choice >> vertex / (2 * block) & 1) == vertex / block % 2) set(edges[choice], vertex);
    }
  }
  const Target target = hypergraph_of(edges, width);
  REQUIRE(mmcs::diagram_of_transversals(std::get<Hypergraph>(target).edges, Budget()));
  CHECK(count_with("mmcs", target, maximal) == groups * block * block);
}

TEST_CASE("a regular family gets its diagram in any order of the vertices") {
  // Each long edge has one vertex from each pair. The pairs are edges too, with a common vertex.
  constexpr Index pairs = 13, width = 2 * pairs + 1;
  std::vector<Index> vertices = all_below(width);
  std::shuffle(vertices.begin(), vertices.end(), std::mt19937(6));
  Sets edges(1 << pairs, empty_row(width));
  Rows transversals;
  for (Index pair = 0; pair < pairs; ++pair) {
    for (Index choice = 0; choice < 1 << pairs; ++choice)
      set(edges[choice], vertices[2 * pair + (choice >> pair & 1)]);
    BitRow& edge = edges.emplace_back(empty_row(width));
    for (const Index at : {2 * pair, 2 * pair + 1, 2 * pairs}) set(edge, vertices[at]);
    transversals.push_back(text_of(edge, width));
  }
  // So a transversal is one such edge, or a whole pair and one vertex from each other pair.
  const Target target = hypergraph_of(edges, width);
  const SetFamily& family = std::get<Hypergraph>(target).edges;
  check_diagram_needs(mmcs::clustered_order(family, family.transposed(Budget())), family);
  CHECK(count_with("mmcs", target, maximal) == pairs + (pairs << (pairs - 1)));

  Assignment with_common(width);
  with_common.add({vertices.back(), false});
  CHECK(models_of(*search_of("mmcs", target, maximal), target, with_common) ==
        complements_of(transversals));
}

TEST_CASE("one long edge does not stall the walk") {
  CHECK(count_with("supergraph", hypergraph_of({full_row(40)}, 40), maximal) == 40);
}

TEST_CASE("the maximal independent sets of cycles are counted by the Perrin numbers") {
  const auto cycle = [](Index size) {
    Sets edges(size, empty_row(size));
    for (Index at = 0; at < size; ++at) set(edges[at], at), set(edges[at], (at + 1) % size);
    return hypergraph_of(edges, size);
  };
  CHECK(count_with("mmcs", cycle(40), maximal) == 76725);
  CHECK(count_with("cliques", cycle(40), maximal) == 76725);
  CHECK(count_with("supergraph", cycle(20), maximal) == 277);

  // No two members are adjacent, and no three non-members are in a row.
  for (const char* solver : {"mmcs", "supergraph"}) {
    const Rows rows = first_answers(solver, cycle(300), maximal, 50);
    CHECK(rows.size() == 50);
    for (const std::string& row : rows) {
      CHECK((row + row).find("11") == std::string::npos);
      CHECK((row + row).find("000") == std::string::npos);
    }
  }
}

}  // namespace
}  // namespace polyclone::testing
