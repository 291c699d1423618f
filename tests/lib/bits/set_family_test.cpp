#include "bits/set_family.hpp"

#include <doctest/doctest.h>

#include <numeric>
#include <random>

#include "bits/tiles.hpp"

using namespace polyclone;

namespace {

/// Sets of every density, so that each stored form occurs.
BitMatrix random_sets(std::size_t width, std::mt19937& random) {
  BitMatrix sets(width);
  for (const unsigned per_mille : {0, 5, 5, 500, 500, 995, 995, 1000}) {
    const Bits row = sets.add_row();
    for (Index at = 0; at < width; ++at) {
      if (random() % 1000 < per_mille) set(row, at);
    }
  }
  return sets;
}

void check_view(SetView view, ConstBits bits, ConstBits other) {
  CHECK(view.size() == popcount(bits));
  CHECK(view.to_list() == indices_of(bits));
  CHECK(view.intersects(other) == intersects(bits, other));
  CHECK(view.includes(other) == is_subset(other, bits));
  CHECK(view.is_subset_of(other) == is_subset(bits, other));
  BitRow expected = copy_of(other), actual = copy_of(other);
  intersect(expected, bits);
  view.intersect_into(actual);
  CHECK(actual == expected);
}

}  // namespace

TEST_CASE("tall families are read by columns alike, in tiles or member by member") {
  std::mt19937 random(2);
  for (const std::size_t width : {20, 64, 130, 300}) {
    for (const unsigned percent : {1, 40, 99}) {
      BitMatrix sets(width, 60 + random() % 140);
      SetFamily family(width);
      std::vector<Index> supports(width), renamed(width, no_index);
      for (std::size_t row = 0; row < sets.size(); ++row) {
        for (Index at = 0; at < width; ++at) {
          if (random() % 100 < percent) set(sets[row], at), ++supports[at];
        }
        family.add_bits(sets[row]);
      }
      CHECK(tiles_pay(family) == (percent == 40));
      CHECK(family.supports() == supports);
      std::iota(renamed.begin(), renamed.end() - 3, 0);
      std::shuffle(renamed.begin(), renamed.end(), random);
      const SetFamily columns = family.transposed(Budget()),
                      moved = family.renumbered(renamed, width - 3, Budget());
      REQUIRE((columns.size() == width && moved.size() == sets.size()));
      std::size_t wrong = 0;
      for (Index row = 0; row < sets.size(); ++row) {
        for (Index at = 0; at < width; ++at) {
          wrong += columns[at].contains(row) != test(sets[row], at);
          wrong +=
              renamed[at] != no_index && moved[row].contains(renamed[at]) != test(sets[row], at);
        }
      }
      CHECK(wrong == 0);
      CHECK(columns.total_size() == family.total_size());
    }
  }
}

TEST_CASE("a family of sets behaves as rows of bits, in every stored form") {
  std::mt19937 random(1);
  for (const std::size_t width : {0, 1, 63, 64, 65, 256, 257, 700}) {
    BitMatrix sets = random_sets(width, random);
    SetFamily family(width);
    for (std::size_t row = 0; row < sets.size(); ++row) family.add_bits(sets[row]);
    for (int pass = 0; pass < 2; ++pass) {
      std::vector<Index> renamed(width);
      std::iota(renamed.rbegin(), renamed.rend(), 0);
      const SetFamily mirrored = family.renumbered(renamed, width, Budget());
      const SetFamily columns = family.transposed(Budget());
      for (Index a = 0; a < sets.size(); ++a) {
        for (Index b = 0; b < sets.size(); ++b) {
          check_view(family[a], sets[a], sets[b]);
          CHECK(family[a].is_subset_of(family[b]) == is_subset(sets[a], sets[b]));
        }
        for (Index at = 0; at < width; ++at) {
          CHECK(columns[at].contains(a) == test(sets[a], at));
          CHECK(mirrored[a].contains(renamed[at]) == test(sets[a], at));
        }
      }
      family.complement_all();
      for (std::size_t row = 0; row < sets.size(); ++row) complement(sets[row], width);
    }
  }
}
