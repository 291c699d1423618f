#pragma once

// What a question may ask of a problem. Each function throws InputError.

#include "compile/problem.hpp"

namespace polyclone {

/// That the argument fits the columns and the domain.
void check(const Problem& problem, std::span<const Cell> cells);
void check(const Problem& problem, const Vector& vector);
/// The same for the options that say which results are wanted, and for all of them.
void check_bounds(const Problem& problem, const Options& options);
void require_no_rule_measure(const Options& options);
void check(const Problem& problem, const Options& options);

/// That no chances are given, by the options or by a formula.
void require_equal_weights(const Problem& problem, const Options& options);

/// Each names `what` as the thing that cannot do with minimal or maximal members; with a minimum
/// support; or with subsets or supersets.
void require_all_members(const Problem& problem, std::string_view what);
void require_any_support(const Problem& problem, std::string_view what);
void require_closed(const Problem& problem, std::string_view what);
/// Likewise with side constraints, and with a bound on the weight.
void require_unconstrained(const Problem& problem, std::string_view what);
void require_any_weight(const Options& options, std::string_view what);

}  // namespace polyclone
