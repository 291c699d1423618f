// The library takes a machine's memory for its own, but several ranks may run there.
#pragma once

namespace polyclone::mpi {

/// How many ranks run on this machine. All ranks must ask together.
int ranks_on_this_machine();

/// The mebibytes for each of `ranks` that all work.
double equal_share(int ranks);

/// The mebibytes for the one that works, while the others hold as much as this one does now.
double sole_share(int ranks);

}  // namespace polyclone::mpi
