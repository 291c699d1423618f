// Python runs its signal handlers only on the main thread, and only when asked. So that thread
// takes the GIL now and then to ask: from within its search, or while it waits for one with more
// threads.
#include "caller.hpp"

#include <atomic>
#include <chrono>
#include <future>
#include <thread>
#include <utility>

namespace polyclone::python {
namespace {

using Clock = std::chrono::steady_clock;

/// Beside a busy Python thread, each look waits 5 ms for the GIL.
constexpr std::chrono::milliseconds between_looks{50};

/// Then a handler must not run within a search, which may be on a stack of the library's own.
constexpr bool python_checks_its_stack = PY_VERSION_HEX >= 0x030E0000;

std::atomic<unsigned long> main_thread = 0;
std::atomic<bool> interpreter_has_ended = false;
std::atomic<int> calls_on_other_threads = 0;

bool on_main_thread() { return PyThread_get_thread_ident() == main_thread; }

}  // namespace

/// Runs the handlers of signals during one call on the main thread, for which it gives up the GIL.
class Listener {
 public:
  /// Whether a handler has raised. Its exception is then Python's current one.
  bool look() {
    if (raised_ || Clock::now() < next_look_) return raised_;
    released_.regain_for([&] { raised_ = PyErr_CheckSignals() != 0; });
    next_look_ = Clock::now() + between_looks;
    return raised_;
  }

 private:
  WithoutGil released_;
  Clock::time_point next_look_ = Clock::now() + between_looks;
  bool raised_ = false;
};

/// What a caller shares with the threads of its search.
class Caller::Watch {
 public:
  bool is_stopped() {
    if (on_main_thread() && listener_ != nullptr && listener_->look()) stopped = true;
    return stopped || interpreter_has_ended;
  }

  static void run_unheard(const std::function<void()>& call) {
    ++calls_on_other_threads;
    const WithoutGil released;
    const Finally counted([] { --calls_on_other_threads; });
    call();
  }

  void run_here(const std::function<void()>& call) {
    Listener listener;
    listener_ = &listener;
    const Finally forgotten([&] { listener_ = nullptr; });
    call();
  }

  /// A thread that waits for the library's workers asks no limits, so another one waits for them.
  void run_aside(const std::function<void()>& call) {
    Listener listener;
    const pid_t process = getpid();
    auto work = std::make_unique<std::future<void>>(std::async(std::launch::async, std::ref(call)));
    while (work->wait_for(between_looks) != std::future_status::ready) {
      if (listener.look()) stopped = true;
      if (getpid() == process) continue;
      std::ignore = work.release();  // its destructor would wait for a thread that is not here
      throw InputError("the threads of this search did not survive a fork",
                       "ask the closure again");
    }
    work->get();
  }

  std::atomic<bool> stopped = false;

 private:
  template <class Action>
  class Finally {
   public:
    explicit Finally(Action action) : action_(action) {}
    ~Finally() { action_(); }

   private:
    Action action_;
  };

  Listener* listener_ = nullptr;  // only the main thread uses it
};

Caller::Caller() : watch_(std::make_shared<Watch>()) {}

Limits Caller::watching(Limits limits) const {
  limits.interrupt = [watch = watch_] { return watch->is_stopped(); };
  return limits;
}

Options Caller::watching(Options options) {
  runs_aside_ = options.threads != 1 || python_checks_its_stack;
  defers_ = options.anytime;
  options.limits = watching(std::move(options.limits));
  return options;
}

void Caller::run(const std::function<void()>& call) {
  const Claim claim(*this);
  if (deferred_) {
    try {
      return Watch::run_unheard(call);
    } catch (const Stopped&) {
      raise_deferred();
    }
  }
  watch_->stopped = false;
  if (!on_main_thread()) return Watch::run_unheard(call);
  try {
    runs_aside_ ? watch_->run_aside(call) : watch_->run_here(call);
  } catch (...) {
    if (!watch_->stopped) throw;
    throw nb::python_error();
  }
  if (!watch_->stopped) return;
  if (!defers_) throw nb::python_error();
  deferred_ = std::make_exception_ptr(nb::python_error());
}

void Caller::raise_deferred() {
  if (deferred_) std::rethrow_exception(std::exchange(deferred_, nullptr));
}

void Caller::require_idle() const {
  if (busy_) {
    throw InputError("another thread is using this object, or a call that a signal has interrupted",
                     "give each thread and each handler its own");
  }
}

void set_main_thread(unsigned long identity) {
  main_thread = identity;
  calls_on_other_threads = 0;
}

void allow_calls() { interpreter_has_ended = false; }

void stop_all_calls() {
  interpreter_has_ended = true;
  const auto deadline = Clock::now() + std::chrono::seconds(2);  // no call may hold up the exit
  while (calls_on_other_threads > 0 && Clock::now() < deadline)
    std::this_thread::sleep_for(std::chrono::milliseconds(1));
}

}  // namespace polyclone::python
