#pragma once

#include "boolean/formulas/ready.hpp"

namespace polyclone {

/// Closes a formula whose clauses have one or two literals, and projects it onto its columns.
/// Nothing if that is too large for `closing`.
std::optional<Compiled> compile_two_cnf(const Formula& formula, Closing closing,
                                        const Budget& budget);

}  // namespace polyclone
