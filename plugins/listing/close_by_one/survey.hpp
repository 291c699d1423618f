// Which columns bear on a node of lists.
#pragma once

#include <optional>

#include "kernels.hpp"
#include "lists.hpp"

namespace polyclone::close_by_one {

/// Absorbs the open columns that all rows require. Nothing if they all require an excluded one.
/// `cells` is the total length of the rows.
std::optional<Survey> survey(const Child& node, std::size_t cells, Selection& selection);

/// The most frequent first.
void sort_by_support(std::span<Counted> columns, Arena& arena);

/// A node with few rows and no star, on the columns that may have enough support.
Shallow shallow_of(const Child& node, std::size_t cells, const Selection& selection);

}  // namespace polyclone::close_by_one
