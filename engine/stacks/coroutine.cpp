// Boost.Context switches the stacks. Only its bare jump is used: from 1.88 on, its `fiber` keeps a
// pointer to one thread's exceptions across a switch, and ours may come back on another thread.
// The sanitizers must be told of each switch, also when only the host program was built with them,
// so their functions are weak symbols here.
#include "stacks/coroutine.hpp"

#include <cxxabi.h>

#include <boost/context/detail/fcontext.hpp>
#include <cstring>
#include <exception>
#include <utility>

#include "stacks/stack.hpp"

// NOLINTBEGIN(bugprone-reserved-identifier,readability-identifier-naming)
extern "C" {
#pragma GCC visibility push(default)
[[gnu::weak]] void __sanitizer_start_switch_fiber(void** saved, const void* bottom, size_t size);
[[gnu::weak]] void __sanitizer_finish_switch_fiber(void* saved, const void** bottom, size_t* size);
[[gnu::weak]] void __asan_unpoison_memory_region(const volatile void* start, size_t size);
[[gnu::weak]] void* __tsan_get_current_fiber();
[[gnu::weak]] void* __tsan_create_fiber(unsigned flags);
[[gnu::weak]] void __tsan_destroy_fiber(void* fiber);
[[gnu::weak]] void __tsan_switch_to_fiber(void* fiber, unsigned flags);
#pragma GCC visibility pop
}
// NOLINTEND(bugprone-reserved-identifier,readability-identifier-naming)

namespace polyclone {
namespace {

namespace context = boost::context::detail;

/// What the sanitizers know of the side that is not running.
class SanitizerView {
 public:
  explicit SanitizerView(const Stack& stack) : bottom_(stack.bottom()), size_(stack.size()) {
    if (__asan_unpoison_memory_region != nullptr) __asan_unpoison_memory_region(bottom_, size_);
    if (__tsan_create_fiber != nullptr) own_ = other_ = __tsan_create_fiber(0);
  }
  SanitizerView(const SanitizerView&) = delete;
  SanitizerView& operator=(const SanitizerView&) = delete;
  ~SanitizerView() {
    if (own_ != nullptr) __tsan_destroy_fiber(own_);
  }

  /// `saved` is null when this side will not run again.
  void leave(void** saved) {
    if (__sanitizer_start_switch_fiber != nullptr)
      __sanitizer_start_switch_fiber(saved, bottom_, size_);
    if (own_ == nullptr) return;
    void* const next = other_;
    other_ = __tsan_get_current_fiber();
    __tsan_switch_to_fiber(next, 0);
  }
  void arrive(void* saved) {
    if (__sanitizer_finish_switch_fiber != nullptr)
      __sanitizer_finish_switch_fiber(saved, &bottom_, &size_);
  }

 private:
  const void* bottom_;
  std::size_t size_;
  void *own_ = nullptr, *other_ = nullptr;
};

/// The exceptions that are being handled or thrown, as the Itanium C++ ABI lays them out. They
/// belong to a stack, but the runtime keeps them by thread.
struct Exceptions {
  void* caught = nullptr;
  unsigned uncaught = 0;

  /// With those of this thread.
  void exchange() {
    // The function is declared const, so a direct call could be answered from before a switch.
    abi::__cxa_eh_globals* (*const volatile of_this_thread)() = abi::__cxa_get_globals;
    void* const own = of_this_thread();
    Exceptions before;
    std::memcpy(static_cast<void*>(&before), own, size);
    std::memcpy(own, this, size);
    *this = before;
  }

  static constexpr std::size_t size = sizeof(void*) + sizeof(unsigned);
};

}  // namespace

struct Coroutine::State {
  State(std::size_t variables, std::function<void()> its_body)
      : stack(variables), sanitizers(stack), body(std::move(its_body)) {}

  static void begin(context::transfer_t from) {
    State& self = *static_cast<State*>(from.data);
    self.sanitizers.arrive(nullptr);
    self.other_side = from.fctx;
    try {
      self.body();
    } catch (...) {
      self.failure = std::current_exception();
    }
    self.ended = true;
    self.sanitizers.leave(nullptr);
    context::jump_fcontext(self.other_side, nullptr);
  }

  void change_sides() {
    void* saved = nullptr;
    sanitizers.leave(&saved);
    const context::transfer_t from = context::jump_fcontext(other_side, this);
    sanitizers.arrive(saved);
    other_side = from.fctx;
  }

  /// Runs the body with its own exceptions, so that it may yield within a handler.
  void enter() {
    if (other_side == nullptr)
      other_side = context::make_fcontext(stack.bottom() + stack.size(), stack.size(), begin);
    exceptions.exchange();
    change_sides();
    exceptions.exchange();
  }

  Stack stack;
  SanitizerView sanitizers;
  std::function<void()> body;
  /// Null before the start.
  context::fcontext_t other_side = nullptr;
  Exceptions exceptions;
  std::exception_ptr failure;
  bool ended = false, cancelled = false;
};

Coroutine::Coroutine(std::size_t variables, std::function<void()> body)
    : state_(new State(variables, std::move(body))) {}

Coroutine::~Coroutine() {
  state_->cancelled = true;
  if (state_->other_side != nullptr && !state_->ended) state_->enter();
  delete state_;
}

bool Coroutine::resume() {
  if (state_->ended) return false;
  state_->enter();
  if (state_->failure) std::rethrow_exception(std::exchange(state_->failure, nullptr));
  return !state_->ended;
}

void Coroutine::yield() {
  if (!state_->cancelled) state_->change_sides();
  if (state_->cancelled) throw Dropped();
}

void with_deep_stack(std::size_t variables, const std::function<void()>& body) {
  constexpr std::size_t shallow_variables = 128;
  if (variables <= shallow_variables) return body();
  Coroutine(variables, std::cref(body)).resume();
}

}  // namespace polyclone
