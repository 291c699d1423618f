#pragma once

#include "baskets.hpp"

namespace polyclone::close_by_one {

/// Scratch space by column, which the many small parts of a run can share.
struct SparseScratch {
  explicit SparseScratch(std::size_t width) : tallies(width), variables(all_below(width)) {}

  std::vector<Word> tallies;
  std::vector<Index> variables;
};

/// Searches these rows, which allow the fixed ones. The selection has chosen those. Unless this
/// throws, the scratch space can be used again.
void search_sparse(const Baskets& baskets, std::span<const Index> rows, const Assignment& fixed,
                   SparseScratch& scratch, Selection& selection);

}  // namespace polyclone::close_by_one
