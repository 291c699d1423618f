#pragma once

#include <exception>
#include <functional>
#include <memory>
#include <optional>
#include <type_traits>

#include "bindings.hpp"

namespace polyclone::python {

/// Makes calls into the library without the GIL. Python's signal handlers run meanwhile, and one
/// that raises ends the call with its exception.
class Caller {
 public:
  Caller();

  /// The same limits, through which this caller hears signals and stops its calls.
  Limits watching(Limits limits) const;
  Options watching(Options options);

  /// One call at a time. `call` must not touch Python.
  template <class Call>
  auto operator()(Call call) {
    if constexpr (std::is_void_v<decltype(call())>) {
      run(std::ref(call));
    } else {
      std::optional<decltype(call())> result;
      run([&] { result.emplace(call()); });
      return std::move(*result);  // NOLINT(bugprone-unchecked-optional-access): or `run` threw
    }
  }

  /// Under `Options::anytime`, a handler's exception waits until the best results are given. Throws
  /// it, if there is one.
  void raise_deferred();

  /// Throws if a call is under way.
  void require_idle() const;

  /// Keeps other calls out while it lives.
  class Claim {
   public:
    explicit Claim(Caller& caller) : busy_(caller.busy_) {
      caller.require_idle();
      busy_ = true;
    }
    Claim(const Claim&) = delete;
    Claim& operator=(const Claim&) = delete;
    ~Claim() { busy_ = false; }

   private:
    bool& busy_;
  };

 private:
  class Watch;

  void run(const std::function<void()>& call);

  std::shared_ptr<Watch> watch_;
  std::exception_ptr deferred_;
  bool runs_aside_ = false, defers_ = false, busy_ = false;
};

/// Notes the thread that Python gives signals to. No other may be in a call.
void set_main_thread(unsigned long identity);

/// For an interpreter that starts, perhaps after an earlier one in this process has ended.
void allow_calls();

/// Stops the searches of daemon threads, before the process destroys what the library shares.
void stop_all_calls();

}  // namespace polyclone::python
