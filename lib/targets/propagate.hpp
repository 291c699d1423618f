#pragma once

#include <optional>

#include "targets/target.hpp"

namespace polyclone {

/// Every value that the models agreeing with `fixed` share, or nothing if there is no such model.
std::optional<Assignment> propagate(const ImplicationGraph& graph, const Assignment& fixed,
                                    const Budget& budget = Budget());
std::optional<Assignment> propagate(const Dnf& dnf, const Assignment& fixed,
                                    const Budget& budget = Budget());
std::optional<Assignment> propagate(const AffineSystem& system, const Assignment& fixed,
                                    const Budget& budget = Budget());
std::optional<Assignment> propagate(const Hypergraph& hypergraph, const Assignment& fixed,
                                    const Budget& budget = Budget());

/// The terms that can still be true.
std::vector<Index> live_terms(const Dnf& dnf, const Assignment& fixed);

}  // namespace polyclone
