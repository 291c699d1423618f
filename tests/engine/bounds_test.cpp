// Bounds, orders and what is shown, against their definitions on the saturated closure.
#include <doctest/doctest.h>

#include <algorithm>

#include "run/shortlists.hpp"
#include "support/instances.hpp"

using namespace polyclone;
using namespace polyclone::testing;

namespace {

std::size_t ones_in(const std::string& vector) { return std::ranges::count(vector, '1'); }

std::vector<std::size_t> rows_behind(const Rows& rows, const std::string& vector) {
  std::vector<std::size_t> behind;
  for (std::size_t row = 0; row < rows.size(); ++row) {
    const auto allows = [](char wanted, char cell) { return wanted == '0' || cell != '0'; };
    if (std::ranges::equal(vector, rows[row], allows)) behind.push_back(row);
  }
  return behind;
}

/// A random question about an instance, with its answer by definition.
struct Steered {
  Steered(Instance given, std::mt19937& random) : instance(std::move(given)) {
    Rules& rules = instance.rules;
    rules.min_support = random() % 3 == 0 ? 0 : random() % (instance.rows.size() + 2);
    rules.select =
        std::array{Select::all, Select::all, Select::minimal, Select::maximal}[random() % 4];
    rules.keep_zero = random() % 2 == 0;
    rules.keep_one = random() % 2 == 0;
    rules.complement = random() % 4 == 0;
    if (random() % 2 == 0) options.min_size = random() % (instance.width + 1);
    if (random() % 2 == 0) options.max_size = options.min_size + random() % 4;
    if (random() % 4 == 0) options.assume = random_cells(random, instance.width);

    results = instance.members;
    std::erase_if(results, [&](const std::string& member) {
      return rows_behind(instance.rows, member).size() < rules.min_support;
    });
    if (rules.select != Select::all)
      results = extremal(results, rules.select == Select::maximal, rules.keep_zero, rules.keep_one);
    for (std::string& result : results) {
      for (char& digit : result) digit = rules.complement == (digit == '1') ? '0' : '1';
    }
    std::erase_if(results, [&](const std::string& result) {
      return ones_in(result) < options.min_size ||
             ones_in(result) > options.max_size.value_or(SIZE_MAX);
    });
    results = agreeing(results, options.assume);
    std::ranges::sort(results);
  }

  /// Only a clone that lacks intersection may be refused, and only for its maximal members.
  std::optional<Closure> closure() const {
    try {
      return instance.closure();
    } catch (const InputError&) {
      CHECK(instance.rules.select == Select::maximal);
      CHECK(saturate({"1100", "0110"}, clone_named(instance.rules.clone).base) !=
            saturate({"1100", "0110", "0100"}, clone_named(instance.rules.clone).base));
      return std::nullopt;
    }
  }

  std::string description() const {
    const Rules& rules = instance.rules;
    return instance.description() + " support " + std::to_string(rules.min_support) + " select " +
           std::to_string(static_cast<int>(rules.select)) +
           (rules.complement ? " complement" : "") + " sizes " + std::to_string(options.min_size) +
           "-" + std::to_string(options.max_size.value_or(99));
  }

  Instance instance;
  Options options;
  Rows results;
};

void for_each_steered(unsigned seed,
                      const std::function<void(Steered&, const Closure&, std::mt19937&)>& check) {
  std::mt19937 random(seed);
  for (const Instance& instance : small_instances()) {
    Steered steered(instance, random);
    INFO(steered.description());
    if (const auto closure = steered.closure()) check(steered, *closure, random);
  }
}

/// All vectors of a width, in one block and in no order.
struct Shuffled {
  explicit Shuffled(std::size_t its_width) : width(its_width), words(std::size_t{1} << width) {
    for (Word word = 0; word < words.size(); ++word) words[word] = word * 37 % words.size();
  }
  Block block() const { return {Block::Layout::bits, width, words.size(), false, words.data()}; }

  std::size_t width;
  std::vector<Word> words;
};

}  // namespace

TEST_CASE("every solver lists and counts within the bounds") {
  for_each_steered(1, [](Steered& steered, const Closure& closure, std::mt19937& /*random*/) {
    Outcome outcome;
    CHECK(closure.count(steered.options, &outcome) == steered.results.size());
    const Select select = steered.instance.rules.select;
    for (const SolverInfo& solver : solvers()) {
      if (std::ranges::count(solver.targets, outcome.target) == 0) continue;
      INFO(solver.name);
      steered.options.solver = solver.name;
      try {
        CHECK(closure.count(steered.options) == steered.results.size());
        CHECK(listed(closure, steered.options) == steered.results);
      } catch (const InputError& error) {
        CHECK(error.cause().find("does not take the question") != std::string::npos);
        CHECK(
            (solver.name != "cadical" && (select != Select::all || solver.name != outcome.solver ||
                                          solver.name == "components")));
      }
    }
  });
}

TEST_CASE("threads, shards, members, samples and the cross-check keep to the bounds") {
  for_each_steered(2, [](Steered& steered, const Closure& closure, std::mt19937& random) {
    const Rows& results = steered.results;
    Options options = steered.options;
    CHECK(closure.verify(options).finding == Verdict::Finding::agrees);
    CHECK(closure.verify(options).expected == results.size());
    for (const std::string& vector : all_rows(std::min<std::size_t>(steered.instance.width, 6))) {
      const std::string whole = vector + std::string(steered.instance.width - vector.size(), '0');
      CHECK(closure.contains(vector_of(whole), options) ==
            std::ranges::binary_search(results, whole));
    }
    for (const std::string& drawn :
         results.empty() ? Rows() : in_order(closure.sample(5, random(), options)))
      CHECK(std::ranges::binary_search(results, drawn));

    options.threads = 2;
    CHECK(listed(closure, options) == results);
    options.threads = 1;
    Rows joined;
    for (options.shard = {1, 3}; options.shard.index <= 3; ++options.shard.index)
      std::ranges::copy(listed(closure, options), std::back_inserter(joined));
    std::ranges::sort(joined);
    CHECK(joined == results);
  });
}

TEST_CASE("an order gives the best results first, with the rows behind them") {
  for_each_steered(3, [](Steered& steered, const Closure& closure, std::mt19937& random) {
    const Rows& rows = steered.instance.rows;
    Options options = steered.options;
    options.show = {true, random() % 2 == 0};
    options.threads = random() % 8 == 0 ? 2 : 1;
    if (random() % 2 == 0) options.limit = random() % 6;
    for (const Order order :
         {Order::any, Order::lex, Order::support, Order::largest, Order::smallest}) {
      CAPTURE(order);
      const auto key = [&](const std::string& vector) -> std::pair<long, std::string> {
        if (order == Order::lex || order == Order::any)
          return {0, order == Order::lex ? vector : ""};
        const long amount =
            order == Order::support ? rows_behind(rows, vector).size() : ones_in(vector);
        return {order == Order::smallest ? amount : -amount, ""};
      };
      Rows best = steered.results, given;
      std::ranges::sort(best, {}, key);
      best.resize(std::min<std::size_t>(best.size(), options.limit.value_or(SIZE_MAX)));

      options.order = order;
      Results results = closure.enumerate(options);
      for (const Row row : results) {
        const auto behind = rows_behind(rows, given.emplace_back(row.to_string()));
        CHECK(row.frequency() == behind.size());
        if (options.show.rows) CHECK(row.holders() == behind);
      }
      CHECK(results.outcome().count == best.size());
      CHECK(results.outcome().ending ==
            (options.limit == best.size() ? Ending::limit_reached : Ending::exhausted));
      CHECK(std::ranges::equal(given, best, {}, key, key));
      std::ranges::sort(given);
      CHECK(std::ranges::includes(steered.results, given));
    }
  });
}

TEST_CASE("sorting takes several passes when memory is short") {
  const Shuffled all(7);
  FirstInOrder first(100);
  Rows sorted;
  std::size_t passes = 0;
  do {
    first.begin_pass(UINT64_MAX);
    first.offer(all.block());
    const Block block = first.end_pass();
    for (std::size_t row = 0; row < block.size; ++row)
      sorted.push_back(Row(block, row).to_string());
    ++passes;
  } while (first.overflowed());
  CHECK(sorted == all_rows(7));
  CHECK(passes > 5);

#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
  constexpr std::size_t bytes = 0;  // the sanitizers' own memory would outgrow any small limit
#else
  // A sorting may keep an eighth of its memory, which the middle sizes outgrow.
  constexpr std::size_t bytes = 5 << 20;
#endif
  const Closure cube(table_of({std::string(19, '*')}), {.clone = "L0"});
  for (const Order order : {Order::smallest, Order::largest}) {
    std::vector<bool> seen(1 << 19);
    std::size_t count = 0, last = order == Order::smallest ? 0 : 19, misplaced = 0;
    std::vector<Word> words;
    Results results =
        cube.enumerate({.solver = "gray", .limits = {.bytes = bytes}, .order = order});
    while (const auto block = results.next_block()) {
      words.resize(block->size());
      block->copy_bits(words);
      for (const Word word : words) {
        const std::size_t size = std::popcount(word);
        misplaced += (order == Order::smallest ? size < last : size > last) || seen[word] ? 1 : 0;
        seen[word] = true;
        last = size;
        ++count;
      }
    }
    CHECK(count == seen.size());
    CHECK(misplaced == 0);
  }
}

TEST_CASE("wide sparse results and larger domains are sorted too") {
  std::mt19937 random(4);
  const Table sparse = table_of(random_rows(random, 60, 900, 0.02));
  const Operation sum = Operation::parse("table:012120201", 3);
  for (const Closure& closure :
       {Closure(sparse, {.clone = "E2"}),
        Closure(sparse, {.clone = "E2", .select = Select::maximal}),
        Closure(sparse, {.clone = "E2", .select = Select::minimal, .complement = true}),
        Closure(Table{"01201", "00122", "21020"}, {.operations = {sum}})}) {
    const Rows sorted = listed(closure);
    CHECK(in_order(closure.enumerate({.order = Order::lex})) == sorted);
    CHECK(in_order(closure.enumerate({.limit = 3, .order = Order::lex})) ==
          Rows(sorted.begin(), sorted.begin() + 3));
  }
}

TEST_CASE("saturation keeps to the bounds") {
  const Closure closure({"1100", "0110", "0111", "0110"}, {.clone = "E2", .min_support = 2});
  std::string text;
  closure.enumerate({.solver = "saturate", .min_size = 2, .show = {true, true}})
      .write(Format::sets, [&](std::string_view lines) { text += lines; });
  CHECK(text == "2 3 #SUP: 3 #TID: 2 3 4\n");
}

TEST_CASE("a share of the rows is rounded up exactly, and a wrong bound says what to write") {
  CHECK(parse_support("7%", 100) == 7);
  CHECK(parse_support("7.01%", 100) == 8);
  CHECK(parse_support(".5%", 1000) == 5);
  CHECK(parse_support("100%", 3) == 3);
  CHECK(parse_support("010", 3) == 10);
  CHECK_THROWS_WITH_AS(parse_support("0.05", 9), doctest::Contains("or 5%"), InputError);
  for (const char* wrong : {"101%", "100.001%", "-1", "-1%", "%", "", "1.5", "1e2%", "five"})
    CHECK_THROWS_AS(parse_support(wrong, 9), InputError);

  const Closure frequent({"110", "011"}, {.clone = "E2", .min_support = 2});
  const Closure all({"110", "011"}, {.clone = "E2"});
  CHECK_THROWS_WITH_AS(all.count({.min_size = 2, .max_size = 1}),
                       doctest::Contains("--min-size 1 --max-size 2"), InputError);
  CHECK_THROWS_AS(reduced(frequent, Format::dnf), InputError);
  CHECK_THROWS_AS(reduced(all, Format::dnf, {.max_size = 1}), InputError);
  CHECK_THROWS_AS(frequent.basis(), InputError);
  CHECK_THROWS_AS((*all.enumerate().begin()).frequency(), InputError);
  CHECK_THROWS_AS(Closure(Formula{{"a"}}, {.min_support = 1}), InputError);
  CHECK_THROWS_AS(Closure(Formula{{"a"}}).enumerate({.order = Order::support}), InputError);
  CHECK_THROWS_AS(Closure(Table{"012"}, {.domain = 3}).count({.min_size = 1}), InputError);
  CHECK(frequent.explain({1, 1, 0}).constraint == std::vector<Cell>{{0, 0}, {1, 0}});
}
