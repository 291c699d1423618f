#pragma once

#include "baskets.hpp"
#include "simd/level.hpp"

namespace polyclone::close_by_one {

bool can_search_by_rows(const Baskets& baskets);
/// Whether closed sets are found sooner by adding rows than by adding columns.
bool rows_are_shorter_side(const Baskets& baskets);
/// Searches the transposed table.
std::unique_ptr<Search> search_by_rows(const Baskets& baskets, const Job& job);

/// Rows are padded to a multiple of so many words, which are intersected in registers.
inline constexpr std::size_t intent_stretch = 16;

/// Writes the columns that all rows have, and returns their end. The scratch space is one row, and
/// both it and the columns need the room that Arena leaves at their end.
template <simd::Level>
Index* list_intent(std::span<const Word* const> rows, Bits scratch, Index* columns);

}  // namespace polyclone::close_by_one
