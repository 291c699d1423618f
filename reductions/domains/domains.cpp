#include "domains/domains.hpp"

#include <fmt/format.h>

#include "algebra/laws.hpp"
#include "domains/multilinear.hpp"
#include "domains/network.hpp"
#include "domains/semilattice.hpp"
#include "domains/terms.hpp"
#include "polyclone/error.hpp"

namespace polyclone {
namespace {

/// What was found, and how it makes a target of some rows.
struct Method {
  Structure structure;
  std::function<Target(std::vector<Vector> rows, std::size_t width)> reduce;
};

Method by_group(const GroupTerms& group, const Budget& budget) {
  return {{"group", TargetKind::group, group.finding,
           "polynomial membership and count; delay O(n^2), and O(n) on average; polynomial space"},
          [group, &budget](std::vector<Vector> rows, std::size_t width) {
            Group target{width, group.signature.domain, group.product};
            if (group.additive.empty()) {
              target.generators = group.signature.with_constants(std::move(rows));
            } else {
              Meter meter(budget);
              Coset coset = span_coset(group, std::move(rows), meter);
              target.generators = std::move(coset.generators);
              target.chain = std::make_shared<const StabiliserChain>(std::move(coset.chain));
            }
            return target;
          }};
}

Structure semigroup_structure(const Operation& product) {
  if (is_semilattice(product)) {
    return {"semilattice", TargetKind::witnessed_dnf,
            fmt::format("'{}' is associative, commutative and idempotent", product.name()),
            "polynomial membership; delay O(m(nD)^2); polynomial space"};
  }
  const bool commutes = is_symmetric(product);
  return {"semigroup", TargetKind::semigroup,
          fmt::format("'{}' is associative{}", product.name(), commutes ? " and commutative" : ""),
          fmt::format("delay O(mn); every member is kept in memory{}",
                      commutes ? "; membership by a SAT solver" : "")};
}

Method by_semigroup(const Operation& product, const Signature& signature) {
  return {semigroup_structure(product),
          [product, &signature](std::vector<Vector> rows, std::size_t width) {
            return Semigroup{width, signature.domain, product,
                             signature.with_constants(std::move(rows))};
          }};
}

Method by_network(const NearUnanimity& term, const Signature& signature, const Budget& budget) {
  const unsigned scope = term.arity - 1;
  return {{"near-unanimity", TargetKind::network, term.finding,
           fmt::format("polynomial membership; delay O(n^{}); polynomial space", scope)},
          [scope, &signature, &budget](std::vector<Vector> rows, std::size_t) {
            return reduce_to_network(signature.with_constants(std::move(rows)), signature, scope,
                                     budget);
          }};
}

Method by_saturation(const Rules& rules, const Signature& signature) {
  return {{"general", TargetKind::algebra,
           rules.operators.empty() ? "no group, ring, semigroup or near-unanimity term was found"
                                   : "operators on whole vectors have no known structure",
           "incremental polynomial time; every member is kept in memory"},
          [&rules, &signature](std::vector<Vector> rows, std::size_t width) {
            return Algebra{width, signature.domain, signature.operations, rules.operators,
                           signature.with_constants(std::move(rows))};
          }};
}

Method best_method(const Rules& rules, const Signature& signature, const Budget& budget) {
  const FoundTerms found = find_terms(rules, signature, budget);
  if (const auto* group = std::get_if<GroupTerms>(&found)) return by_group(*group, budget);
  if (const auto* product = std::get_if<Operation>(&found))
    return by_semigroup(*product, signature);
  if (const auto* term = std::get_if<NearUnanimity>(&found))
    return by_network(*term, signature, budget);
  return by_saturation(rules, signature);
}

}  // namespace

Structure find_structure(const Rules& rules, const Budget& budget) {
  return best_method(rules, Signature(rules), budget).structure;
}

Target reduce_by_structure(const Table& table, const Rules& rules, const Budget& budget) {
  const Signature signature(rules);
  return best_method(rules, signature, budget).reduce(vectors_of(table, budget), table.width());
}

Target reduce_to_algebra(const Table& table, const Rules& rules, const Budget& budget) {
  const Signature signature(rules);
  return by_saturation(rules, signature).reduce(vectors_of(table, budget), table.width());
}

std::optional<Target> reduce_to_semigroup(const Table& table, const Rules& rules,
                                          const Budget& budget) {
  const Signature signature(rules);
  const auto product = rules.operators.empty() ? find_semigroup(signature, budget) : std::nullopt;
  if (!product) return std::nullopt;
  return by_semigroup(*product, signature).reduce(vectors_of(table, budget), table.width());
}

std::string why_no_cnf(const Target& target) {
  if (std::holds_alternative<Network>(target)) return {};
  if (std::holds_alternative<Group>(target)) {
    return "a group ties any number of columns together, and only near-unanimity and semilattices "
           "have an encoding";
  }
  if (std::holds_alternative<Semigroup>(target)) {
    return "a member of a semigroup is many products, so models would not match members one to one";
  }
  return "no near-unanimity term is known for these operations";
}

std::size_t one_hot_clauses(const Target& target, const ClauseSink& out, const Budget& budget) {
  network_clauses(std::get<Network>(target), out, budget);
  return variables_of(target);
}

}  // namespace polyclone
