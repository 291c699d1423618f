#include "boolean/queries/basis.hpp"

#include "bits/set_union.hpp"
#include "boolean/cores/affine_hull.hpp"
#include "boolean/queries/membership.hpp"
#include "boolean/queries/supersets.hpp"
#include "sat/sat.hpp"
#include "targets/affine.hpp"

namespace polyclone {
namespace {

bool is_row(const Generators& generators, Index cube) {
  return generators.origins[cube].kind == Origin::Kind::row;
}

/// The closure of the constants and of some rows.
class KeptRows {
 public:
  KeptRows(const Generators& generators, std::size_t rows, const Budget& budget)
      : generators_(generators),
        cubes_(generators.cubes),
        core_(generators.clone.core()),
        budget_(budget),
        pool_(cubes_),
        negation_of_(rows, no_index) {
    for (Index cube = rows; cube < cubes_.size(); ++cube) {
      const Origin origin = generators.origins[cube];
      if (origin.kind == Origin::Kind::negated_row) {
        negation_of_[origin.row] = cube;
      } else {
        pool_.add(cube);
      }
    }
  }

  void add(Index row) {
    for (const Index cube : {row, negation_of_[row]}) {
      if (cube != no_index) pool_.add(cube);
    }
    hull_.reset();
  }
  void remove(Index row) {
    for (const Index cube : {row, negation_of_[row]}) {
      if (cube != no_index) pool_.remove(cube);
    }
    hull_.reset();
  }

  /// A cube follows from its top, its bottom and the neighbours of its top, unless there is no
  /// operation to combine them.
  bool give(Index row) {
    if (!cubes_.has_stars(row)) return hold(cubes_.allowed[row]);
    if (core_ == Core::i2) return in_union(row);
    if (!hold(cubes_.allowed[row])) return false;
    BitRow point = cubes_.allowed[row].to_bits();
    const Index missed = cubes_.allowed[row].find([&](Index column) {
      if (cubes_.required[row].contains(column)) return false;
      SetFamily neighbour(cubes_.width());
      reset(point, column);
      neighbour.add_bits(point);
      set(point, column);
      return !hold(neighbour[0]);
    });
    return missed == no_index && hold(cubes_.required[row]);
  }

 private:
  bool hold(SetView point) {
    if (core_ != Core::l2) return !find_obstacle(generators_, pool_, point, budget_);
    if (!hull_) {
      const std::vector<Index> chosen = pool_.to_list();
      if (chosen.empty()) return false;
      hull_ = affine_hull(cubes_, chosen, budget_);
    }
    BitRow rest = point.to_bits();
    toggle(rest, hull_->offset);
    reduce_by_basis(*hull_, rest);
    return !any(rest);
  }

  /// Whether cubes cover a cube is coNP-complete.
  bool in_union(Index row) const {
    const auto outside = [&](Index cube) {
      std::vector<int> clause;
      for (const bool value : {false, true}) {
        (~cubes_.allowing(cube, value)).for_each([&](Index column) {
          clause.push_back(Literal(column, value).dimacs());
        });
      }
      return clause;
    };
    Sat sat;
    for (const Index cube : pool_.to_list()) {
      const bool meets = cubes_.required[cube].is_subset_of(cubes_.allowed[row]) &&
                         cubes_.required[row].is_subset_of(cubes_.allowed[cube]);
      if (meets) sat.add(outside(cube));
    }
    std::vector<int> inside = outside(row);
    for (int& literal : inside) literal = -literal;
    return !sat.solve(inside, [&] { budget_.check(); });
  }

  const Generators& generators_;
  const Cubes& cubes_;
  Core core_;
  const Budget& budget_;
  CubePool pool_;
  std::vector<Index> negation_of_;
  std::optional<AffineSystem> hull_;
};

/// The two passes, over the doubtful rows. The `needed` ones stay, and get the others that do.
void settle(const Generators& generators, std::size_t rows, std::vector<Index> doubtful,
            std::vector<Index>& needed, const Budget& budget) {
  if (doubtful.empty()) return;
  KeptRows kept(generators, rows, budget);
  for (const Index row : needed) kept.add(row);
  std::sort(doubtful.begin(), doubtful.end());
  for (const bool second : {false, true}) {
    std::vector<Index> staying;
    for (const Index row : doubtful) {
      budget.check();
      if (second) kept.remove(row);
      if (kept.give(row)) continue;
      kept.add(row);
      staying.push_back(row);
    }
    doubtful = std::move(staying);
  }
  needed.insert(needed.end(), doubtful.begin(), doubtful.end());
}

/// Of equal cubes, a constant stays, or else the one from the first row.
std::vector<Index> distinct_points(const Generators& generators, const Budget& budget) {
  std::vector<Index> cubes = all_below(generators.cubes.size());
  std::ranges::stable_sort(cubes, {}, [&](Index cube) {
    const Origin origin = generators.origins[cube];
    return origin.kind >= Origin::Kind::zero ? 0 : origin.row + 1;
  });
  return distinct_by_size(generators.cubes.allowed, cubes, budget);
}

bool is_intersection(SetView row, Supersets& supersets, SetUnion& left_out) {
  left_out.start();
  left_out.add(row);
  const bool reached = supersets.any(row, [&](SetView larger) {
    left_out.add(~larger);
    return left_out.saturated();
  });
  return reached || (!row.full() && left_out.view().full());
}

/// Where each member lies under a row, the maximal rows are needed. Under intersection the others
/// follow from larger ones or not at all.
std::vector<Index> basis_of_points(const Generators& generators, std::size_t rows,
                                   const Budget& budget) {
  const Core core = generators.clone.core();
  if (core == Core::l2) return affinely_independent(generators, budget);
  const SetFamily& points = generators.cubes.allowed;
  const std::vector<Index> distinct = distinct_points(generators, budget);
  std::optional<Supersets> supersets;
  if (core == Core::e2 ||
      ((core == Core::s10 || core == Core::s12) && generators.clone.degree() == infinite_degree))
    supersets.emplace(points, distinct, budget);

  std::vector<Index> needed, doubtful;
  SetUnion left_out(points.width());
  for (const Index cube : distinct) {
    if (!is_row(generators, cube)) continue;
    if (cube % 16 == 0) budget.check();
    if (core == Core::e2) {
      if (!is_intersection(points[cube], *supersets, left_out)) needed.push_back(cube);
    } else if (core == Core::i2 ||
               (supersets && !supersets->any(points[cube], [](SetView) { return true; }))) {
      needed.push_back(cube);
    } else {
      doubtful.push_back(cube);
    }
  }
  settle(generators, rows, std::move(doubtful), needed, budget);
  return needed;
}

}  // namespace

std::vector<std::size_t> irredundant(std::size_t rows, const Gives& gives, const Budget& budget) {
  BitRow kept = empty_row(rows);
  const auto keep_if_needed = [&](Index row) {
    budget.check();
    reset(kept, row);
    if (!any(kept) || !gives(kept, row)) set(kept, row);
  };
  for (Index row = 0; row < rows; ++row) keep_if_needed(row);
  for (const Index row : indices_of(kept)) keep_if_needed(row);
  const std::vector<Index> indices = indices_of(kept);
  return {indices.begin(), indices.end()};
}

std::vector<std::size_t> irredundant(const Table& table, const Rules& rules, const Budget& budget) {
  if (table.size() == 0) return {};
  const Generators generators = normal_form(table, rules, budget, true);
  std::vector<Index> needed;
  if (generators.cubes.allowed.total_size() == generators.cubes.required.total_size()) {
    needed = basis_of_points(generators, table.size(), budget);
  } else {
    settle(generators, table.size(), all_below(table.size()), needed, budget);
  }
  if (needed.empty()) return {0};  // the constants need a row to act on
  std::sort(needed.begin(), needed.end());
  return {needed.begin(), needed.end()};
}

}  // namespace polyclone
