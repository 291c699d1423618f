#pragma once

#include <cstddef>
#include <functional>

namespace polyclone {

/// Runs `tasks` tasks on threads whose stacks take a search over `variables`. Each task is a call
/// of `work`, which returns how many more tasks there are now, and must not throw. Nor must
/// `meanwhile`, which the calling thread runs about every millisecond.
void run_workers(unsigned workers, std::size_t variables, std::size_t tasks,
                 const std::function<std::size_t(unsigned worker)>& work,
                 const std::function<void()>& meanwhile);

}  // namespace polyclone
