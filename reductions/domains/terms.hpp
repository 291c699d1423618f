// Finds structure among the terms of some operations. Each search is bounded by an amount of work
// and not by time, so it gives the same answer everywhere. What it finds is certain; what it misses
// leaves the closure to a slower method.
#pragma once

#include <optional>
#include <variant>

#include "domains/signature.hpp"

namespace polyclone {

/// How an operation treats x - y + z in an abelian group.
enum class Additivity { none, in_each_argument, in_all_at_once };

/// The operations have the same terms as x * inverse(y) * z in a group, with some constants and
/// perhaps some additive operations.
struct GroupTerms {
  struct Additive {
    Operation operation;
    Additivity additivity;
  };

  /// Its identity is 0, which need not be the identity of a given operation.
  Operation product;
  /// The signature with the constants that are terms.
  Signature signature;
  /// The operation of the signature that gives x * inverse(y) * z.
  std::size_t source;
  std::string finding;
  std::vector<Additive> additive;
};
/// One with no additive operations.
std::optional<GroupTerms> find_group(const Signature& signature, const Budget& budget);
/// One with an abelian group: a ring, a module, an algebra.
std::optional<GroupTerms> find_multilinear(const Signature& signature, const Budget& budget);

/// Whether it is certain that no term is a majority. Beside x - y + z, none is near-unanimity then.
bool lacks_majority(const GroupTerms& group, const Budget& budget);

/// An associative operation of which all others are terms.
std::optional<Operation> find_semigroup(const Signature& signature, const Budget& budget);

struct NearUnanimity {
  unsigned arity;
  std::string finding;
};
/// The near-unanimity term with the fewest arguments that can be found.
std::optional<NearUnanimity> find_near_unanimity(const Signature& signature, const Budget& budget);

/// Nothing, a group, the product of a semigroup, or a near-unanimity term.
using FoundTerms = std::variant<std::monostate, GroupTerms, Operation, NearUnanimity>;
/// Of those that can be found, the one with the best guarantee. The signature is that of the rules.
FoundTerms find_terms(const Rules& rules, const Signature& signature, const Budget& budget);

/// The tuples (x, .., x, y, x, .., x) as columns: a row for each argument, and the row of the x.
std::pair<std::vector<Vector>, Vector> near_unanimous_tuples(unsigned domain, unsigned arity);

/// The first vector to pass `wanted` among those that the operations make from the generators,
/// within a bounded amount of work.
std::optional<Vector> search_terms(std::span<const Operation> operations,
                                   std::span<const Vector> generators,
                                   const std::function<bool(std::span<const Value>)>& wanted,
                                   const Budget& budget);

/// Tables that are longer are not searched for.
inline constexpr std::size_t longest_term_table = 1 << 18;

}  // namespace polyclone
