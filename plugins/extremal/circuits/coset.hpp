#pragma once

#include <cmath>

#include "bits/arena.hpp"
#include "simd/level.hpp"
#include "solver/weight_window.hpp"

namespace polyclone::circuits {

/// The sets of columns whose minimal members are wanted: those that meet each check in as many
/// columns as `offset` does, modulo 2.
struct Coset {
  /// In reduced echelon form: row i alone has a 1 at `pivots[i]`.
  BitMatrix checks;
  std::vector<Index> pivots;
  BitRow offset;
  /// The empty set belongs, and is to be ignored.
  bool proper;
  /// The value in a model of a set's members.
  bool value;
};

/// One search under a bound on the size, for the answers that also weigh from `least` to `most`.
struct Pass {
  const WeightWindow& window;
  Weight least, most;
  /// The search gives up once its work is over this.
  double most_work = HUGE_VAL;
  /// What the search found out: its work, and a weight that no answer over `most` is under.
  double work = 0;
  Weight next = window.weights().total() + 1;
};

/// `pass` is null unless the size is bounded.
template <simd::Level>
void list_supports(const Coset& coset, const Assignment& fixed, Pass* pass, Sink& sink);

template <simd::Level>
Split split_supports(const Coset& coset, const Assignment& fixed, const Budget& budget);

/// Emits the minimal ones among `sets` by trying each. It changes their offset. `cycles` spans the
/// differences within the whole coset.
template <simd::Level>
void scan_supports(AffineSystem& sets, const BitMatrix& cycles, bool proper, Arena& arena,
                   Sink& sink);

/// The weight of a part of the search: how many sets of at most `rank` out of `columns` would pass
/// so many random checks.
double expected_supports(std::size_t columns, std::size_t rank, std::size_t checks);

}  // namespace polyclone::circuits
