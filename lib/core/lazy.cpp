#include "core/lazy.hpp"

#include <unistd.h>

#include <thread>

namespace polyclone {

Gate::Entry::Entry(const Gate& gate) {
  pid_t holder = 0;
  gate_ = gate.holder_.compare_exchange_strong(holder, getpid()) ? &gate : nullptr;
}

Gate::Entry::Entry(const Gate& gate, const Budget& budget) : gate_(&gate) {
  constexpr int quick_tries = 64, most_tries_in_interrupt = 32;
  const pid_t process = getpid();
  for (int tries = 0, in_interrupt = 0; in_interrupt < most_tries_in_interrupt;) {
    pid_t holder = 0;
    if (gate.holder_.compare_exchange_strong(holder, process, std::memory_order_acquire)) return;
    if (holder != process) break;
    if (tries < quick_tries) {
      ++tries;
      std::this_thread::yield();
      continue;
    }
    budget.check();
    std::this_thread::sleep_for(std::chrono::microseconds(200));
    in_interrupt = Budget::is_in_interrupt() ? in_interrupt + 1 : 0;
  }
  gate_ = nullptr;
}

}  // namespace polyclone
