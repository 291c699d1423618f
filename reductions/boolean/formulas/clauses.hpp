// Targets as CNF. Every auxiliary variable is a function of the others, so the number of models
// is the size of the closure.
#pragma once

#include "boolean/compile.hpp"
#include "targets/clauses.hpp"

namespace polyclone {

/// Streams the clauses of a Boolean target, and returns the number of variables. A GF(2) system
/// goes to `equations` instead, when that is given.
std::size_t target_clauses(const Target& target, const ClauseSink& out, const Budget& budget,
                           const ClauseSink& equations = {});

/// The same with the columns as variables 1 to n.
std::size_t closure_clauses(const Compiled& compiled, const ClauseSink& out, const Budget& budget,
                            const ClauseSink& equations = {});

/// The maximal independent sets of a graph: no edge, and for each vertex, it or a neighbour.
Cnf maximal_sets(const Hypergraph& graph);

/// The units and equivalences by which a lift restores the other columns.
void lift_clauses(const Lift& lift, const ClauseSink& out);

/// Clauses that make an odd number of the literals true. New variables follow `variables`.
void parity_clauses(std::span<const int> literals, std::size_t& variables, const ClauseSink& out);

}  // namespace polyclone
