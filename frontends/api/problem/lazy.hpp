#pragma once

#include <atomic>
#include <chrono>
#include <memory>
#include <mutex>
#include <thread>

#include "core/budget.hpp"

namespace polyclone {

/// A value that the first caller makes. If that caller is stopped, the next one starts again.
template <class Value>
class Lazy {
 public:
  template <class Make>
  const Value& get(const Budget& budget, Make make) const {
    if (!ready_.load(std::memory_order_acquire)) {
      // A waiting caller still has limits of its own.
      std::unique_lock lock(mutex_, std::defer_lock);
      for (; !lock.try_lock(); std::this_thread::sleep_for(std::chrono::milliseconds(1)))
        budget.check();
      if (!value_) value_ = make();
      ready_.store(true, std::memory_order_release);
    }
    return *value_;
  }

 private:
  mutable std::mutex mutex_;
  mutable std::atomic<bool> ready_ = false;
  mutable std::unique_ptr<const Value> value_;
};

}  // namespace polyclone
