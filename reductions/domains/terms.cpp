// An operation is a term of others when its table, as one long vector, lies in the closure of the
// tables of the projections. So the solvers' own methods decide it.
#include "domains/terms.hpp"

#include "algebra/laws.hpp"
#include "algebra/saturation.hpp"

namespace polyclone {
namespace {

constexpr std::size_t work_per_search = 1 << 20;

bool is_term_of(const Operation& product, const Operation& other, const Signature& signature,
                const Budget& budget) {
  if (other.table().size() > longest_term_table) return false;
  const auto matches = [&](auto table) { return std::ranges::equal(table, other.table()); };
  return search_terms({&product, 1},
                      signature.with_constants(projections(other.domain(), other.arity())), matches,
                      budget)
      .has_value();
}

}  // namespace

std::optional<Vector> search_terms(std::span<const Operation> operations,
                                   std::span<const Vector> generators,
                                   const std::function<bool(std::span<const Value>)>& wanted,
                                   const Budget& budget) {
  Saturation terms(generators.front().size(), operations.front().domain(), operations);
  for (const Vector& generator : generators) terms.add(generator, budget);
  std::optional<Vector> found;
  try {
    Meter meter(budget, work_per_search);
    terms.run(0, meter, [&](std::span<const Value> term) {
      if (wanted(term)) found.emplace(term.begin(), term.end());
      return !found;
    });
  } catch (const Meter::Spent&) {
    return std::nullopt;
  }
  return found;
}

std::optional<Operation> find_semigroup(const Signature& signature, const Budget& budget) {
  for (const Operation& product : signature.operations) {
    budget.check();
    const auto is_term = [&](const Operation& other) {
      return &other == &product || is_term_of(product, other, signature, budget);
    };
    if (is_associative(product) && std::ranges::all_of(signature.operations, is_term)) {
      return product;
    }
  }
  return std::nullopt;
}

// The structures are tried from the best guarantee down. Nothing is lost by that order: a group or
// semigroup of two or more elements never has a near-unanimity term. A small field has one, and
// with it a CNF, so such rings come after.
FoundTerms find_terms(const Rules& rules, const Signature& signature, const Budget& budget) {
  if (!rules.operators.empty()) return {};
  if (auto group = find_group(signature, budget)) return *std::move(group);
  auto ring = find_multilinear(signature, budget);
  if (ring && lacks_majority(*ring, budget)) return *std::move(ring);
  if (auto product = find_semigroup(signature, budget)) return *std::move(product);
  if (auto term = find_near_unanimity(signature, budget)) return *std::move(term);
  if (ring) return *std::move(ring);
  return {};
}

}  // namespace polyclone
