// What a host program may ask of the library, or do around it.
#include <doctest/doctest.h>

#include <locale>
#include <random>

#include "compile/problem.hpp"
#include "core/budget.hpp"
#include "polyclone/polyclone.hpp"
#include "route/route.hpp"
#include "run/forecast.hpp"

using namespace polyclone;

namespace {

/// While it lives, streams write and read 1 234,5 for 1234.5.
class FrenchNumbers {
 public:
  ~FrenchNumbers() { std::locale::global(before_); }

 private:
  struct Punctuation : std::numpunct<char> {
    char do_decimal_point() const override { return ','; }
    char do_thousands_sep() const override { return ' '; }
    std::string do_grouping() const override { return "\1"; }  // so that small numbers show it too
  };
  std::locale before_ = std::locale::global(std::locale(std::locale::classic(), new Punctuation));
};

Table coin_tosses(std::size_t rows, std::size_t columns, unsigned seed) {
  std::mt19937 random(seed);
  Table table(columns);
  for (std::size_t row = 0; row < rows; ++row) {
    std::vector<Column> ones;
    for (Column column = 0; column < columns; ++column) {
      if (random() % 3 != 0) ones.push_back(column);
    }
    table.add_set(ones);
  }
  return table;
}

std::string in_every_format() {
  const Closure closure(
      std::get<Table>(read_bytes("1.0 0 1 1 0 0 1 1 0 1 0 0\n0 1 1 0 1 0 1 0 0 1 1 0\n"
                                 "1 1 0 0 0 1 1 0 1 0 1 0\n0 0 0 1 1 1 0 1 1 1 0 1\n")
                          .content),
      {.clone = "D2"});
  std::string text;
  const TextSink out = [&](std::string_view piece) { text += piece; };
  for (const Format format :
       {Format::matrix, Format::sets, Format::csv, Format::jsonl, Format::dimacs, Format::dot})
    closure.enumerate().write(format, out);
  for (const Format format : {Format::cnf, Format::xcnf, Format::dot}) closure.reduce(format, out);
  return text + closure.count().to_string();
}

}  // namespace

TEST_CASE("the locale changes neither the memory limit nor any text") {
  const std::string plain = in_every_format();
  const FrenchNumbers french;
  CHECK(in_every_format() == plain);
  const Budget budget({.bytes = 1 << 22});
  const std::vector<char> taken(1 << 26, 1);
  CHECK(budget.spare_bytes() == 0);
}

TEST_CASE("classifying a large operation keeps to the limits") {
  const Rules rules{.operations = {Operation::parse("atleast3of12")}};
  int asked = 0;
  CHECK_THROWS_AS(classify(rules, {.interrupt = [&] { return ++asked > 12; }}), Stopped);
}

TEST_CASE("a forecast comes near the count") {
  for (const char* clone : {"E2", "L0", "S10"}) {
    CAPTURE(clone);
    const Table rows = coin_tosses(clone[0] == 'L' ? 24 : 40, 30, 1);
    const double count = Closure(rows, {.clone = clone}).count().to_double();
    const Problem problem({rows}, {.clone = clone});
    const Budget budget;
    const Route route = route_of(problem, {}, budget);
    const auto search = route.search(route.lister, budget);
    Forecast forecast(*search, route.parts(budget), width_of(route.plan.target()), {}, budget);
    CHECK(!forecast.models());
    while (!forecast.is_settled()) forecast.keep_up(1e9);
    CHECK(forecast.models().value_or(0) == doctest::Approx(count).epsilon(0.25));
  }
}
