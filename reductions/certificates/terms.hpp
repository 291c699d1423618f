#pragma once

#include <array>
#include <map>
#include <optional>

#include "boolean/normal_form/generators.hpp"
#include "polyclone/explanation.hpp"

namespace polyclone {

/// A function of x, y and z as its eight values, written with the masks below.
using Ternary = std::uint8_t;

namespace ternary {
inline constexpr Ternary x = 0xF0, y = 0xCC, z = 0xAA;
}

/// Terms with shared subterms over the rows, in the operations of the clone's base. Its callers see
/// the world of the core, which is upside down if the clone is dual.
class Terms {
 public:
  using Term = std::size_t;

  Terms(const Table& table, const Rules& rules, const Generators& generators, const Budget& budget);

  /// The point of a cube that is nearest to `wanted`.
  Term point(std::size_t cube, ConstBits wanted);
  /// Any ternary operation of the clone.
  Term apply(Ternary function, Term first, Term second, Term third);
  /// One where all arguments but at most one are.
  Term all_but_one(const std::vector<Term>& arguments);

  const Budget& budget() const { return budget_; }
  bool value(Term term, Index column) const { return test(nodes_[term].value, column) != dual_; }

  /// The steps that `root` needs, with `root` last.
  std::vector<Explanation::Step> steps(Term root) const;

 private:
  struct Node {
    std::string operation;
    std::vector<Term> arguments;
    std::size_t index;
    BitRow value;
  };
  /// How a function is made by one base operation from others.
  struct Recipe {
    std::size_t operation;
    std::vector<Ternary> arguments;
  };

  Term add(Node node);
  Term express(Ternary function, const std::array<Term, 3>& arguments);
  void find_recipes();
  Term negation(Term term) { return express(~ternary::x & 0xFF, {term, term, term}); }
  Term row(std::size_t index, ConstBits stars);
  Term overwrite(Term term, Index column, bool value);

  const Table& table_;
  const Rules& rules_;
  const Generators& generators_;
  const Budget& budget_;
  bool dual_;
  std::vector<Operation> base_;
  std::array<std::optional<Recipe>, 256> recipes_;
  std::vector<Node> nodes_;
  std::map<BitRow, Term> by_value_;
};

}  // namespace polyclone
