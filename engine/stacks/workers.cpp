#include "stacks/workers.hpp"

#include <condition_variable>
#include <deque>
#include <mutex>

#include "polyclone/error.hpp"
#include "stacks/deep_thread.hpp"

namespace polyclone {

void run_workers(unsigned workers, std::size_t variables, std::size_t tasks,
                 const std::function<std::size_t(unsigned)>& work,
                 const std::function<void()>& meanwhile) {
  std::mutex mutex;
  std::condition_variable changed;
  unsigned running = 0;
  const auto take_tasks = [&](unsigned worker) {
    for (std::unique_lock lock(mutex);;) {
      changed.wait(lock, [&] { return tasks != 0 || running == 0; });
      if (tasks == 0) return;
      --tasks;
      ++running;
      lock.unlock();
      const std::size_t added = work(worker);
      lock.lock();
      tasks += added;
      if (--running == 0 || added != 0) changed.notify_all();
    }
  };
  std::deque<DeepThread> threads;
  try {
    for (unsigned worker = 0; worker < workers; ++worker)
      threads.emplace_back(variables, std::bind_front(take_tasks, worker));
  } catch (const Stopped&) {
    if (threads.empty()) throw;  // otherwise fewer threads do the work
  }
  const auto is_over = [&] {
    std::unique_lock lock(mutex);
    return changed.wait_for(lock, std::chrono::milliseconds(1),
                            [&] { return tasks == 0 && running == 0; });
  };
  while (!is_over()) meanwhile();
  for (DeepThread& thread : threads) thread.join();
}

}  // namespace polyclone
