// How runs are shared out, limited and stopped.
#include <doctest/doctest.h>

#include <algorithm>
#include <atomic>
#include <map>
#include <numeric>
#include <ranges>
#include <thread>
#include <utility>

#include "polyclone/row.hpp"
#include "run/pool.hpp"
#include "solver/solver.hpp"
#include "support/instances.hpp"

using namespace polyclone;
using namespace polyclone::testing;

static_assert(std::ranges::input_range<Results>);

namespace {

/// One closure of some thousand members for each solver that can be cut.
std::vector<Closure> cuttable_closures() {
  std::mt19937 random(14);
  const auto rows = [&](std::size_t count, std::size_t width, double ones, double stars = 0) {
    return table_of(random_rows(random, count, width, ones, stars));
  };
  const Operation sum = Operation::parse("table:012120201", 3),
                  least = Operation::parse("table:000011012", 3),
                  most = Operation::parse("table:012112222", 3);
  return {
      {rows(40, 22, 0.6), {.clone = "E2"}},
      {rows(14, 200, 0.6), {.clone = "V2"}},
      {rows(6, 40, 0.5), {.clone = "D2"}},
      {rows(30, 70, 0.07), {.clone = "S10"}},
      {rows(40, 18, 0.4), {.clone = "S12^3"}},
      {rows(12, 70, 0.5), {.clone = "L0"}},
      {rows(30, 20, 0.5, 0.25), {}},
      {rows(40, 40, 0.15), {.clone = "S10^2", .select = Select::maximal}},
      {rows(60, 20, 0.4), {.clone = "S10^3", .select = Select::maximal}},
      {rows(11, 24, 0.5), {.clone = "L0", .select = Select::minimal}},
      {rows(30, 20, 0.5), {.clone = "E2", .select = Select::maximal}},
      {rows(7, 12, 0.5), {.operations = {sum}}},
      {Table{"012012012", "001122210", "210201120", "111000222"}, {.operations = {least, most}}}};
}

Closure all_vectors(std::size_t width, const char* clone) {
  return {table_of({std::string(width, '*')}), {.clone = clone}};
}

Plugin listing(const Rows& models) {
  struct Fixed final : Search {
    void list(const Assignment& /*fixed*/, Sink& sink) const override {
      for (const std::string& model : models)
        sink.emit_bits(
            std::array<Word, 1>{std::stoul(std::string(model.rbegin(), model.rend()), nullptr, 2)});
    }
    Rows models;
  };
  return Plugin(std::make_shared<Solver>(Solver{.name = "mine",
                                                .targets = {TargetKind::implication_graph},
                                                .questions = {Question::all},
                                                .search = [models](const Job&) {
                                                  auto search = std::make_unique<Fixed>();
                                                  search->models = models;
                                                  return search;
                                                }}));
}

}  // namespace

TEST_CASE("threads and shards give the same results as one run") {
  for (const Closure& closure : cuttable_closures()) {
    Outcome outcome;
    const Count count = closure.count({}, &outcome);
    CAPTURE(outcome.clone);
    const Rows whole = listed(closure);
    CHECK(count == whole.size());
    CHECK((in_order(closure.enumerate()) == in_order(closure.enumerate())));
    CHECK((listed(closure, {.threads = 3}) == whole));
    CHECK(closure.count({.threads = 2}) == count);

    const std::vector<Cell> assumed{{1, 1}};
    Rows united;
    for (unsigned index = 1; index <= 3; ++index) {
      const Options options{.assume = assumed, .threads = index, .shard = {index, 3}};
      const Rows part = listed(closure, options);
      CHECK(closure.count(options) == part.size());
      united.insert(united.end(), part.begin(), part.end());
    }
    std::sort(united.begin(), united.end());
    CHECK((united == agreeing(whole, assumed)));
  }
}

TEST_CASE("a pool lists each part once, and first cuts what is too heavy for one thread") {
  // Each cut takes a tenth off, so the heavy part must be cut again and again.
  struct Lopsided final : Search {
    void list(const Assignment& /*fixed*/, Sink& /*sink*/) const override {}
    Split split(const Assignment& fixed, const Budget& /*budget*/) const override {
      if (any(fixed.ones) || popcount(fixed.zeros) == 40) return {};
      return {{Literal(popcount(fixed.zeros), true)}, {1, 9}};
    }
  } search;
  const Budget budget;
  Pool pool(search, budget, {Part(Assignment(40))}, 4);
  std::vector<double> shares;
  for (std::size_t waiting = 1; waiting != 0; --waiting) {
    waiting += pool.step([&](const Assignment& fixed) {
      shares.push_back(std::pow(0.9, popcount(fixed.zeros)) * (any(fixed.ones) ? 0.1 : 1));
    });
  }
  CHECK(std::reduce(shares.begin(), shares.end()) == doctest::Approx(1));
  CHECK(std::ranges::max(shares) <= 1.0 / 8);
}

TEST_CASE("a limit is exact and lines stay whole, on any number of threads") {
  for (const unsigned threads : {1, 4}) {
    for (const std::uint64_t limit : {0, 1, 1000, 50001}) {
      Results results = all_vectors(70, "D2").enumerate({.limit = limit, .threads = threads});
      std::string text;
      results.write(Format::matrix, [&](std::string_view lines) { text += lines; });
      CHECK(text.size() == 71 * limit);
      CHECK(std::cmp_equal(std::ranges::count(text, '\n'), limit));
      CHECK(results.outcome().ending == Ending::limit_reached);
      CHECK(results.outcome().count == limit);
    }
  }
}

TEST_CASE("a range is lazy, can be dropped half way, and is read once") {
  const Closure closure = all_vectors(86, "L0");
  for (const unsigned threads : {1, 3}) {
    Results results = closure.enumerate({.threads = threads});
    auto position = results.begin();
    Results moved = std::move(results);
    for (int step = 0; step < 5000; ++step) ++position;
    CHECK((*position).size() == 86);
    CHECK(moved.outcome().ending == Ending::interrupted);
    CHECK_THROWS_AS(moved.begin(), InputError);
  }
  CHECK(closure.count().to_string() == "77371252455336267181195264");
  CHECK(!closure.count().to_uint64());
  CHECK(Count(UINT64_MAX).to_uint64() == UINT64_MAX);
  CHECK(all_vectors(300, "BF").count() == all_vectors(300, "L0").count());
}

TEST_CASE("a stopped run says why, and the closure can be asked again") {
  const Closure closure = all_vectors(90, "M2");
  for (const unsigned threads : {1, 2}) {
    std::atomic<int> asked = 0;
    Results results = closure.enumerate(
        {.threads = threads, .limits = {.interrupt = [&] { return ++asked > 200; }}});
    CHECK_THROWS_AS(results.write(Format::sets, [](std::string_view) {}), Stopped);
    CHECK(results.outcome().ending == Ending::interrupted);
  }
  Outcome outcome;
  CHECK_THROWS_AS(closure.count({.solver = "ideals", .limits = {.seconds = 0.01}}, &outcome),
                  Stopped);
  CHECK(outcome.ending == Ending::out_of_time);
  CHECK(closure.count() == all_vectors(90, "L0").count());

  const Closure wide = all_vectors(100000, "L0");
  CHECK_THROWS_AS(wide.count({.solver = "gray", .limits = {.bytes = 64 << 20}}, &outcome), Stopped);
  CHECK(outcome.ending == Ending::out_of_memory);
  // Far over the limit, since memory that is given back meanwhile counts as spare.
  std::vector<int> clause(1 << 20);
  std::iota(clause.begin(), clause.end() - 1, 1);
  const Closure large(Formula{.names = {"a"}, .hidden = clause.size() - 2, .clauses = clause});
  CHECK_THROWS_WITH_AS(large.count({.solver = "cadical", .limits = {.bytes = 64 << 20}}),
                       doctest::Contains("SAT solver needs"), Stopped);
}

TEST_CASE("listing and cutting stop when they are told to") {
  for (const Closure& closure : cuttable_closures()) {
    const Count count = closure.count();  // from here on, the search is prepared
    const Limits at_once{.interrupt = [] { return true; }};
    CHECK_THROWS_AS(listed(closure, {.limits = at_once}), Stopped);
    CHECK_THROWS_AS(listed(closure, {.threads = 2, .limits = at_once}), Stopped);
    CHECK_THROWS_AS(listed(closure, {.shard = {1, 2}, .limits = at_once}), Stopped);
    CHECK(listed(closure, {.threads = 2}).size() == count.to_uint64());
  }
}

TEST_CASE("several threads may ask one closure at once") {
  const Closure closure = cuttable_closures()[2];
  std::vector<Count> counts(4);
  {
    std::vector<std::jthread> threads;
    threads.reserve(counts.size());
    for (Count& count : counts) {
      threads.emplace_back([&] {
        count = closure.propagate({}) && closure.count() != 0 ? listed(closure).size() : 0;
      });
    }
  }
  CHECK(counts == std::vector<Count>(4, closure.count()));
}

TEST_CASE("samples are uniform and repeat with the seed, whether counted or listed") {
  const Rows rows{"11010", "01101", "10011", "11100"};
  for (const char* clone : {"E2", "D2", "L0", "S10", "S12^3", "N2"}) {
    const Closure closure(table_of(rows), {.clone = clone});
    const Rows members = listed(closure);
    for (const std::string solver : {"", clone[0] == 'L' ? "cadical" : "components"}) {
      INFO(clone, " ", solver);
      constexpr double each = 400;
      const auto size = static_cast<std::uint64_t>(each) * members.size();
      const Rows drawn = in_order(closure.sample(size, 7, {.solver = solver}));
      CHECK(drawn.size() == size);
      CHECK((drawn == in_order(closure.sample(size, 7, {.solver = solver, .threads = 2}))));
      CHECK((drawn != in_order(closure.sample(size, 8, {.solver = solver}))));
      double chi_square = 0, total = 0;
      for (const std::string& member : members) {
        const auto times = static_cast<double>(std::ranges::count(drawn, member));
        chi_square += (times - each) * (times - each) / each;
        total += times;
      }
      CHECK(total == size);
      CHECK(chi_square < 2.0 * members.size() + 15);
    }
  }
  const Rows huge = in_order(all_vectors(200, "M2").sample(400, 1, {.assume = {{3, 1}}}));
  CHECK(agreeing(huge, {{3, 1}}).size() == 400);
  for (const Column column : {0, 100, 199})
    CHECK(agreeing(huge, {{column, 1}}).size() == doctest::Approx(200).epsilon(0.2));
  CHECK_THROWS_AS(in_order(Closure(Table(2), {}).sample(1, 0)), InputError);
}

TEST_CASE("the cross-check catches a wrong solver and names the vector") {
  const Closure closure({"110", "011", "101"}, {.clone = "D2"});
  const auto verdict = [&](const Rows& models) {
    return closure.verify({.solver = "mine", .plugins = {listing(models)}});
  };
  CHECK(verdict({"110", "011", "101", "111"}).finding == Verdict::Finding::agrees);
  const std::map<Verdict::Finding, std::pair<Rows, std::string>> faults{
      {Verdict::Finding::missing, {{"110", "011", "111"}, "101"}},
      {Verdict::Finding::extra, {{"110", "100", "011", "101", "111"}, "100"}},
      {Verdict::Finding::repeated, {{"110", "011", "101", "011", "111"}, "011"}}};
  for (const auto& [finding, fault] : faults) {
    CHECK(verdict(fault.first).finding == finding);
    CHECK(digits_of(verdict(fault.first).vector) == fault.second);
  }
}

TEST_CASE("a solver that cannot be cut says so") {
  const Closure closure({"110", "011"}, {.clone = "M2"});
  CHECK_THROWS_WITH_AS(closure.count({.solver = "cadical", .shard = {1, 2}}),
                       doctest::Contains("cannot be cut"), InputError);
  Outcome outcome;
  CHECK(closure.count({.solver = "cadical", .threads = 2}, &outcome) == 4);
  CHECK(outcome.notes.at(0).find("cannot be cut") != std::string::npos);
}

TEST_CASE("wrong requests are refused") {
  const Closure closure({"110", "011"}, {.clone = "M2"});
  for (const Options& wrong :
       {Options{.assume = {{3, 1}}}, Options{.assume = {{0, 2}}}, Options{.solver = "nobody"},
        Options{.solver = "gray"}, Options{.threads = 0}, Options{.shard = {0, 2}},
        Options{.shard = {3, 2}}}) {
    CHECK_THROWS_AS(closure.count(wrong), InputError);
  }
  CHECK_THROWS_AS(closure.reduce(Format::cnf, [](std::string_view) {}, {.shard = {1, 2}}),
                  InputError);
  CHECK_THROWS_AS(Table{"10"}.row(1), InputError);
  CHECK_THROWS_AS(closure.contains({1, 1}), InputError);
  CHECK_THROWS_AS(closure.contains({1, 1, 2}), InputError);
  CHECK_THROWS_AS(Closure({"12"}, {.clone = "E2"}), InputError);
  CHECK_THROWS_AS(Closure({"10"}, {.up = {2}}), InputError);
  CHECK_THROWS_AS(Closure({"1*"}, {.domain = 3}), InputError);
  CHECK_THROWS_AS(Closure({"12"}, {.domain = 3, .select = Select::minimal}), InputError);
}
