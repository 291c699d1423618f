#pragma once

#include "boolean/compile.hpp"

namespace polyclone {

/// The implication graph of a 2-CNF may be quadratic in it.
enum class Closing { always, if_small };

/// A ready target: a hypergraph, 2-CNF or GF(2) system where it is one, and else plain CNF. The
/// `loose` values, on its columns, may be written over each model.
Compiled compile(const Formula& formula, const Assignment& loose, Closing closing,
                 const Budget& budget);

}  // namespace polyclone
