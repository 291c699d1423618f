// oneTBB does the stealing, but the threads are ours: they need deep stacks, and TBB can set the
// stack size only for the whole process. Every slot of the arena is reserved for them.
#include "run/workers.hpp"

#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>
#include <oneapi/tbb/task_group.h>

#include <deque>
#include <latch>

#include "polyclone/error.hpp"
#include "run/deep_thread.hpp"

namespace polyclone {
namespace {

thread_local unsigned this_worker = 0;

}  // namespace

void run_workers(unsigned workers, std::size_t variables, std::size_t tasks,
                 const std::function<void(unsigned, std::size_t)>& work) {
  tbb::task_arena arena(static_cast<int>(workers), workers);
  arena.initialize();
  tbb::task_group group;
  const auto all_tasks = [&] {
    tbb::parallel_for(
        std::size_t{0}, tasks, [&](std::size_t task) { work(this_worker, task); },
        tbb::simple_partitioner());
  };

  // The tasks are queued only once there is a thread to run them.
  std::latch queued(1);
  std::deque<DeepThread> threads;
  try {
    for (unsigned worker = 0; worker < workers; ++worker) {
      threads.emplace_back(variables, [&, worker] {
        this_worker = worker;
        queued.wait();
        arena.execute([&] { group.wait(); });
      });
    }
  } catch (const Stopped&) {
    if (threads.empty()) throw;  // otherwise fewer threads do the work
  }
  arena.execute([&] { group.run(all_tasks); });
  queued.count_down();
  for (DeepThread& thread : threads) thread.join();
}

}  // namespace polyclone
