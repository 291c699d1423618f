#include "memory_share.hpp"

#include <mpi.h>

#include <algorithm>

#include "amounts.hpp"
#include "core/memory.hpp"

namespace polyclone::mpi {

int ranks_on_this_machine() {
  MPI_Comm machine = MPI_COMM_NULL;
  int ranks = 1;
  MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &machine);
  MPI_Comm_size(machine, &ranks);
  MPI_Comm_free(&machine);
  return ranks;
}

double equal_share(int ranks) {
  return static_cast<double>(usable_bytes()) / cli::mebibyte / ranks;
}

double sole_share(int ranks) {
  const double idle = static_cast<double>(resident_bytes()) / cli::mebibyte * (ranks - 1);
  return std::max(equal_share(1) - idle, equal_share(ranks));
}

}  // namespace polyclone::mpi
