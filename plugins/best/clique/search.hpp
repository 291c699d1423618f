#pragma once

#include "record.hpp"
#include "simd/level.hpp"

namespace polyclone::best_clique {

/// A weight that no clique exceeds, found without branching. It is at least `reached`.
template <simd::Level level>
Weight ceiling_of(const Graph& graph, Weight reached, Sink& sink);

/// Leaves a heaviest clique in the record. Without an `order`, it starts from the graph's own and
/// changes it as it goes.
template <simd::Level level>
void find_heaviest(const Graph& graph, std::span<const Index> order, Weight ceiling, Record& record,
                   Sink& sink);

}  // namespace polyclone::best_clique
