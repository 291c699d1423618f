#pragma once

#include <cstddef>
#include <functional>

namespace polyclone {

/// Thrown through a search to end it early. It is no error, and never leaves the library.
struct Halt {};

/// Thrown through work whose reader has gone. Unlike Halt, it also ends the passes still to come.
struct Dropped {};

/// Lets plain recursive code be suspended. The body has a stack of its own, and runs on the thread
/// that resumes it. That thread may change, so the body must hold no lock when it yields. Its
/// exceptions are its own, so it may yield within a handler.
class Coroutine {
 public:
  Coroutine(std::size_t variables, std::function<void()> body);
  /// Unwinds a suspended body with Dropped.
  ~Coroutine();

  /// Runs the body until it yields (true) or ends (false). Throws what the body threw.
  bool resume();

  /// For the body, also from within `with_deep_stack`.
  void yield();

 private:
  struct State;
  State* state_;  // a smart pointer may be emptied before the body has unwound
};

/// Runs `body` on a stack that is deep enough: the caller's own, when there are few variables.
void with_deep_stack(std::size_t variables, const std::function<void()>& body);

}  // namespace polyclone
