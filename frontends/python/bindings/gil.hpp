// Once the interpreter is ending, Python before 3.14 ends any other thread that wants the GIL, by
// unwinding its stack. That aborts in a destructor or in nanobind, and frees objects without the
// GIL. So such a thread sleeps until the process is gone, as it does in later versions.
#pragma once

#include <nanobind/nanobind.h>
#include <unistd.h>

namespace polyclone::python {

/// Calls a function of Python's C interface that takes the GIL, or may run Python code and so lose
/// it. Making a container is one, since the collector may run a finaliser.
template <class Function, class... Arguments>
[[gnu::noinline]] auto enter(Function function, Arguments... arguments) {
  // A handler would not do: it aborts if the thread is within another.
  struct Trap {
    ~Trap() {
      while (!returned) pause();
    }
    bool returned = false;
  } trap;
  if constexpr (std::is_void_v<decltype(function(arguments...))>) {
    function(arguments...);
    trap.returned = true;
  } else {
    const auto result = function(arguments...);
    trap.returned = true;
    return result;
  }
}

/// Gives up the GIL while it lives.
class WithoutGil {
 public:
  WithoutGil() = default;
  WithoutGil(const WithoutGil&) = delete;
  WithoutGil& operator=(const WithoutGil&) = delete;
  ~WithoutGil() { enter(PyEval_RestoreThread, thread_); }

  /// Holds the GIL for one call, on the thread that gave it up.
  template <class Call>
  void regain_for(Call call) {
    enter(PyEval_RestoreThread, thread_);
    call();
    thread_ = PyEval_SaveThread();
  }

 private:
  PyThreadState* thread_ = PyEval_SaveThread();
};

}  // namespace polyclone::python
