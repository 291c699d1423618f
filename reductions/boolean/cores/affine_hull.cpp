#include "boolean/cores/affine_hull.hpp"

#include <iterator>

#include "targets/sparse_span.hpp"

namespace polyclone {
namespace {

/// Adds sets over GF(2), as lists where both are nearly empty or nearly full.
class Adder {
 public:
  explicit Adder(std::size_t width) : bits_(empty_row(width)), other_(bits_) {}

  /// Valid until the next call.
  SetView operator()(SetView a, SetView b) {
    if (b.empty()) return a;
    const SetView less_a = a.is_mostly_full() ? ~a : a, less_b = b.is_mostly_full() ? ~b : b;
    if (!less_a.is_list() || !less_b.is_list()) {
      a.copy_to(bits_);
      b.copy_to(other_);
      toggle(bits_, other_);
      return SetView::of_bits(bits_, a.width());
    }
    list_.clear();
    std::ranges::set_symmetric_difference(less_a.list(), less_b.list(), std::back_inserter(list_));
    const SetView sum = SetView::of_list(list_, a.width());
    return a.is_mostly_full() == b.is_mostly_full() ? sum : ~sum;
  }

 private:
  BitRow bits_, other_;
  std::vector<Index> list_;
};

/// The first of the points, unless they are sparse: then the first that adds least to the others.
Index origin_among(const SetFamily& points, std::span<const Index> chosen) {
  const auto full =
      std::ranges::count_if(chosen, [&](Index point) { return points[point].is_mostly_full(); });
  const auto rare_side = [&](Index point) {
    return 2 * full > std::ssize(chosen) ? ~points[point] : points[point];
  };
  const Index best =
      std::ranges::min(chosen, {}, [&](Index point) { return rare_side(point).size(); });
  return rare_side(best).is_list() ? best : chosen[0];
}

SetFamily differences(const SetFamily& points, std::span<const Index> chosen, Index origin,
                      const Budget& budget) {
  SetFamily found(points.width());
  Adder add(points.width());
  for (const Index point : chosen) {
    if (found.size() % 256 == 0) budget.check();
    found.add(add(points[point], points[origin]));
  }
  return found;
}

/// Clears one column of `known` from all vectors by adding it. What is independent then is so
/// together with it. The rarest column changes the fewest.
SetFamily modulo(const SetFamily& vectors, SetView known, const Budget& budget) {
  const std::vector<Index> supports = vectors.supports();
  const Index rarest =
      std::ranges::min(known.to_list(), {}, [&](Index column) { return supports[column]; });
  SetFamily reduced(vectors.width());
  Adder add(vectors.width());
  for (std::size_t at = 0; at < vectors.size(); ++at) {
    if (at % 256 == 0) budget.check();
    reduced.add(vectors[at].contains(rarest) ? add(vectors[at], known) : vectors[at]);
  }
  return reduced;
}

SetFamily directions_from(Index origin, const Cubes& cubes, std::span<const Index> chosen,
                          const Budget& budget) {
  BitRow starred = empty_row(cubes.width());
  Adder add(cubes.width());
  for (const Index cube : chosen) {
    if (cubes.has_stars(cube)) add(cubes.allowed[cube], cubes.required[cube]).unite_into(starred);
  }
  SetFamily directions = differences(cubes.required, chosen, origin, budget);
  for (const Index column : ones(starred)) directions.add_list({&column, 1});
  return directions;
}

}  // namespace

AffineSystem affine_hull(const Cubes& cubes, std::span<const Index> chosen, const Budget& budget) {
  const Index origin = origin_among(cubes.required, chosen);
  return SparseSpan(directions_from(origin, cubes, chosen, budget), budget)
      .coset(cubes.required[origin].to_bits(), budget);
}

std::size_t affine_rank(const Cubes& cubes, const Budget& budget) {
  const std::vector<Index> all = all_below(cubes.size());
  const Index origin = origin_among(cubes.required, all);
  return SparseSpan(directions_from(origin, cubes, all, budget), budget).independent().size();
}

std::vector<Index> affinely_independent(const Generators& generators, const Budget& budget) {
  const SetFamily& points = generators.cubes.required;
  std::vector<Index> chosen;
  for (Index cube = 0; cube < points.size(); ++cube) {
    if (generators.origins[cube].kind >= Origin::Kind::zero) chosen.push_back(cube);
  }
  const std::size_t constants = chosen.size();
  for (Index cube = 0; cube < points.size(); ++cube) {
    if (generators.origins[cube].kind == Origin::Kind::row) chosen.push_back(cube);
  }
  const Index origin = origin_among(points, chosen);
  SetFamily directions = differences(points, chosen, origin, budget);

  // The clone gives one direction for nothing.
  const SetView given = generators.clone.has_negation() ? SetView::all(points.width())
                        : constants == 1                ? directions[0]
                                                        : SetView::of_list({}, points.width());
  if (!given.empty()) directions = modulo(directions, given, budget);

  const SparseSpan span(directions, budget);
  std::vector<Index> rows;
  for (const Index direction : span.independent()) rows.push_back(chosen[direction]);
  if (generators.origins[origin].kind == Origin::Kind::row) rows.push_back(origin);
  return rows;
}

}  // namespace polyclone
