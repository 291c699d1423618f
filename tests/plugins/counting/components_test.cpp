#include <doctest/doctest.h>

#include <numeric>

#include "circuit/numbers.hpp"
#include "counting/components/search/cache.hpp"
#include "polyclone/error.hpp"
#include "subject.hpp"

namespace polyclone::testing::counting {
namespace {

void check_against_oracle(const Target& target, Random& random) {
  check_against(all_models(target), target, random);
}

/// For targets too large to list: the count, and that some ranks give distinct models.
void check_large(Target target, const Big& expected, std::size_t cache_bytes = roomy_cache) {
  Subject subject(std::move(target), cache_bytes);
  REQUIRE(subject.count() == expected);
  const Rows picked = subject.select({expected / 3, expected / 3 + 1, expected / 7 * 5});
  CHECK(std::set(picked.begin(), picked.end()).size() == 3);
  for (const std::string& vector : picked) CHECK(is_model(subject.target(), vector));
  Random random(width_of(subject.target()));
  if (width_of(subject.target()) <= 2000) check_tallies_by_counts(subject, expected, random);
}

/// The product of two chains.
ImplicationGraph rectangle(Index rows, Index columns) {
  Lists above(rows * columns);
  for (Index low = 0; low < above.size(); ++low) {
    for (Index high = low; high < above.size(); ++high) {
      if (high % columns >= low % columns) above[low].push_back(high);
    }
  }
  return up_sets(above);
}

TEST_CASE("counts and ranks agree with the definition on small targets") {
  Random random(1);
  for (int round = 0; round < 400; ++round) {
    CAPTURE(round);
    check_against_oracle(random_target(kinds[round % 5], random() % 11, random), random);
  }
}

TEST_CASE("counts and ranks agree with the definition around one and two words") {
  Random random(2);
  for (const std::size_t width : {63, 64, 127, 128}) {
    for (const TargetKind kind : kinds) {
      CAPTURE(width);
      CAPTURE(name_of(kind));
      check_against_oracle(random_target(kind, width, random), random);
    }
  }
}

TEST_CASE("a sparse hypergraph is ranked along its fixed order") {
  Random random(3);
  for (int round = 0; round < 15; ++round) {
    // Edges of one vertex leave a few scattered vertices open.
    constexpr Index width = 70, spacing = 7;
    Lists edges;
    for (Index vertex = 0; vertex < width; ++vertex) {
      if (vertex % spacing != 0) edges.push_back({vertex});
    }
    for (int more = 0; more < 9; ++more) {
      std::set<Index> edge;
      for (int size = 2 + random() % 3; size > 0; --size) edge.insert(random() % 10 * spacing);
      edges.emplace_back(edge.begin(), edge.end());
    }
    Hypergraph graph = independent_sets(width, edges);
    graph.implied = family_of(width, random_order(width, 0.05, random));
    check_against_oracle(graph, random);
  }
}

TEST_CASE("independent sets of grids, ladders and paths") {
  for (const auto& [rows, columns] : {std::pair{9U, 9U}, {13U, 11U}, {100U, 3U}, {3000U, 1U}}) {
    check_large(grid(rows, columns), independent_sets_of_grid(rows, columns));
  }
  check_large(grid(10, 5), independent_sets_of_grid(10, 5), tiny_cache);
}

TEST_CASE("independent sets of a random tree with a hub") {
  Random random(4);
  constexpr Index width = 2000;
  std::vector<Big> with(width, 1), without(width, 1);
  Lists edges;
  for (Index child = width - 1; child > 0; --child) {
    const Index parent = chance(0.2, random) ? 0 : random() % child;
    edges.push_back({parent, child});
    with[parent] *= without[child];
    without[parent] *= with[child] + without[child];
  }
  check_large(independent_sets(width, edges), with[0] + without[0]);
}

TEST_CASE("ideals of chains, antichains and rectangles") {
  check_large(rectangle(200, 1), 201);
  check_large(rectangle(15, 14), binomial(29, 14));
  Lists antichain(20000);
  for (Index at = 0; at < antichain.size(); ++at) antichain[at] = {at};
  check_large(up_sets(antichain), power_of_two(antichain.size()));
}

TEST_CASE("free algebras have their published sizes") {
  // The columns of n free generators are the subsets of n.
  const auto generators = [](std::size_t count) {
    Rows rows(count);
    for (Word subset = 1; subset < bit(count); ++subset) {
      for (std::size_t at = 0; at < count; ++at) rows[at] += (subset & bit(at)) != 0 ? '1' : '0';
    }
    return rows;
  };
  check_large(pairs_of(generators(7)), 1422564);  // the median algebra, OEIS A001206
  Lists supersets(bit(6));
  for (Index low = 0; low < supersets.size(); ++low) {
    for (Index high = low; high < supersets.size(); high = (high + 1) | low)
      supersets[low].push_back(high);
  }
  check_large(up_sets(supersets), 7828354);  // the bounded distributive lattice, OEIS A000372
}

TEST_CASE("long numbers are split into digits exactly") {
  Random random(6);
  const auto number_with = [&](std::size_t words) {
    Big number = 1;
    while (words-- > 0) number = number << 64 | (random() % 3 == 0 ? 0 - random() % 2 : random());
    return number;
  };
  Subject quiet(rectangle(1, 1));
  const Budget budget;
  Sink sink(quiet, budget, {});
  nnf::Progress progress;
  nnf::Effort effort(sink, progress);
  for (int round = 0; round < 200; ++round) {
    const Big number = number_with(random() % 100), radix = number_with(random() % 20);
    Big rest = number;
    CHECK(nnf::take_digit(rest, radix, effort) == number % radix);
    CHECK(rest == number / radix);
  }
}

TEST_CASE("a full cache keeps costly entries, and never gives a wrong one") {
  components::Cache cache(1 << 14);
  const Budget budget;
  const auto key_for = [](Word id) { return BitRow(1 + id % 5, id / 5); };
  constexpr Word entries = 5000, spacing = 100;
  for (Word id = 0; id < entries; ++id) {
    cache.store(key_for(id), BitRow(1 + id % 3, id), id % spacing == 0 ? 1 << 20 : 1, budget);
  }
  std::size_t kept = 0;
  for (Word id = 0; id < entries; ++id) {
    const auto value = cache.find(key_for(id));
    if (id % spacing == 0) CHECK(value.has_value());
    if (value) CHECK(copy_of(*value) == BitRow(1 + id % 3, id));
    kept += value ? 1 : 0;
  }
  CHECK(kept < entries / 10);
}

TEST_CASE("counts just under a power of two fit their integers") {
  for (const Index width : {62, 63, 64, 65, 126, 127, 128, 129, 500}) {
    CAPTURE(width);
    std::vector<Index> all(width);
    std::iota(all.begin(), all.end(), 0);
    check_large(independent_sets(width, {all}), power_of_two(width) - 1);

    Rows rows(width, std::string(width, '1'));
    for (Index at = 0; at < width; ++at) rows[at][at] = '0';
    check_large(terms_of(rows, Dnf::Condition::witnessed), power_of_two(width) - 1);

    // Every vector: the last variable is 1, or the first is 0, or neither.
    const std::string stars(width - 2, '*'), zeros(width - 2, '0');
    rows = {"*" + stars + "1", "0" + stars + "*", "1" + stars + "0", "*" + zeros + "*"};
    check_large(terms_of(rows, Dnf::Condition::plain), power_of_two(width));
  }
}

TEST_CASE("a few wide terms") {
  Random random(5);
  for (int round = 0; round < 20; ++round) {
    Rows rows(2 + random() % 6, std::string(300, '*'));
    for (std::string& row : rows) {
      for (char& value : row) value = chance(0.5, random) ? '*' : chance(0.995, random) ? '0' : '1';
    }
    // Models by their first true term: the sum telescopes over the terms before it.
    const auto count_new = [&](const auto& self, const std::string& cube, std::size_t end) -> Big {
      Big count = power_of_two(std::ranges::count(cube, '*'));
      for (std::size_t earlier = 0; earlier < end; ++earlier) {
        std::string both = cube;
        bool clash = false;
        for (const Index at : places_of(rows[earlier], "01")) {
          clash = clash || (cube[at] != '*' && cube[at] != rows[earlier][at]);
          both[at] = rows[earlier][at];
        }
        if (!clash) count -= self(self, both, earlier);
      }
      return count;
    };
    Big expected = 0;
    for (std::size_t at = 0; at < rows.size(); ++at) expected += count_new(count_new, rows[at], at);
    check_large(terms_of(rows, Dnf::Condition::plain), expected);
  }
}

TEST_CASE("intersections that fall into independent blocks") {
  // In each block of three columns, the third is the conjunction of the others.
  constexpr std::size_t blocks = 60;
  Rows rows{std::string(3 * blocks, '1')};
  for (std::size_t block = 0; block < blocks; ++block) {
    for (const char* pattern : {"100", "010", "000"}) {
      rows.push_back(std::string(rows[0]).replace(3 * block, 3, pattern));
    }
  }
  check_large(terms_of(rows, Dnf::Condition::witnessed), power_of_two(2 * blocks));
}

TEST_CASE("intersections of the paths of a tree, and of the complements of its branches") {
  Random random(7);
  constexpr std::size_t width = 400;
  Rows paths(width, std::string(width, '0')), pruned(width + 1, std::string(width, '1'));
  std::vector<std::size_t> parents(width);
  for (std::size_t node = 0; node < width; ++node) {
    if (node > 0) paths[node] = paths[parents[node] = random() % node];
    paths[node][node] = '1';
    for (const Index above : places_of(paths[node], "1")) pruned[above][node] = '0';
  }
  check_large(terms_of(paths, Dnf::Condition::witnessed), width);
  std::vector<Big> rooted(width, 1);
  for (std::size_t node = width - 1; node > 0; --node) rooted[parents[node]] *= rooted[node] + 1;
  check_large(terms_of(pruned, Dnf::Condition::witnessed), rooted[0] + 1);
}

TEST_CASE("a count survives being unwound or entered again at any poll") {
  struct Unwind {};
  const std::vector<std::pair<Target, Big>> cases{{grid(9, 9), independent_sets_of_grid(9, 9)},
                                                  {rectangle(15, 14), binomial(29, 14)}};
  for (const auto& [target, expected] : cases) {
    Subject subject(target);
    int allowed = 0, ticks = 0;
    subject.on_tick = [&] {
      const bool is_swept = width_of(subject.target()) > 127;
      CHECK((is_swept || subject.progress() <= static_cast<double>(expected)));
      if (++ticks > allowed) throw Unwind{};
    };
    for (bool done = false; !done; ticks = 0) {
      try {
        CHECK(subject.count() == expected);
        done = true;
      } catch (const Unwind&) {
        ++allowed;
      }
    }
    CHECK(allowed > 1);

    Subject nested(target);
    nested.on_tick = [&] {
      if (++ticks == 2) CHECK(nested.count() == expected);
    };
    CHECK(nested.count() == expected);
    CHECK(ticks >= 2);
  }
}

TEST_CASE("progress rises towards the count") {
  Subject subject(rectangle(11, 11));
  const auto total = static_cast<double>(subject.count());
  CHECK(subject.progress() > total / 100);
  CHECK(subject.progress() <= total);
}

TEST_CASE("a rank past the count is refused") {
  Subject subject(rectangle(3, 1));
  CHECK(subject.select({3}).size() == 1);
  CHECK_THROWS_AS(subject.select({4}), InputError);
}

}  // namespace
}  // namespace polyclone::testing::counting
