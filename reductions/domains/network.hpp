#pragma once

#include "domains/signature.hpp"
#include "targets/algebraic.hpp"
#include "targets/clauses.hpp"

namespace polyclone {

/// The closure of the generators, where the operations have a near-unanimity term of arity
/// `scope` + 1.
Network reduce_to_network(std::span<const Vector> generators, const Signature& signature,
                          unsigned scope, const Budget& budget);

/// The network's one-hot CNF, which needs no variables beyond those of the columns.
void network_clauses(const Network& network, const ClauseSink& out, const Budget& budget);

}  // namespace polyclone
