#include "domains/domains.hpp"

#include "domains/signature.hpp"
#include "polyclone/error.hpp"

namespace polyclone {

Structure find_structure(const Rules&, const Budget&) {
  return {"general", TargetKind::algebra, "no structure was found",
          "incremental polynomial time; every member is kept in memory"};
}

Target reduce_by_structure(const Table& table, const Rules& rules, const Budget& budget) {
  return reduce_to_algebra(table, rules, budget);
}

Target reduce_to_algebra(const Table& table, const Rules& rules, const Budget& budget) {
  const Signature signature(rules);
  return Algebra{table.width(), rules.domain, signature.operations, rules.operators,
                 signature.with_constants(vectors_of(table, budget))};
}

std::string why_no_cnf(const Target&) { return "no near-unanimity term was found"; }

std::size_t one_hot_clauses(const Target& target, const ClauseSink&, const Budget&) {
  throw InputError(why_no_cnf(target));
}

}  // namespace polyclone
