// The Gecode constraint against Gecode's own table. Both are domain consistent, so they give the
// same solutions in the same order, from search trees of the same size.
#include <doctest/doctest.h>

#include <gecode/search.hh>
#include <polyclone/gecode.hpp>

#include "support/instances.hpp"

using namespace polyclone;
using namespace polyclone::testing;

namespace {

struct Posed {
  const Closure& closure;
  const Rows& members;
  /// For the side constraints and the branching.
  unsigned seed;
  bool as_integers = false, with_a_variable_twice = false;
};

class Model : public Gecode::Space {
 public:
  Model(const Posed& posed, bool by_table)
      : values_(*this, static_cast<int>(posed.closure.names().size()), -1,
                static_cast<int>(posed.closure.domain())) {
    std::mt19937 random(posed.seed);
    const int width = values_.size();
    if (posed.with_a_variable_twice) values_[0] = values_[width - 1];
    Gecode::TupleSet table(width);
    for (const std::string& member : posed.members) {
      const Vector values = vector_of(member);
      table.add(Gecode::IntArgs(values.begin(), values.end()));
    }
    table.finalize();
    if (by_table) {
      Gecode::IntVarArgs distinct(values_);
      unshare(*this, distinct);  // the table takes no variable twice
      extensional(*this, distinct, table);
    } else if (posed.as_integers) {
      polyclone::post(*this, values_, posed.closure);
    } else {
      Gecode::BoolVarArgs bits(*this, width, 0, 1);
      if (posed.with_a_variable_twice) bits[0] = bits[width - 1];
      for (int at = 0; at < width; ++at) channel(*this, bits[at], values_[at]);
      polyclone::post(*this, bits, posed.closure);
    }

    if (random() % 2 == 0)
      linear(*this, values_, Gecode::IRT_GQ, static_cast<int>(random() % width));
    if (random() % 3 == 0 && width > 2) rel(*this, values_[1], Gecode::IRT_NQ, values_[2]);
    Gecode::IntVarArgs order(values_);
    std::shuffle(order.begin(), order.end(), random);
    branch(*this, order, Gecode::INT_VAR_NONE(),
           std::array{Gecode::INT_VAL_MED(), Gecode::INT_VAL_SPLIT_MAX()}[random() % 2]);
  }
  Model(Model& other) : Space(other) { values_.update(*this, other.values_); }
  Space* copy() override { return new Model(*this); }

  std::string digits() const {
    std::string text;
    for (const Gecode::IntVar& value : values_) text += static_cast<char>('0' + value.val());
    return text;
  }

 private:
  Gecode::IntVarArray values_;
};

std::pair<Rows, unsigned long> solve(const Posed& posed, bool by_table, unsigned threads = 1) {
  Model root(posed, by_table);
  Gecode::Search::Options options;
  options.threads = threads;
  options.c_d = 1 + posed.seed % 8;
  Gecode::DFS<Model> search(&root, options);
  Rows solutions;
  while (const auto found = std::unique_ptr<Model>(search.next()))
    solutions.push_back(found->digits());
  return {solutions, search.statistics().node};
}

Rows sorted(Rows rows) {
  std::ranges::sort(rows);
  return rows;
}

void check_against_table(Posed posed) {
  CHECK(solve(posed, false) == solve(posed, true));
  posed.with_a_variable_twice = true;
  const Rows solutions = sorted(solve(posed, false).first);
  CHECK(std::ranges::includes(posed.members, solutions));
  CHECK(solutions == sorted(solve(posed, true).first));
}

}  // namespace

TEST_CASE("Boolean closures, on Boolean and on integer variables") {
  unsigned seed = 0;
  for (const Instance& instance : small_instances()) {
    CAPTURE(instance.description());
    ++seed;
    check_against_table({instance.closure(), instance.members, seed, seed % 3 == 0});
  }
}

TEST_CASE("larger domains, where the search removes values") {
  const auto on_three = [](std::initializer_list<const char*> tables) {
    Rules rules;
    for (const char* table : tables) rules.operations.push_back(Operation::parse(table, 3));
    return Closure({"012012", "120110", "202101", "011220"}, rules);
  };
  for (const Closure& closure : {on_three({"table:000011012", "table:012112222"}),
                                 on_three({"table:012120201"}), on_three({"table:000011012"})}) {
    const Rows members = listed(closure);
    for (unsigned seed = 0; seed < 6; ++seed) check_against_table({closure, members, seed, true});

    Rows of_bits = members;
    std::erase_if(of_bits, [](const std::string& row) { return row.find('2') != row.npos; });
    CHECK(solve({closure, of_bits, 1}, false).first == solve({closure, of_bits, 1}, true).first);
  }
}

TEST_CASE("a minimum support, and a search on several threads") {
  std::mt19937 random(7);
  const Closure closure(table_of(random_rows(random, 60, 20, 0.7)),
                        {.clone = "E2", .min_support = 5});
  const Rows members = listed(closure);
  const Posed posed{closure, members, 3};
  const Rows expected = sorted(solve(posed, true).first);
  CHECK(expected.size() > 1000);
  CHECK(sorted(solve(posed, false, 3).first) == expected);
}

TEST_CASE("a variable for several columns has just the members that agree there") {
  const auto values_of_one_variable = [](const Closure& closure) {
    struct Repeated : Gecode::Space {
      Gecode::IntVar value{*this, 0, 2};
      Repeated() = default;
      Repeated(Repeated& other) : Space(other), value(other.value) {
        value.update(*this, other.value);
      }
      Space* copy() override { return new Repeated(*this); }
    } root;
    post(root, Gecode::IntVarArgs{root.value, root.value, root.value}, closure);
    const unsigned left = root.status() == Gecode::SS_FAILED ? 0 : root.value.size();
    branch(root, root.value, Gecode::INT_VAL_MIN());
    std::vector<int> solutions;
    Gecode::DFS<Repeated> search(&root);
    while (const auto found = std::unique_ptr<Repeated>(search.next()))
      solutions.push_back(found->value.val());
    return std::pair{left, solutions};
  };
  // The stated limit: both values are left, though neither has a solution.
  CHECK(values_of_one_variable(Closure({"011", "100"}, {})) == std::pair{2U, std::vector<int>{}});
  CHECK(values_of_one_variable(Closure({"011", "100"}, {.clone = "E2"})) ==
        std::pair{2U, std::vector{0}});
  // A value that one of the columns lacks goes at once, even from the middle of the domain.
  Rules least;
  least.operations.push_back(Operation::parse("min", 3));
  CHECK(values_of_one_variable(Closure({"000", "110", "222"}, least)) ==
        std::pair{2U, std::vector{0, 2}});
}

TEST_CASE("the variables must match the columns") {
  const Closure closure({"01", "10"}, {});
  Model space({closure, {}, 0}, false);
  CHECK_THROWS_AS(post(space, Gecode::BoolVarArgs(space, 3, 0, 1), closure), InputError);
}
