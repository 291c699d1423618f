#include "stacks/relay.hpp"

#include <utility>

#include "stacks/coroutine.hpp"

namespace polyclone {

Relay::Relay(std::function<void(Relay&)> produce)
    : thread_(0, [this, produce = std::move(produce)] {
        const auto announce_end = [this] {
          const std::lock_guard lock(mutex_);
          over_ = true;
          changed_.notify_all();
        };
        try {
          produce(*this);
        } catch (...) {
          announce_end();
          throw;
        }
        announce_end();
      }) {}

Relay::~Relay() {
  const std::lock_guard lock(mutex_);
  cancelled_ = true;
  changed_.notify_all();
}

void Relay::post(const void* item) {
  const std::lock_guard turn(posting_);
  std::unique_lock lock(mutex_);
  posted_ = item;
  changed_.notify_all();
  changed_.wait(lock, [&] { return posted_ == nullptr || cancelled_; });
  if (cancelled_) throw Dropped();
}

const void* Relay::next() {
  std::unique_lock lock(mutex_);
  if (std::exchange(reading_, true)) posted_ = nullptr;
  changed_.notify_all();
  changed_.wait(lock, [&] { return posted_ != nullptr || over_; });
  if (posted_ != nullptr) return posted_;
  lock.unlock();
  thread_.join();
  return nullptr;
}

}  // namespace polyclone
