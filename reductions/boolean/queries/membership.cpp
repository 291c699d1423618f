#include "boolean/queries/membership.hpp"

#include "bits/set_union.hpp"
#include "targets/uncovered.hpp"

namespace polyclone {
namespace {

using Obstacle = std::optional<std::vector<Index>>;

class Membership {
 public:
  Membership(const Cubes& cubes, const CubePool& pool, SetView vector, const Budget& budget)
      : cubes_(cubes),
        pool_(pool),
        budget_(budget),
        ones_(vector),
        first_(pool.find(pool.all(), [](Index) { return true; })),
        seen_(cubes.width()) {}

  Obstacle under(const Clone& clone) {
    if (first_ == no_index) return std::vector<Index>();
    if (clone.core() == Core::i2) return in_one_cube();
    if (auto obstacle = units()) return obstacle;
    if (clone.core() == Core::e2) return intersection();
    if (auto obstacle = pairs(clone)) return obstacle;
    if (clone.core() != Core::s10 && clone.core() != Core::s12) return std::nullopt;
    if (clone.degree() == 2 || any_cover([](Index) { return true; })) return std::nullopt;
    return clone.degree() == infinite_degree ? ones_.to_list() : uncovered(clone.degree());
  }

 private:
  SetView side(bool value) const { return value ? ones_ : ~ones_; }
  bool allows(Index cube, Literal literal) const {
    return cubes_.allowing(cube, literal.value()).contains(literal.variable());
  }

  template <class Accept>
  bool any_cover(Accept accept) const {
    std::span<const Index> among = pool_.all();
    if (pool_.has_lists(true)) {
      ones_.for_each([&](Index column) {
        if (pool_.near({column, true}).size() < among.size()) among = pool_.near({column, true});
      });
    }
    return no_index != pool_.find(among, [&](Index cube) {
      return ones_.is_subset_of(cubes_.allowed[cube]) && accept(cube);
    });
  }

  Obstacle in_one_cube() const {
    if (any_cover([&](Index cube) { return cubes_.required[cube].is_subset_of(ones_); }))
      return std::nullopt;
    return all_below(cubes_.width());
  }

  /// Starts to look for a cube that agrees with the vector on each column with this value.
  void seek(bool value) {
    seen_.start();
    seen_.add(side(!value));
  }
  Index first_sought() {
    return (~seen_.view()).find([](Index) { return true; });
  }

  /// The first column still sought on which no cube allows `value`, beside `given` if that is set.
  /// Unless this is the `last_look`, all that it sees is sought no more.
  Index first_unseen(bool value, std::optional<Literal> given, bool last_look) {
    if (const SetView sought = ~seen_.view();
        last_look && sought.is_list() && pool_.has_lists(value)) {
      return sought.find([&](Index column) {
        return !is_seen({column, value}, given.value_or(Literal(column, value)));
      });
    }
    const Index last = pool_.find(given ? pool_.near(*given) : pool_.all(), [&](Index cube) {
      if (given && !allows(cube, *given)) return false;
      seen_.add(cubes_.allowing(cube, value));
      return seen_.saturated();
    });
    return last == no_index ? first_sought() : no_index;
  }

  bool is_seen(Literal one, Literal other) const {
    if (pool_.near(other).size() < pool_.near(one).size()) std::swap(one, other);
    return no_index != pool_.find(pool_.near(one), [&](Index cube) {
      return allows(cube, other) && allows(cube, one);
    });
  }

  Obstacle units() {
    for (const bool value : {false, true}) {
      seek(value);
      if (const Index column = first_unseen(value, {}, true); column != no_index)
        return std::vector{column};
    }
    return std::nullopt;
  }

  Obstacle intersection() {
    seek(false);
    bool covered = false;
    const bool reached = any_cover([&](Index cube) {
      covered = true;
      seen_.add(cubes_.allowing(cube, false));
      return seen_.saturated();
    });
    const Index forced = reached ? no_index : first_sought();
    if (covered && forced == no_index) return std::nullopt;
    std::vector<Index> obstacle = ones_.to_list();
    if (covered) obstacle.push_back(forced);
    return obstacle;
  }

  /// A column that has `then` in the vector, and is never seen so beside `given`. With
  /// `or_flipped`, the pair must be unseen with both values flipped too.
  Index partner(Literal given, bool then, bool or_flipped) {
    seek(then);
    const Index other = first_unseen(then, given, !or_flipped);
    return other == no_index || !or_flipped ? other : first_unseen(!then, ~given, true);
  }

  /// For a value that the pool has lists for. The rarest columns are the likeliest to fail.
  Obstacle rare_pairs(bool value, bool or_flipped) const {
    std::vector<Index> columns = side(value).to_list();
    std::ranges::sort(columns, {}, [&](Index column) {
      return pool_.near({column, value}).size();
    });
    for (std::size_t at = 0; at < columns.size(); ++at) {
      if (at % 16 == 15) budget_.check();
      for (const Index later : std::span(columns).subspan(at + 1)) {
        const Literal one(columns[at], value), other(later, value);
        if (!is_seen(one, other) && !(or_flipped && is_seen(~one, ~other)))
          return std::vector{columns[at], later};
      }
    }
    return std::nullopt;
  }

  /// The first cube differs from the vector on a column of each unseen pair.
  Obstacle pairs_with(bool given, bool then, bool or_flipped) {
    if (then == given && pool_.has_lists(then) && side(then).is_list())
      return rare_pairs(then, or_flipped);
    const SetView agreed = cubes_.allowing(first_, given);
    Index other = no_index, tried = 0;
    const auto has_partner = [&](Index column) {
      if (++tried % 16 == 0) budget_.check();
      other = partner({column, given}, then, or_flipped);
      return other != no_index;
    };
    Index column = no_index;
    if (given != then) {
      column = side(given).find(has_partner);
    } else if (side(given).size() <= (~agreed).size()) {
      column = side(given).find([&](Index at) { return !agreed.contains(at) && has_partner(at); });
    } else {
      column =
          (~agreed).find([&](Index at) { return side(given).contains(at) && has_partner(at); });
    }
    if (column == no_index) return std::nullopt;
    return std::vector{std::min(column, other), std::max(column, other)};
  }

  Obstacle pairs(const Clone& clone) {
    const Core core = clone.core();
    const bool all_patterns = core == Core::d2 || core == Core::d1;
    const bool or_flipped = core == Core::d1 || core == Core::r2 || core == Core::s12;
    const bool fewer = !ones_.is_mostly_full();
    const auto alike = [&](bool value) -> Obstacle {
      if (!all_patterns && (!value || clone.degree() != 2)) return std::nullopt;
      return pairs_with(value, value, core == Core::d1);
    };
    // Two rare values are the likeliest to be new.
    Obstacle obstacle = alike(fewer);
    if (!obstacle) obstacle = pairs_with(fewer, !fewer, or_flipped);
    if (!obstacle) obstacle = alike(!fewer);
    return obstacle;
  }

  Obstacle uncovered(unsigned degree) const {
    Obstacle obstacle;
    for_each_uncovered(cubes_.allowed, pool_.to_list(), ones_.to_list(), degree, budget_,
                       [&](std::span<const Index> columns) {
                         obstacle.emplace(columns.begin(), columns.end());
                         return false;
                       });
    return obstacle;
  }

  const Cubes& cubes_;
  const CubePool& pool_;
  const Budget& budget_;
  SetView ones_;
  Index first_;
  /// The columns that are not sought.
  SetUnion seen_;
};

}  // namespace

std::optional<std::vector<Index>> find_obstacle(const Generators& generators, const CubePool& pool,
                                                SetView vector, const Budget& budget) {
  return Membership(generators.cubes, pool, vector, budget).under(generators.clone);
}

std::optional<std::vector<Index>> find_obstacle(const Generators& generators,
                                                std::span<const Index> cubes, ConstBits vector,
                                                const Budget& budget) {
  SetFamily smallest_form(generators.cubes.width());
  smallest_form.add_bits(vector);
  return find_obstacle(generators, CubePool(generators.cubes, cubes), smallest_form[0], budget);
}

SetView likely_covers(const SetFamily& holders, ConstBits vector) {
  SetView fewest = SetView::all(holders.width());
  for (const Index column : ones(vector)) {
    if (holders[column].size() < fewest.size()) fewest = holders[column];
  }
  return fewest;
}

}  // namespace polyclone
