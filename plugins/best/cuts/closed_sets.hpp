#pragma once

#include <functional>

#include "bits/flat_lists.hpp"
#include "solver/sink.hpp"

namespace polyclone::cuts {

/// Arcs with the same closed sets as a transitive relation, and often far fewer. `implied(v)` holds
/// v itself.
FlatLists<Index> sparse_arcs(std::size_t width, const std::function<SetView(Index)>& implied,
                             Sink& sink);

/// The subset of `open` with the greatest gain that no arc within `open` leaves.
BitRow heaviest_closed_set(const FlatLists<Index>& arcs, ConstBits open,
                           std::span<const Weight> gains, Sink& sink);

}  // namespace polyclone::cuts
