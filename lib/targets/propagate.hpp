#pragma once

#include <optional>

#include "targets/target.hpp"

namespace polyclone {

inline bool has_propagation(const Target& target) { return kind_of(target) < TargetKind::cnf; }

/// Every value that the models agreeing with `fixed` share, or nothing if there is no such model.
std::optional<Assignment> propagate(const ImplicationGraph& graph, const Assignment& fixed,
                                    const Budget& budget);
std::optional<Assignment> propagate(const Dnf& dnf, const Assignment& fixed, const Budget& budget);
std::optional<Assignment> propagate(const AffineSystem& system, const Assignment& fixed,
                                    const Budget& budget);
std::optional<Assignment> propagate(const Hypergraph& hypergraph, const Assignment& fixed,
                                    const Budget& budget);

/// The terms that can still be true.
std::vector<Index> live_terms(const Dnf& dnf, const Assignment& fixed);

}  // namespace polyclone
