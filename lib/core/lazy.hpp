#pragma once

// What the calls on one closure share. No call depends on getting at it: one that finds it taken by
// a thread which can never give it back does the work for itself.

#include <sys/types.h>

#include <atomic>
#include <map>
#include <memory>

#include "core/budget.hpp"

namespace polyclone {

/// Guards something that one call at a time may use, perhaps for long.
class Gate {
 public:
  /// Waits for its turn, within the budget. It is false where that wait might never end: in the
  /// child of a fork that left the holder behind, and while an `interrupt` function does not
  /// return, since that may be the holder's and wait for this call.
  class Entry {
   public:
    Entry(const Gate& gate, const Budget& budget);
    /// Does not wait.
    explicit Entry(const Gate& gate);
    Entry(const Entry&) = delete;
    Entry& operator=(const Entry&) = delete;
    ~Entry() {
      if (gate_ != nullptr) gate_->holder_.store(0, std::memory_order_release);
    }
    explicit operator bool() const { return gate_ != nullptr; }

   private:
    const Gate* gate_;
  };

 private:
  /// The process of the thread that is inside.
  mutable std::atomic<pid_t> holder_ = 0;
};

/// A value that the first caller makes. If that caller is stopped, the next one starts again.
template <class Value>
class Lazy {
 public:
  Lazy() = default;
  Lazy(const Lazy&) = delete;
  Lazy& operator=(const Lazy&) = delete;
  ~Lazy() { delete value_.load(); }

  /// Null until it is made.
  const Value* peek() const { return value_.load(std::memory_order_acquire); }

  template <class Make>
  const Value& get(const Budget& budget, Make make) const {
    if (const Value* ready = value_.load(std::memory_order_acquire)) return *ready;
    const Gate::Entry entry(gate_, budget);
    const Value* ready = value_.load();
    if (ready != nullptr) return *ready;
    auto made = std::make_unique<const Value>(make());
    return value_.compare_exchange_strong(ready, made.get()) ? *made.release() : *ready;
  }

 private:
  Gate gate_;
  mutable std::atomic<const Value*> value_ = nullptr;
};

/// In place of a computed static, whose guard a fork could leave taken. It is never destroyed, so
/// a thread may still use it while the program ends.
template <auto make>
const auto& made_once() {
  using Made = decltype(make());
  static constinit std::atomic<const Made*> value = nullptr;
  const Made* ready = value.load(std::memory_order_acquire);
  if (ready != nullptr) return *ready;
  auto made = std::make_unique<const Made>(make());
  return value.compare_exchange_strong(ready, made.get()) ? *made.release() : *ready;
}

/// Lazy values by a key. When there are too many, it forgets them all.
template <class Key, class Value>
class Memo {
 public:
  explicit Memo(std::size_t most_kept) : most_kept_(most_kept) {}

  template <class Make>
  std::shared_ptr<const Value> get(const Key& key, const Budget& budget, Make make) const {
    return slot_for(key, budget)->get(budget, make);
  }

 private:
  using Slot = Lazy<std::shared_ptr<const Value>>;

  std::shared_ptr<Slot> slot_for(const Key& key, const Budget& budget) const {
    const Gate::Entry entry(gate_, budget);
    if (!entry) return std::make_shared<Slot>();
    if (kept_.size() == most_kept_ && !kept_.contains(key)) kept_.clear();
    auto& slot = kept_[key];
    if (!slot) slot = std::make_shared<Slot>();
    return slot;
  }

  std::size_t most_kept_;
  Gate gate_;
  mutable std::map<Key, std::shared_ptr<Slot>> kept_;
};

}  // namespace polyclone
