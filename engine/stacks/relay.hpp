#pragma once

#include <condition_variable>
#include <mutex>

#include "stacks/deep_thread.hpp"

namespace polyclone {

/// Carries items from the threads of a search to the one thread that reads them.
class Relay {
 public:
  /// Starts `produce` on a thread of its own.
  explicit Relay(std::function<void(Relay&)> produce);
  /// Ends the search with Dropped.
  ~Relay();

  /// For the search. It waits until the reader is through with the item.
  void post(const void* item);

  /// Gives the last item back, and waits for the next. Null at the end. Throws what `produce`
  /// threw.
  const void* next();

 private:
  std::mutex posting_, mutex_;
  std::condition_variable changed_;
  const void* posted_ = nullptr;
  bool reading_ = false, over_ = false, cancelled_ = false;
  DeepThread thread_;
};

}  // namespace polyclone
