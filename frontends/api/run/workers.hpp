#pragma once

#include <cstddef>
#include <functional>

namespace polyclone {

/// Calls `work(worker, task)` for each task, on workers that steal tasks from one another. Their
/// stacks take a search over `variables`. `work` must not throw.
void run_workers(unsigned workers, std::size_t variables, std::size_t tasks,
                 const std::function<void(unsigned worker, std::size_t task)>& work);

}  // namespace polyclone
