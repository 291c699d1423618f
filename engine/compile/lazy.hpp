#pragma once

#include <atomic>
#include <map>
#include <memory>
#include <mutex>
#include <optional>

#include "core/budget.hpp"

namespace polyclone {

/// A value that the first caller makes. If that caller is stopped, the next one starts again.
template <class Value>
class Lazy {
 public:
  template <class Make>
  const Value& get(const Budget& budget, Make make) const {
    if (!ready_.load(std::memory_order_acquire)) {
      const auto lock = budget.wait_for(mutex_);
      if (!value_) value_.emplace(make());
      ready_.store(true, std::memory_order_release);
    }
    return *value_;
  }

 private:
  mutable std::mutex mutex_;
  mutable std::atomic<bool> ready_ = false;
  mutable std::optional<Value> value_;
};

/// Such values by a key. When there are too many, it forgets them all.
template <class Key, class Value>
class Memo {
 public:
  explicit Memo(std::size_t most_kept) : most_kept_(most_kept) {}

  template <class Make>
  std::shared_ptr<const Value> get(const Key& key, const Budget& budget, Make make) const {
    auto lock = budget.wait_for(mutex_);
    if (kept_.size() == most_kept_ && !kept_.contains(key)) kept_.clear();
    auto& slot = kept_[key];
    if (!slot) slot = std::make_shared<Lazy<std::shared_ptr<const Value>>>();
    const auto lazy = slot;
    lock.unlock();
    return lazy->get(budget, make);
  }

 private:
  std::size_t most_kept_;
  mutable std::mutex mutex_;
  mutable std::map<Key, std::shared_ptr<Lazy<std::shared_ptr<const Value>>>> kept_;
};

}  // namespace polyclone
