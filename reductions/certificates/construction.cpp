// The membership rules read backwards: each pattern that a rule finds in a cube becomes a leaf, and
// the core's operations put the leaves together.
#include "certificates/certificates.hpp"
#include "certificates/terms.hpp"

namespace polyclone {
namespace {

using Term = Terms::Term;

class Construction {
 public:
  Construction(Terms& terms, const Generators& generators, BitRow member)
      : terms_(terms),
        cubes_(generators.cubes),
        clone_(generators.clone),
        member_(std::move(member)),
        ones_(indices_of(member_)),
        columns_(all_below(cubes_.width())) {}

  Term build() {
    if (const auto whole = agreeing(columns_)) return *whole;
    switch (clone_.core()) {
      case Core::e2:
        return intersection();
      case Core::l2:
        return affine_sum();
      case Core::d2:
      case Core::d1:
        return interpolate(columns_, 2);
      default:
        return carve(cover());
    }
  }

 private:
  static constexpr Ternary x = ternary::x, y = ternary::y, z = ternary::z;

  bool wanted(Index column) const { return test(member_, column); }

  /// A point of a cube that has the values of `pattern` on the columns.
  std::optional<Term> seen(ConstBits pattern, std::span<const Index> columns) {
    for (std::size_t cube = 0; cube < cubes_.size(); ++cube) {
      const auto allows = [&](Index column) {
        return cubes_.allowing(cube, test(pattern, column)).contains(column);
      };
      if (std::ranges::all_of(columns, allows)) return terms_.point(cube, pattern);
    }
    return std::nullopt;
  }
  std::optional<Term> agreeing(std::span<const Index> columns) { return seen(member_, columns); }
  Term agreeing_at(Index column) { return agreeing({&column, 1}).value(); }

  Term intersection() {
    Term term = agreeing(ones_).value();
    std::vector<Index> columns = ones_;
    columns.push_back(0);
    for (const Index column : columns_) {
      if (terms_.value(term, column) == wanted(column)) continue;
      columns.back() = column;
      term = terms_.apply(x & y, term, agreeing(columns).value(), term);
    }
    return term;
  }

  /// A term that includes the member.
  Term cover() {
    if (const auto covering = agreeing(ones_)) return *covering;
    if (clone_.core() == Core::s10 || clone_.core() == Core::s12)
      return interpolate(ones_, clone_.degree());
    Term term = agreeing_at(ones_[0]);
    for (const Index one : ones_) {
      if (!terms_.value(term, one)) term = terms_.apply(x | y, term, agreeing_at(one), term);
    }
    return term;
  }

  /// Clears the cover's surplus columns one by one, each with a term that keeps all the ones.
  Term carve(Term cover) {
    for (const Index zero : columns_) {
      if (terms_.value(cover, zero) == wanted(zero)) continue;
      Term keeper = agreeing_at(zero);
      for (const Index one : ones_) {
        if (!terms_.value(keeper, one))
          keeper = terms_.apply(x & (y | z), cover, keeper, separating(cover, one, zero));
      }
      cover = terms_.apply(x & y, cover, keeper, cover);
    }
    return cover;
  }

  Term separating(Term cover, Index one, Index zero) {
    if (const auto direct = agreeing(std::array{one, zero})) return *direct;
    return terms_.apply(x & (~y | z), cover, opposing(one, zero), agreeing_at(zero));
  }

  Term opposing(Index a, Index b) {
    BitRow opposite = member_;
    flip(opposite, a);
    flip(opposite, b);
    return seen(opposite, std::array{a, b}).value();
  }

  Term on_few(const std::vector<Index>& columns) {
    if (const auto direct = agreeing(columns)) return *direct;
    // Only under D1: the other three patterns on the pair are seen, and add up to this one.
    return terms_.apply(x ^ y ^ z, opposing(columns[0], columns[1]), agreeing_at(columns[0]),
                        agreeing_at(columns[1]));
  }

  /// Baker and Pixley: a near-unanimity operation of k + 1 arguments turns terms that are right
  /// on any k of the columns into one that is right on all.
  Term interpolate(const std::vector<Index>& columns, unsigned k) {
    return right_before(columns, columns.size(), {columns.begin(), columns.begin() + k - 1});
  }

  /// A term that is right on the first `end` of the columns, and on the k - 1 `pinned` ones.
  Term right_before(const std::vector<Index>& columns, std::size_t end, std::vector<Index> pinned) {
    std::sort(pinned.begin(), pinned.end());
    if (!best_.contains(pinned)) best_[pinned] = {on_few(pinned), 0};
    auto& [term, right] = best_[pinned];
    for (; right < end; ++right) {
      const Index column = columns[right];
      if (terms_.value(term, column) == wanted(column)) continue;
      std::vector<Term> votes{term};
      for (std::size_t at = 0; at < pinned.size(); ++at) {
        std::vector<Index> exchanged = pinned;
        exchanged[at] = column;
        votes.push_back(right_before(columns, right, exchanged));
      }
      std::vector<Index> all = pinned;
      all.push_back(column);
      votes.push_back(on_few(all));
      term = terms_.all_but_one(votes);
    }
    return term;
  }

  /// Eliminates over the differences of points, and keeps track of which points each row sums.
  Term affine_sum() {
    struct Difference {
      BitRow value, sources;
    };
    const std::size_t width = cubes_.width();
    const BitRow none = empty_row(width), origin = cubes_.required[0].to_bits();
    std::vector<Difference> echelon;
    std::vector<std::pair<std::size_t, BitRow>> points;
    const auto reduce = [&](BitRow point) {
      Difference difference{std::move(point), none};
      toggle(difference.value, origin);
      for (const Difference& row : echelon) {
        if (!test(difference.value, first(row.value))) continue;
        toggle(difference.value, row.value);
        toggle(difference.sources, row.sources);
      }
      return difference;
    };
    const auto offer = [&](std::size_t cube, const BitRow& point) {
      terms_.budget().check();
      Difference difference = reduce(point);
      if (!any(difference.value)) return;
      set(difference.sources, points.size());
      points.emplace_back(cube, point);
      echelon.push_back(std::move(difference));
    };
    for (std::size_t cube = 0; cube < cubes_.size(); ++cube) {
      BitRow point = cubes_.required[cube].to_bits();
      offer(cube, point);
      cubes_.allowed[cube].for_each([&](Index column) {
        if (test(point, column)) return;
        set(point, column);
        offer(cube, point);
        reset(point, column);
      });
    }
    const Term start = terms_.point(0, none);
    Term term = start;
    for (const Index source : indices_of(reduce(member_).sources)) {
      term = terms_.apply(x ^ y ^ z, term, start,
                          terms_.point(points[source].first, points[source].second));
    }
    return term;
  }

  Terms& terms_;
  const Cubes& cubes_;
  const Clone& clone_;
  BitRow member_;
  std::vector<Index> ones_, columns_;
  /// By pinned columns: the best term so far, and on how many leading columns it is right.
  std::map<std::vector<Index>, std::pair<Term, std::size_t>> best_;
};

}  // namespace

std::vector<Explanation::Step> build_term(const Table& table, const Rules& rules,
                                          const Generators& generators, const Vector& member,
                                          const Budget& budget) {
  Terms terms(table, rules, generators, budget);
  return terms.steps(Construction(terms, generators, in_core_terms(generators, member)).build());
}

}  // namespace polyclone
