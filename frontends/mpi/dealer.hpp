#pragma once

#include <functional>
#include <string>

#include "polyclone/count.hpp"

namespace polyclone::mpi {

struct World {
  int rank = 0, size = 1, on_this_machine = 1;
};

/// Hands shards 1 to `shards` to the ranks as they ask, and gives rank 0 the sum of what `work`
/// returned for each. It returns on any rank only when all have finished. If it throws, the
/// caller must end the whole job.
Count deal_shards(World world, unsigned shards, const std::function<Count(unsigned)>& work);

/// Whether all ranks give the same value.
bool all_agree(std::uint64_t value);

}  // namespace polyclone::mpi
