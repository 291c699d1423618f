// Whatever is written reads back the same with no option, under the extension of its format.
#include <doctest/doctest.h>

#include <algorithm>
#include <random>
#include <set>

#include "polyclone/closure.hpp"
#include "reading.hpp"

using namespace polyclone;
using namespace polyclone::testing;

namespace {

using NamedRows = std::vector<std::set<std::string>>;

/// Plain ones, and those that look like values, comments, headers or the marks of some format.
const std::vector<std::vector<std::string>> name_families{
    {"1", "2", "3", "4", "5", "6"},
    {"0", "1", "2", "10", "11", "101", "007", "1000", "2024"},
    {"tea", "jam", "egg", "whole milk", "café", "Item 1", "Item 2", "id", "TID", "Total", "T1",
     "T2"},
    {"x", "X", ".", "*", "yes", "no", "true", "NA", "nan", "None", "?", "1.0", "0.5", "-1", "-2",
     "0"},
    {"p", "cnf", "edge", "c", "e", "v", "B", "3", "0", ">h1", "ACGT", "graph", "->", "==>",
     "a:", "1:1"},
    {"#SUP", "#SUP:", "#TID:", "#", "%", "@data", "@ITEM=1=a", "{}", "[", "(a)", "<a>", "result",
     "sep=;"},
    {"a,b", "a;b", "a|b", "a\tb", "a\nb", "\"", "'", " a", "a ", "=1+1", "\\", "\x1b", "\u00a0",
     "e\u0301"}};

std::vector<std::string> some_names(std::mt19937& random, std::size_t count) {
  std::vector<std::string> pool = name_families[random() % name_families.size()];
  if (random() % 3 == 0) {
    for (const std::string& name : name_families[random() % name_families.size()]) {
      if (std::ranges::count(pool, name) == 0) pool.push_back(name);
    }
  }
  std::vector<std::string> names;
  while (names.size() < count) {
    const auto chosen = pool.begin() + static_cast<std::ptrdiff_t>(random() % pool.size());
    names.push_back(*chosen);
    pool.erase(chosen);
  }
  return names;
}

Table some_table(std::mt19937& random) {
  Table table(some_names(random, 1 + random() % 6));
  for (std::size_t rows = 1 + random() % 6; rows > 0; --rows) {
    Vector row(table.width());
    for (auto& value : row) value = random() % 2;
    table.add_row(row);
  }
  if (random() % 2 == 0) table.set_labels(some_names(random, table.size()));
  return table;
}

NamedRows rows_by_name(const Table& table) {
  NamedRows rows(table.size());
  for (std::size_t row = 0; row < table.size(); ++row) {
    for (const Cell cell : table.row(row)) rows[row].insert(table.names()[cell.column]);
  }
  return rows;
}

/// Some sets are also a file of another kind, as the one item 1000 is a row of four columns, or
/// "-1 -2" ends a sequence. Those may be refused, but never misread.
bool may_be_another_format(const std::string& text, const Table& table) {
  const auto has_any = [&](std::initializer_list<std::string_view> names) {
    return std::ranges::find_first_of(table.names(), names) != table.names().end();
  };
  const bool shows = text.find(" #") != std::string::npos;
  return refusal("m", text, {.format = Format::matrix}) == "accepted" || has_any({"-1"}) ||
         (!shows && has_any({"0", "1.0", "0.5", "*", ".", "-2"}));
}

}  // namespace

TEST_CASE("results read back with any names and whatever is shown") {
  std::mt19937 random(1);
  for (int round = 0; round < 5000; ++round) {
    const Table table = some_table(random);
    const Closure closure(table, {.clone = random() % 2 == 0 ? "E2" : "I2"});
    const Options options{.order = random() % 2 == 0 ? Order::lex : Order::largest,
                          .show = {random() % 2 == 0, random() % 2 == 0}};
    Table named(table.names()), numbered(table.width());
    for (const Row row : closure.enumerate(options)) {
      named.add_set(row.support());
      numbered.add_set(row.support());
    }
    for (const auto& [format, name] : {std::pair{Format::sets, "r.dat"},
                                       {Format::matrix, "r.txt"},
                                       {Format::csv, "r.csv"},
                                       {Format::jsonl, "r.jsonl"}}) {
      std::string text;
      closure.enumerate(options).write(format, [&](std::string_view piece) { text += piece; });
      INFO(std::string(name), ":\n", text);
      const std::string fault = refusal(name, text);
      CHECK_MESSAGE(
          (fault == "accepted" || (format == Format::sets && may_be_another_format(text, named))),
          fault);
      if (fault != "accepted") continue;
      const Input back = read_bytes(text, {}, name);
      CHECK(back.format == format);
      if (back.format != format) continue;
      CHECK(rows_by_name(std::get<Table>(back.content)) ==
            rows_by_name(format == Format::matrix ? numbered : named));
    }
  }
}
