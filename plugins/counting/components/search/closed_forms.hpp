#pragma once

#include <optional>

#include "../formula/formula.hpp"
#include "circuit/circuit.hpp"
#include "circuit/effort.hpp"
#include "core/big.hpp"

namespace polyclone::components {

/// The count of a component that is one edge or clause, or one disjunction whose terms are few or
/// share no variable. Branching would go as deep as such a component is wide. If there is a count
/// and a circuit, its branches are recorded there.
std::optional<Big> closed_form(const Formula& formula, const Component& component, Circuit* circuit,
                               Effort& effort);

}  // namespace polyclone::components
