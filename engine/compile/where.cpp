#include "compile/where.hpp"

#include <fmt/format.h>

#include <unordered_map>

#include "formats/read/constraints/formula_reader.hpp"
#include "polyclone/error.hpp"
#include "solver/weighting.hpp"

namespace polyclone {
namespace {

class WhereBuilder {
 public:
  WhereBuilder(std::span<const std::string> names, std::span<const std::string> aliases)
      : names_(names), aliases_(aliases), where_{Side(names.size())} {}

  void add(const Constraint& constraint) {
    hidden_ = constraint.hidden;
    own_.clear();
    if (!constraint.formula.empty()) {
      if (!find_) find_ = column_finder(names_, aliases_);
      if (const auto comparison = read_formula(constraint.formula, find_, where_.rest))
        add_comparison(*comparison);
    }
    for_each_list(constraint.clauses, [&](auto clause) { where_.rest.add_clause(clause); });
    for_each_list(constraint.equations, [&](std::span<const int> literals) {
      Gates gates = where_.rest.gates();
      int odd = false_literal;
      for (const int literal : literals) odd = gates.differ(odd, literal);
      where_.rest.add_clause({&odd, 1});
    });
    for (const Comparison& comparison : constraint.comparisons) add_comparison(comparison);
  }

  Where finish() && { return std::move(where_); }

 private:
  int renumbered(int literal) {
    const auto variable = static_cast<std::size_t>(std::abs(Weight{literal}));
    if (variable == 0 || (variable > names_.size() && variable - names_.size() > hidden_)) {
      throw InputError(
          fmt::format("a constraint has the literal {}, but {} columns and {} hidden "
                      "variables",
                      literal, names_.size(), hidden_));
    }
    if (variable <= names_.size()) return literal;
    int& own = own_[variable];
    if (own == 0) own = where_.rest.fresh();
    return literal > 0 ? own : -own;
  }

  void for_each_list(std::span<const int> literals, const ClauseSink& take) {
    std::vector<int> list;
    for (const int literal : literals) {
      if (literal != 0) {
        list.push_back(renumbered(literal));
      } else {
        take(list);
        list.clear();
      }
    }
    if (!list.empty())
      throw InputError("a constraint's last clause or equation does not end with 0");
  }

  void add_comparison(const Comparison& comparison) {
    std::vector<Decimal> factors;
    factors.reserve(comparison.terms.size());
    for (const auto& [factor, literal] : comparison.terms) factors.push_back(factor);
    const Weighting units(factors, "factors of a constraint");
    const Interval within = units_between(comparison.least, comparison.most, units.places);
    std::vector<Addend> sum;
    sum.reserve(factors.size());
    for (const auto& [factor, literal] : comparison.terms)
      sum.push_back({units.by_column[sum.size()], renumbered(literal)});
    if (!keep_as_knapsack(sum, within)) where_.rest.add(std::move(sum), within);
  }

  /// The longest is kept. A short one has few cubes.
  bool keep_as_knapsack(std::span<const Addend> sum, Interval within) {
    if (sum.size() <= longest_) return false;
    Where::Knapsack knapsack{std::vector<Weight>(names_.size()), within};
    for (const auto [factor, literal] : sum) {
      if (std::cmp_greater(std::abs(literal), names_.size())) return false;
      knapsack.by_column[std::abs(literal) - 1] += literal > 0 ? factor : -factor;
      if (literal < 0)
        knapsack.within = {knapsack.within.least - factor, knapsack.within.most - factor};
    }
    const auto [lowest, highest] = std::ranges::minmax(knapsack.by_column);
    if (lowest < 0 && highest > 0) return false;
    knapsack.within = knapsack.within & Interval::everything();
    if (where_.knapsack) add_sum(where_.rest, where_.knapsack->by_column, where_.knapsack->within);
    where_.knapsack = std::move(knapsack);
    longest_ = sum.size();
    return true;
  }

  std::span<const std::string> names_, aliases_;
  ColumnFinder find_;
  Where where_;
  std::size_t hidden_ = 0, longest_ = 7;
  std::unordered_map<std::size_t, int> own_;
};

}  // namespace

Side Where::whole() const {
  Side side = rest;
  if (knapsack) add_sum(side, knapsack->by_column, knapsack->within);
  return side;
}

Where where_of(std::span<const Constraint> constraints, std::span<const std::string> names,
               std::span<const std::string> aliases) {
  WhereBuilder builder(names, aliases);
  for (const Constraint& constraint : constraints) builder.add(constraint);
  return std::move(builder).finish();
}

void add_sum(Side& side, std::span<const Weight> factors, Interval within) {
  std::vector<Addend> sum;
  for (const Weight factor : factors) sum.push_back({factor, static_cast<int>(sum.size() + 1)});
  side.add(std::move(sum), within);
}

std::shared_ptr<const Side> lowered(const Side& side, const Lift& lift) {
  if (side.empty()) return nullptr;
  std::vector<int> literals;
  literals.reserve(lift.columns());
  for (Index column = 0; column < lift.columns(); ++column) {
    literals.push_back(!lift.is_constant(column)
                           ? Literal(lift.sources[column], !lift.complemented).dimacs()
                       : lift.constant(column) ? true_literal
                                               : false_literal);
  }
  auto made = std::make_shared<Side>(side.renamed(literals, lift.variables));
  return made->empty() ? nullptr : made;
}

}  // namespace polyclone
