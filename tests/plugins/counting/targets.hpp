// Targets built from their definitions.
#pragma once

#include <random>
#include <set>

#include "support/models.hpp"

namespace polyclone::testing::counting {

using Lists = std::vector<std::vector<Index>>;
using Random = std::mt19937_64;

inline bool chance(double probability, Random& random) {
  return static_cast<double>(random() % 10000) < 10000 * probability;
}

inline std::vector<Index> places_of(const std::string& row, std::string_view values) {
  std::vector<Index> places;
  for (Index at = 0; at < row.size(); ++at) {
    if (values.find(row[at]) != std::string_view::npos) places.push_back(at);
  }
  return places;
}

/// The lists need not be sorted.
inline SetFamily family_of(std::size_t width, Lists lists) {
  SetFamily family(width);
  for (std::vector<Index>& list : lists) {
    std::ranges::sort(list);
    family.add_list(list);
  }
  return family;
}

inline Hypergraph independent_sets(std::size_t width, Lists edges) {
  SetFamily unordered(width);
  for (Index vertex = 0; vertex < width; ++vertex) unordered.add_list({&vertex, 1});
  return {width, family_of(width, std::move(edges)), unordered};
}

/// `above[i]` has i and all that is above it.
inline ImplicationGraph up_sets(const Lists& above) {
  const std::size_t width = above.size();
  Lists ones(2 * width), zeros(2 * width);
  for (Index low = 0; low < width; ++low) {
    ones[Literal(low, true).code()] = above[low];
    for (const Index high : above[low]) zeros[Literal(high, false).code()].push_back(low);
  }
  return {width, family_of(width, ones), family_of(width, zeros)};
}

/// The vectors whose every pair of values is in some row. Constant columns are left out.
inline ImplicationGraph pairs_of(const Rows& rows) {
  std::vector<Word> showing;  // by literal code: the rows that have it
  for (std::size_t column = 0; column < rows[0].size(); ++column) {
    Word with_one = 0;
    for (std::size_t row = 0; row < rows.size(); ++row) {
      if (rows[row][column] == '1') with_one |= bit(row);
    }
    const Word with_zero = low_bits(rows.size()) & ~with_one;
    if (with_one != 0 && with_zero != 0) showing.insert(showing.end(), {with_zero, with_one});
  }
  Lists forced[2] = {Lists(showing.size()), Lists(showing.size())};
  for (Index from = 0; from < showing.size(); ++from) {
    for (Index to = 0; to < showing.size(); ++to) {
      if ((showing[from] & ~showing[to]) == 0) forced[to % 2][from].push_back(to / 2);
    }
  }
  const std::size_t width = showing.size() / 2;
  return {width, family_of(width, forced[1]), family_of(width, forced[0])};
}

/// A term per row, which allows its `1` and `*`. Unless ordered, it requires its `1`.
inline Dnf terms_of(const Rows& rows, Dnf::Condition condition) {
  const std::size_t width = rows[0].size();
  const bool ordered = condition == Dnf::Condition::ordered;
  Dnf dnf{width, condition, SetFamily(width), SetFamily(width), SetFamily(width)};
  for (const std::string& row : rows) {
    dnf.allowed.add_list(places_of(row, "1*"));
    dnf.required.add_list(places_of(row, ordered ? "" : "1"));
  }
  for (Index column = 0; ordered && column < width; ++column) {
    BitRow implied = full_row(width);
    for (std::size_t row = 0; row < rows.size(); ++row) {
      if (rows[row][column] == '1') dnf.allowed[row].intersect_into(implied);
    }
    dnf.implied.add_bits(implied);
  }
  return dnf;
}

/// Each variable is put below a few later ones.
inline Lists random_order(std::size_t width, double density, Random& random) {
  Lists above(width);
  for (Index low = width; low-- > 0;) {
    std::set<Index> reached{low};
    if (low + 1 < width && chance(density, random)) {
      for (int parents = 1 + random() % 2; parents > 0; --parents) {
        const auto& higher = above[low + 1 + random() % (width - low - 1)];
        reached.insert(higher.begin(), higher.end());
      }
    }
    above[low].assign(reached.begin(), reached.end());
  }
  return above;
}

inline Target random_graph(std::size_t width, Random& random) {
  if (width < 13 && chance(0.3, random)) return up_sets(random_order(width, 0.7, random));
  Rows rows(width < 13 ? 2 + random() % 7 : 3 + random() % 2, std::string(width, '0'));
  for (std::size_t column = 0; column < width; ++column) {
    const std::size_t pattern = 1 + random() % (bit(rows.size()) - 2);
    for (const Index row : ones(Word{pattern})) rows[row][column] = '1';
  }
  return pairs_of(rows);
}

inline Target random_hypergraph(std::size_t width, Random& random) {
  const Lists above = random_order(width, chance(0.5, random) ? 0 : 0.2, random);
  Lists edges;
  for (Index a = 0; a < width; ++a) {
    for (Index b = 0; b < a; ++b) {
      if (chance(width < 13 ? 0.08 : 1 - 5.0 / width, random)) edges.push_back({a, b});
    }
  }
  // Wide graphs are dense, so their larger edges are drawn from the first few vertices too.
  const std::size_t loose = std::min<std::size_t>(width, 7);
  if (width >= 13) std::erase_if(edges, [&](const auto& edge) { return edge[0] < loose; });
  for (std::size_t more = random() % (width + 1); more > 0; --more) {
    std::set<Index> edge{static_cast<Index>(random() % width)};
    for (std::size_t size = random() % 16 == 0 ? 0 : 2 + random() % 3; size > 0; --size) {
      edge.insert(random() % loose);
    }
    edges.emplace_back(edge.begin(), edge.end());
  }
  return Hypergraph{width, family_of(width, edges), family_of(width, above)};
}

inline Target random_dnf(Dnf::Condition condition, std::size_t width, Random& random) {
  const bool ordered = condition == Dnf::Condition::ordered;
  const Lists above = random_order(width, chance(0.3, random) ? 0 : width < 13 ? 0.4 : 0.1, random);
  const double stars = width < 13 ? 0.1 * (1 + random() % 8) : 2.0 / width;
  const double required = condition == Dnf::Condition::plain && chance(0.7, random) ? 0.3
                          : width < 13                                              ? 0.2
                                                                                    : 1.0 / width;
  Lists allowed(random() % (width < 13 ? 12 : 20) + (width < 13 ? 0 : width / 2)),
      demanded(allowed.size());
  for (std::size_t term = 0; term < allowed.size(); ++term) {
    std::set<Index> members;
    for (Index variable = 0; variable < width; ++variable) {
      if (chance(stars, random)) {
        members.insert(variable);
        if (ordered) members.insert(above[variable].begin(), above[variable].end());
      } else if (!ordered && chance(required, random)) {
        members.insert(variable);
        demanded[term].push_back(variable);
      }
    }
    allowed[term].assign(members.begin(), members.end());
  }
  return Dnf{width, condition, family_of(width, allowed), family_of(width, demanded),
             ordered ? family_of(width, above) : SetFamily(width)};
}

/// It has few enough models to list.
inline Target random_target(TargetKind kind, std::size_t width, Random& random) {
  if (kind == TargetKind::implication_graph) return random_graph(width, random);
  if (kind == TargetKind::hypergraph) return random_hypergraph(width, random);
  return random_dnf(kind == TargetKind::plain_dnf       ? Dnf::Condition::plain
                    : kind == TargetKind::witnessed_dnf ? Dnf::Condition::witnessed
                                                        : Dnf::Condition::ordered,
                    width, random);
}

}  // namespace polyclone::testing::counting
