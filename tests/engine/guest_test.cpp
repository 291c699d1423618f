// The library leaves its host's exceptions alone, and hangs neither a fork nor a callback.

#include <doctest/doctest.h>
#include <sys/wait.h>
#include <unistd.h>

#include <latch>
#include <random>
#include <thread>

#include "polyclone/polyclone.hpp"
#include "stacks/coroutine.hpp"

namespace polyclone::guest_test {

std::string being_handled() {
  if (!std::current_exception()) return "none";
  try {
    throw;
  } catch (const std::exception& error) {
    return error.what();
  }
}

template <class Body>
void while_handling(const char* what, Body body) {
  try {
    throw std::runtime_error(what);
  } catch (const std::exception&) {
    body();
    CHECK(being_handled() == what);
  }
}

/// Each clause is on some of `width` neighbours.
Closure band(int variables, int width) {
  std::mt19937 random(1);
  std::string text = "p cnf " + std::to_string(variables) + " " + std::to_string(variables - width);
  for (int first = 1; first + width <= variables; ++first) {
    text += '\n';
    for (const int variable : {first, first + 1 + int(random() % (width - 1)), first + width})
      text += std::to_string(random() % 2 == 0 ? variable : -variable) + ' ';
    text += '0';
  }
  return {read_bytes(text + '\n'), {}};
}

Table sparse_rows() {
  std::mt19937 random(2);
  Table table(300);
  for (int row = 0; row < 600; ++row)
    table.add_set(std::vector<Column>{Column(random() % 100), Column(100 + random() % 200)});
  return table;
}

TEST_CASE("a coroutine may yield within a handler, and come back on another thread") {
  std::vector<std::string> seen;
  Coroutine guest(0, [&] {
    seen.push_back(being_handled());
    try {
      throw std::runtime_error("guest");
    } catch (const std::exception&) {
      for (int turn = 0; turn < 2; ++turn) {
        guest.yield();
        seen.push_back(being_handled());
      }
    }
  });
  while_handling("first", [&] {
    CHECK(guest.resume());
    std::thread([&] { while_handling("second", [&] { CHECK(guest.resume()); }); }).join();
  });
  CHECK(being_handled() == "none");
  CHECK(!guest.resume());
  CHECK(seen == std::vector<std::string>{"none", "guest", "guest"});
}

TEST_CASE("a range that moves to another thread leaves each thread its exception") {
  Results results = Closure(sparse_rows(), {.clone = "E2"}).enumerate({.block_size = 1});
  while_handling("first", [&] {
    CHECK(results.next_block());
    std::thread([&] {
      while_handling("second", [&] {
        while (results.next_block()) continue;
      });
    }).join();
  });
  CHECK(results.outcome().ending == Ending::exhausted);
}

TEST_CASE("a count within a handler leaves the exception, also when a sweep gets too wide") {
  for (const int width : {6, 23}) {
    const Closure closure = band(4 * width, width);
    while_handling("host", [&] {
      std::atomic<int> checks = 0;
      const auto enough = [&] { return ++checks > 6000; };
      try {
        CHECK(closure.count({.threads = 2, .limits = {.interrupt = enough}}) != 0);
      } catch (const Stopped& stop) {
        CHECK(stop.ending() == Ending::interrupted);
      }
    });
  }
}

/// Questions that between them take every lock of a closure.
std::string ask_all(const Closure& closure, const Limits& limits, unsigned threads = 1) {
  const Vector zero(closure.names().size());
  std::string answers = closure.contains(zero, {.limits = limits}) ? "in " : "out ";
  answers +=
      closure.count({.assume = {{0, 1}}, .threads = threads, .limits = limits}).to_string() + ' ';
  return answers + closure.count({.shard = {1, 2}, .limits = limits}).to_string();
}

Closure fresh(bool formula) {
  return formula ? band(24, 4) : Closure(sparse_rows(), {.clone = "E2"});
}

TEST_CASE("an interrupt function may ask the closure that it interrupts") {
  for (const bool formula : {false, true}) {
    const std::string expected = ask_all(fresh(formula), {});
    for (int moment = 0, calls = 1; moment < calls; moment += 1 + moment / 2) {
      const Closure closure = fresh(formula);
      calls = 0;
      const auto ask_too = [&] {
        if (calls++ != moment) return false;
        CHECK(ask_all(closure, {}, 2) == expected);
        std::thread([&] { CHECK(ask_all(closure, {}) == expected); }).join();
        return false;
      };
      CHECK(ask_all(closure, {.interrupt = ask_too}) == expected);
    }
  }
}

TEST_CASE("the child of a fork gets an answer, wherever another thread was in its first question") {
  for (const bool formula : {false, true}) {
    const std::string expected = ask_all(fresh(formula), {});
    for (int moment = 0, calls = 1; moment < calls; moment += 1 + moment / 2) {
      const Closure closure = fresh(formula);
      calls = 0;
      std::latch stopped(1), forked(1);
      const auto stop_once = [&] {
        if (calls++ == moment) stopped.count_down(), forked.wait();
        return false;
      };
      std::thread asker([&] {
        CHECK(ask_all(closure, {.interrupt = stop_once}) == expected);
        if (calls <= moment) stopped.count_down();
      });
      stopped.wait();
      const pid_t child = fork();
      if (child == 0) {
        alarm(60);
        _exit(ask_all(closure, {}) == expected ? 0 : 1);
      }
      forked.count_down();
      asker.join();
      int status = -1;
      waitpid(child, &status, 0);
      CHECK(status == 0);
    }
  }
}

}  // namespace polyclone::guest_test
