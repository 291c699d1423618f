// Terms over larger domains. A short search gives the shortest where the closure is small. Beyond
// that, each structure has its own construction.
#include <limits>

#include "algebra/laws.hpp"
#include "certificates/certificates.hpp"
#include "certificates/term_book.hpp"
#include "domains/multilinear.hpp"
#include "domains/semilattice.hpp"

namespace polyclone {
namespace {

constexpr std::size_t short_search = 1 << 14, long_search = 1 << 27,
                      whole_search = std::numeric_limits<std::size_t>::max();

using Term = std::size_t;

/// A term that agrees with the vector on some columns.
std::optional<Term> term_on(TermBook& book, const Vector& vector, std::span<const Index> columns,
                            std::size_t work, const Operation* product = nullptr) {
  const auto projected = [&](const Vector& whole) {
    Vector part;
    for (const Index column : columns) part.push_back(whole[column]);
    return part;
  };
  std::vector<Vector> given;
  for (const Term term : book.given()) given.push_back(projected(book[term]));
  const auto found = book.search(given, projected(vector), work, product);
  return found ? std::optional(book.apply(*found, book.given())) : std::nullopt;
}

/// A member of a semilattice is the meet of the rows above it.
Term meet_of_rows(TermBook& book, const Operation& meet, const Vector& member) {
  std::optional<Term> so_far;
  for (const Term row : book.given()) {
    const auto is_below = [&](Value low, Value high) { return times(meet, low, high) == low; };
    if (!std::ranges::equal(member, book[row], is_below)) continue;
    so_far = so_far ? book.apply(meet, {*so_far, row}) : row;
  }
  return so_far.value();
}

/// Follows the recipes of the stabiliser chain. With r the first generator, the member r * h stands
/// for the vector h, so that products and inverses are both cases of x * inverse(y) * z.
class CosetTerms {
 public:
  CosetTerms(TermBook& book, const GroupTerms& group, const Coset& coset)
      : book_(book),
        source_(group.signature.operations[group.source]),
        is_associative_(is_associative(source_)),
        chain_(coset.chain),
        made_(chain_.recipes().size()) {
    for (const auto& [given, operation, used] : coset.origins) {
      std::vector<Term> arguments;
      arguments.reserve(used.size());
      for (const Index argument : used) arguments.push_back(generators_[argument]);
      const Vector& generator = coset.generators[generators_.size()];
      generators_.push_back(given == no_index
                                ? book.apply(group.additive[operation].operation, arguments)
                            : given < book.given().size() ? book.given()[given]
                                                          : constant(generator));
    }
  }

  Term build(const Vector& member) { return follow(chain_.spell(member).value()); }

 private:
  /// A constant that is a term, which any one row gives.
  Term constant(const Vector& value) {
    const Term row = book_.given().front();
    return book_.apply(book_.search({&book_[row], 1}, value, whole_search).value(), {row});
  }

  /// In a finite Latin square, multiplying by one factor again and again comes full circle.
  Term divide(Term product, Term factor, bool is_left) {
    for (Term quotient = product;;) {
      const Term next = is_left ? book_.apply(source_, {factor, quotient})
                                : book_.apply(source_, {quotient, factor});
      if (next == product) return quotient;
      quotient = next;
    }
  }

  Term maltsev(Term x, Term y, Term z) {
    if (x == y || y == z) return x == y ? z : x;
    if (source_.arity() == 3) return book_.apply(source_, {x, y, z});
    const Term unit = divide(y, y, true);
    if (is_associative_)
      return book_.apply(source_, {x, book_.apply(source_, {divide(unit, y, true), z})});
    return book_.apply(source_, {divide(x, unit, false), divide(z, y, true)});
  }

  Term follow(const StabiliserChain::Recipe& recipe) {
    if (recipe.generator != no_index) return generators_[recipe.generator];
    const Term first = generators_.front();
    Term product = first;
    for (const Index factor : recipe.factors) {
      std::optional<Term>& known = made_[factor];
      if (!known) known = follow(chain_.recipes()[factor]);
      product = maltsev(product, first, *known);
    }
    return recipe.inverted ? maltsev(first, product, first) : product;
  }

  TermBook& book_;
  const Operation& source_;
  bool is_associative_;
  const StabiliserChain& chain_;
  std::vector<Term> generators_;
  std::vector<std::optional<Term>> made_;
};

/// The proof of Baker and Pixley's theorem. Terms that are each wrong in different columns vote,
/// and give one that is right in one more column.
class Interpolation {
 public:
  Interpolation(TermBook& book, TermBook::Template vote, std::vector<Term> constants,
                const Vector& member)
      : book_(book), vote_(std::move(vote)), constants_(std::move(constants)), member_(member) {}

  /// Right in the columns below `end`, and in the others named, two fewer than there are voters.
  Term right_on(Index end, std::vector<Index> others) {
    std::ranges::sort(others);
    Term term = exact(others);
    for (Index column = 0; column < end; ++column) {
      if (book_[term][column] == member_[column]) continue;
      const auto [known, is_new] = known_.try_emplace({column, others});
      if (is_new) known->second = mend(term, column, others);
      term = known->second;
    }
    return term;
  }

 private:
  Term exact(const std::vector<Index>& columns) {
    const auto [known, is_new] = exact_.try_emplace(columns);
    if (is_new) known->second = term_on(book_, member_, columns, whole_search).value();
    return known->second;
  }

  Term mend(Term term, Index column, std::vector<Index> others) {
    std::vector<Term> voters{term};
    for (std::size_t at = 0; at < others.size(); ++at) {
      std::vector<Index> swapped = others;
      swapped[at] = column;
      voters.push_back(right_on(column, std::move(swapped)));
    }
    others.push_back(column);
    voters.push_back(exact(others));
    voters.insert(voters.end(), constants_.begin(), constants_.end());
    return book_.apply(vote_, std::move(voters));
  }

  TermBook& book_;
  TermBook::Template vote_;
  std::vector<Term> constants_;
  const Vector& member_;
  std::map<std::pair<Index, std::vector<Index>>, Term> known_;
  std::map<std::vector<Index>, Term> exact_;
};

std::optional<Term> interpolate(TermBook& book, const Signature& signature, unsigned arity,
                                const Vector& member) {
  auto [arguments, majorities] = near_unanimous_tuples(signature.domain, arity);
  auto vote = book.search(signature.with_constants(std::move(arguments)), majorities, long_search);
  if (!vote) return std::nullopt;
  const std::vector constants(book.given().end() - signature.constants.size(), book.given().end());
  return Interpolation(book, *std::move(vote), constants, member)
      .right_on(member.size(), std::vector<Index>(arity - 2, member.size() - 1));
}

std::optional<Term> construct(TermBook& book, std::vector<Vector> rows, const Rules& rules,
                              const Vector& member, const Budget& budget) {
  const std::vector<Index> columns = all_below(member.size());
  if (const auto shortest = term_on(book, member, columns, short_search)) return shortest;
  const Signature signature(rules);
  const FoundTerms found = find_terms(rules, signature, budget);
  if (const auto* vote = std::get_if<NearUnanimity>(&found))
    return interpolate(book, signature, vote->arity, member);
  if (const auto* group = std::get_if<GroupTerms>(&found)) {
    Meter meter(budget);
    const Coset coset = span_coset(*group, std::move(rows), meter);
    return CosetTerms(book, *group, coset).build(member);
  }
  const auto* product = std::get_if<Operation>(&found);
  if (product == nullptr) return term_on(book, member, columns, whole_search);
  if (is_semilattice(*product)) return meet_of_rows(book, *product, member);
  // A SAT solver finds the members of a commutative one far sooner than a search does.
  return term_on(book, member, columns, is_symmetric(*product) ? long_search : whole_search,
                 product);
}

}  // namespace

std::vector<Explanation::Step> build_algebra_term(const Table& table, const Rules& rules,
                                                  const Vector& member, const Budget& budget) {
  std::vector<Vector> rows = vectors_of(table, budget);
  TermBook book(rows, rules, budget);
  const std::optional<Term> term = construct(book, std::move(rows), rules, member, budget);
  return term ? book.steps_to(*term) : std::vector<Explanation::Step>();
}

}  // namespace polyclone
