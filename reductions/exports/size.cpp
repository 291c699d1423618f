#include "exports/size.hpp"

#include <fmt/format.h>

#include <cmath>

namespace polyclone {
namespace {

/// The bulk of a CNF: what can be far larger than the rows.
struct Bulk {
  double clauses = 0, literals = 0, variables = 0;
};

double cells_in(const SetFamily& sets) { return static_cast<double>(sets.total_size()); }

Bulk bulk_of(const ImplicationGraph& graph) {
  const auto width = static_cast<double>(graph.width);
  const double pairs = (cells_in(graph.forced_ones) + cells_in(graph.forced_zeros)) / 2 - width;
  return {pairs, 2 * pairs, width};
}

/// Each literal of a term is in a binary clause and in the term's long one. Each value has a
/// clause of the terms that admit it.
Bulk bulk_of(const Dnf& dnf) {
  const auto width = static_cast<double>(dnf.width),
             terms = static_cast<double>(dnf.allowed.size());
  const double required = cells_in(dnf.required);
  const double pairs = width * terms - cells_in(dnf.allowed) +
                       (dnf.condition == Dnf::Condition::plain ? required : 0);
  const double witnesses = width * terms - required + cells_in(dnf.allowed);
  return {pairs + terms, 3 * pairs + witnesses, width + terms};
}

Bulk bulk_of(const Hypergraph& hypergraph) {
  return {static_cast<double>(hypergraph.edges.size()), cells_in(hypergraph.edges),
          static_cast<double>(hypergraph.width)};
}

Bulk bulk_of(const auto& /*other*/) { return {}; }

}  // namespace

std::string note_on_cnf_size(const Target& target) {
  constexpr double large = 1e8;
  const Bulk bulk = std::visit([](const auto& form) { return bulk_of(form); }, target);
  const double bytes = bulk.literals * (std::log10(bulk.variables + 1) + 2) + 2 * bulk.clauses;
  if (bytes < large) return {};
  return fmt::format(
      "the CNF has about {:.1f} million clauses and takes about {:.1f} GB; --project makes it "
      "smaller",
      bulk.clauses / 1e6, bytes / 1e9);
}

}  // namespace polyclone
