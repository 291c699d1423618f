// Targets as files, on the closure's own columns. Each function throws InputError, before any
// text, if the target does not have its form.
#pragma once

#include "boolean/compile.hpp"
#include "circuit/circuit.hpp"
#include "polyclone/closure.hpp"
#include "side/side.hpp"
#include "solver/solver.hpp"

namespace polyclone {

/// What has no sink of its own comes as clauses.
struct ConstraintSinks {
  ClauseSink clauses, equations;
  SumSink sums;
};

/// Streams constraints, the same each time, and returns the number of variables.
using CnfSource = std::function<std::size_t(const ConstraintSinks&)>;

/// A sum that is to be as small as it can, in units of so many decimal places.
struct Objective {
  std::vector<Addend> sum;
  unsigned places = 0;
};

/// The first variables have the names, and the models are projected onto them.
void write_cnf(const CnfSource& source, std::span<const std::string> names, bool with_equations,
               Dialect dialect, const TextSink& out);

void write_opb(const CnfSource& source, std::span<const std::string> names,
               const std::optional<Objective>& objective, const TextSink& out);

/// In the format of the MaxSAT Evaluation 2022.
void write_wcnf(const CnfSource& source, std::span<const std::string> names,
                const Objective& objective, const TextSink& out);

/// A restricted circuit, in the format of d4.
void write_nnf(const Circuit& circuit, const Lift& lift, const TextSink& out, const Budget& budget);

void write_dnf(const Compiled& compiled, std::span<const std::string> names, const TextSink& out,
               const Budget& budget);

/// For an extremal goal, a plain hypergraph whose maximal independent sets give the answers.
void write_hypergraph(const Compiled& compiled, Goal goal, std::span<const std::string> names,
                      const TextSink& out, const Budget& budget);

void write_implication_graph(const Compiled& compiled, std::span<const std::string> names,
                             const TextSink& out, const Budget& budget);

}  // namespace polyclone
