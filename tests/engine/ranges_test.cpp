// A lazy range as a library user meets it: on which thread and stack, and by rows or blocks.
#include <doctest/doctest.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <thread>

#include "run/listing.hpp"
#include "stacks/coroutine.hpp"
#include "stacks/relay.hpp"
#include "support/instances.hpp"

using namespace polyclone;
using namespace polyclone::testing;

namespace {

Closure every_vector(std::size_t width) {
  return {table_of({std::string(width, '*')}), {.clone = "L0"}};
}

std::size_t read_rest(Results& results) {
  std::size_t count = 0;
  while (const auto block = results.next_block()) count += block->size();
  return count;
}

/// The exit status of a child process.
int in_child(const std::function<int()>& body) {
  const pid_t child = fork();
  if (child == 0) _exit(body());
  int status = -1;
  waitpid(child, &status, 0);
  return status;
}

std::size_t descend(std::size_t depth, Coroutine& outer) {
  std::array<volatile char, 1500> frame{};
  if (depth == 0) outer.yield();
  return depth == 0 ? 0 : descend(depth - 1, outer) + 1 + frame[depth % frame.size()];
}

/// Lists the four models of two variables, with its place in a variable of the thread.
struct KeepsStatePerThread final : Search {
  void list(const Assignment& /*fixed*/, Sink& sink) const override {
    thread_local Word model = 0;
    for (model = 0; model < 4; ++model) sink.emit_bits(std::array{model});
  }
};

}  // namespace

TEST_CASE("with one thread, callbacks come on the thread that reads") {
  std::thread::id caller;
  const auto note_thread = [&] {
    caller = std::this_thread::get_id();
    return false;
  };
  for (const std::size_t width : {12, 300}) {
    Results results =
        every_vector(width).enumerate({.limit = 4000, .limits = {.interrupt = note_thread}});
    std::size_t count = results.next_block()->size();
    CHECK(caller == std::this_thread::get_id());
    std::thread other([&] {
      count += read_rest(results);
      CHECK(caller == std::this_thread::get_id());
    });
    other.join();
    CHECK(count == 4000);
  }
}

TEST_CASE("a search far deeper than a usual stack can be suspended, resumed and dropped") {
  constexpr std::size_t depth = 20000;
  for (const bool dropped : {false, true}) {
    std::size_t reached = 0;
    std::weak_ptr<int> watched;
    {
      Coroutine search(0, [&] {
        with_deep_stack(depth, [&] {
          const auto held = std::make_shared<int>();
          watched = held;
          reached = descend(depth, search);
        });
      });
      CHECK(search.resume());
      CHECK(!watched.expired());
      if (!dropped) CHECK(!search.resume());
    }
    CHECK(watched.expired());
    CHECK(reached == (dropped ? 0 : depth));
  }
}

TEST_CASE("ranges nest, and are dropped while an exception passes") {
  const Closure closure = every_vector(4);
  std::size_t pairs = 0;
  for (const Row outer : closure.enumerate()) {
    for (const Row inner : closure.enumerate()) pairs += outer.values() < inner.values() ? 1 : 0;
  }
  CHECK(pairs == 120);
  for (const unsigned threads : {1, 2}) {
    const auto leave = [&] {
      for (const Row row : every_vector(90).enumerate({.threads = threads}))
        throw std::out_of_range(row.to_string());
    };
    CHECK_THROWS_AS(leave(), std::out_of_range);
  }
}

TEST_CASE("ranges nest also with a plugin that keeps its state per thread") {
  const Plugin plugin(std::make_shared<Solver>(
      Solver{.name = "mine",
             .targets = {TargetKind::implication_graph},
             .questions = {Question::all},
             .search = [](const Job&) { return std::make_unique<KeepsStatePerThread>(); }}));
  const Closure closure(table_of({"**"}), {.clone = "D2"});
  const Options options{.solver = "mine", .plugins = {plugin}};
  std::size_t pairs = 0;
  for (const Row outer : closure.enumerate(options)) {
    for (const Row inner : closure.enumerate(options))
      pairs += outer.values() != inner.values() ? 1 : 0;
  }
  CHECK(pairs == 12);
}

TEST_CASE("a dropped range begins no further pass") {
  const Problem problem({table_of({"****"})}, {.clone = "L0"});
  int passes = 0;
  const auto list_twice = [&](const std::function<void(const Block&)>& hand_over) {
    Outcome outcome;
    Run::perform({}, outcome, [&](Run& run) {
      const Route route = run.route(problem, Query::Purpose::list);
      for (passes = 1; passes <= 2; ++passes)
        list(run, route, route.lister,
             {.receive = [&](const Block& block, auto&) { hand_over(block); }});
    });
  };
  {
    Coroutine search(0, [&] { list_twice([&](const Block&) { search.yield(); }); });
    CHECK(search.resume());
  }
  CHECK(passes == 1);
  CHECK(Relay([&](Relay& reader) {
          list_twice([&](const Block& block) { reader.post(&block); });
        }).next() != nullptr);
  CHECK(passes == 1);
}

TEST_CASE("a half-read range goes on in both processes after a fork") {
  Results results = every_vector(12).enumerate();
  const std::size_t rest = 4096 - results.next_block()->size();
  CHECK(in_child([&] { return read_rest(results) == rest ? 0 : 1; }) == 0);
  CHECK(read_rest(results) == rest);

  Results threaded = every_vector(12).enumerate({.threads = 2});
  const std::size_t first = threaded.next_block()->size();
  CHECK(in_child([&] {
          Results orphan = std::move(threaded);
          try {
            orphan.next_block();
          } catch (const InputError&) {
            return 0;
          }
          return 1;
        }) == 0);
  CHECK(first + read_rest(threaded) == 4096);
}

TEST_CASE("blocks and copies give what the rows give, in every layout") {
  std::mt19937 random(5);
  const Operation sum = Operation::parse("table:012120201", 3);
  for (const std::size_t width : {5, 64, 77, 700}) {
    const Table rows = table_of(random_rows(random, 6, width, width < 500 ? 0.5 : 0.01));
    for (const Rules& rules :
         {Rules{.clone = "E2"}, Rules{.clone = "V2"}, Rules{.clone = "E2", .complement = true},
          Rules{.operations = {sum}}}) {
      const Closure closure(rows, rules);
      Rows by_blocks;
      std::vector<Column> columns(width);
      Results results = closure.enumerate();
      while (const auto block = results.next_block()) {
        Vector values(block->size() * width, 9);
        std::vector<std::uint64_t> bits(block->size() * ((width + 63) / 64), ~0ULL),
            expected_bits(bits.size());
        block->copy_values(values);
        block->copy_bits(bits);
        for (std::size_t index = 0; index < block->size(); ++index) {
          const Row row = (*block)[index];
          Vector expected;
          std::vector<Column> nonzero;
          for (Column column = 0; column < width; ++column) {
            if (expected.emplace_back(row[column]) == 0) continue;
            nonzero.push_back(column);
            expected_bits[index * ((width + 63) / 64) + column / 64] |= 1ULL << column % 64;
          }
          CHECK(std::ranges::equal(std::span(values).subspan(index * width, width), expected));
          CHECK(std::ranges::equal(row.copy_support(columns), nonzero));
          by_blocks.push_back(digits_of(expected));
        }
        CHECK(bits == expected_bits);
        CHECK_THROWS_AS(block->copy_values(std::span(values).subspan(1)), InputError);
      }
      CHECK(by_blocks == in_order(closure.enumerate()));
      CHECK(!results.next_block());
      CHECK_THROWS_AS(results.begin(), InputError);
    }
  }
}
