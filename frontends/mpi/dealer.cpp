// A rank asks for its next shard by sending the count of its last one. So rank 0 has a total only
// once every shard that it dealt has been answered.
#include "dealer.hpp"

#include <mpi.h>

#include <atomic>
#include <chrono>
#include <future>
#include <thread>

namespace polyclone::mpi {
namespace {

constexpr unsigned no_more = 0;
constexpr auto nap = std::chrono::microseconds(200);

void work_for_dealer(const std::function<Count(unsigned)>& work) {
  for (std::string digits = "0";;) {
    unsigned shard = no_more;
    MPI_Sendrecv(digits.data(), static_cast<int>(digits.size()), MPI_CHAR, 0, 0, &shard, 1,
                 MPI_UNSIGNED, 0, 0, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
    if (shard == no_more) return;
    digits = work(shard).to_string();
  }
}

/// Answers one request if there is one, and says whether that rank is now finished.
bool serve(const std::function<unsigned()>& next_shard, Count& total) {
  int waiting = 0, length = 0;
  MPI_Status status;
  // A blocking probe would spin, and take a core from the work.
  MPI_Iprobe(MPI_ANY_SOURCE, 0, MPI_COMM_WORLD, &waiting, &status);
  if (waiting == 0) {
    std::this_thread::sleep_for(nap);
    return false;
  }
  MPI_Get_count(&status, MPI_CHAR, &length);
  std::string digits(length, '0');
  MPI_Recv(digits.data(), length, MPI_CHAR, status.MPI_SOURCE, 0, MPI_COMM_WORLD,
           MPI_STATUS_IGNORE);
  total += Count::parse(digits);
  const unsigned shard = next_shard();
  MPI_Send(&shard, 1, MPI_UNSIGNED, status.MPI_SOURCE, 0, MPI_COMM_WORLD);
  return shard == no_more;
}

Count deal(World world, unsigned shards, const std::function<Count(unsigned)>& work) {
  std::atomic<unsigned> dealt = 0;
  const auto next_shard = [&] {
    const unsigned shard = ++dealt;
    return shard <= shards ? shard : no_more;
  };
  // Rank 0 works too, on a thread that makes no MPI call.
  std::future<Count> own = std::async(std::launch::async, [&] {
    Count sum;
    while (const unsigned shard = next_shard()) sum += work(shard);
    return sum;
  });
  Count total;
  for (int working = world.size - 1; working > 0 || own.valid();) {
    if (serve(next_shard, total)) --working;
    if (own.valid() && own.wait_for(std::chrono::seconds(0)) == std::future_status::ready)
      total += own.get();
  }
  return total;
}

void wait_for_all() {
  MPI_Request request;
  MPI_Ibarrier(MPI_COMM_WORLD, &request);
  for (int arrived = 0; MPI_Test(&request, &arrived, MPI_STATUS_IGNORE), arrived == 0;)
    std::this_thread::sleep_for(nap);
}

}  // namespace

Count deal_shards(World world, unsigned shards, const std::function<Count(unsigned)>& work) {
  Count total;
  if (world.rank == 0) {
    total = deal(world, shards, work);
  } else {
    work_for_dealer(work);
  }
  wait_for_all();
  return total;
}

bool all_agree(std::uint64_t value) {
  std::uint64_t extremes[] = {value, ~value};
  MPI_Allreduce(MPI_IN_PLACE, extremes, 2, MPI_UINT64_T, MPI_MAX, MPI_COMM_WORLD);
  return extremes[0] == ~extremes[1];
}

}  // namespace polyclone::mpi
