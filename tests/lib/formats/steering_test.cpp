// The options that correct a reading, and the messages that advise them.
#include <doctest/doctest.h>

#include <regex>
#include <set>
#include <sstream>

#include "polyclone/settings.hpp"
#include "reading.hpp"

namespace polyclone::testing {
namespace {

constexpr const char* four_baskets = "egg,jam,tea: 011 111 100 110";

/// Twelve baskets, each on the line that `write` makes of its number and its items.
std::string basket_lines(const auto& write) {
  const std::vector<std::vector<std::string>> baskets{
      {"tea", "jam"}, {"tea", "egg", "jam"}, {"egg"}, {"jam", "egg"}};
  std::string text;
  for (std::size_t row = 0; row < 12; ++row) text += write(row, baskets[row % 4]) + "\n";
  return text;
}

std::string customer(std::size_t row) { return std::string(3, static_cast<char>('a' + row)); }

/// What comes of each run of options in the notes or the refusal. None may be refused itself.
std::set<std::string> advised_readings(const std::string& name, const std::string& text,
                                       const ReadOptions& given) {
  std::string message = refusal(name, text, given);
  if (message == "accepted") message = notes_of(name, text, given);
  const std::regex advice("give ((--[a-z]+ [^ ;,\n]+ ?)+)");
  std::set<std::string> readings;
  for (std::sregex_iterator at(message.begin(), message.end(), advice), end; at != end; ++at) {
    Settings settings;
    settings.reading = given;
    std::istringstream words(at->str(1));
    for (std::string option, value; words >> option >> value;) {
      std::erase(value, '\'');
      settings.set(option.substr(2), value);
    }
    readings.insert(read(name, text, settings.reading));
  }
  return readings;
}

TEST_CASE("an option for labels or gaps leaves the rest of a reading as it is") {
  const ReadOptions by_name{.labels = "name"};
  CHECK(read("a.csv", "Ann Lee,tea,jam\nBob Ray,tea,egg,jam\nCy Fox\nDee Orr,jam,egg\n",
             {.labels = "1"}) == "egg,jam,tea: 011 111 000 110");
  CHECK(read("a.csv", "name,a,b\nann,1,0\nbob,0,1\n,,\n", by_name) == "a,b: 10 01");
  CHECK(read("a.csv", "name,a,b\nann,1,0\nbob,0,1\nTotal,1,1\n", by_name) == "a,b: 10 01");
  CHECK(read("a.csv", "Survey 2020,,\nname,a,b\nann,1,0\nbob,0,1\n", by_name) == "a,b: 10 01");
  CHECK(read("a.csv", "id,name,a,b,c\n1,ann,1,NA,1\n2,bob,0,1,1\n3,cy,1,1,0\n",
             {.missing = "NA"}) == "a,b,c: 101 011 110");
  CHECK(read("a.dat", "T1 a b\n%comment here\nT2 b c\n", {.labels = "1"}) == "a,b,c: 110 011");
}

TEST_CASE("a row that only looks like a margin is kept") {
  CHECK(read("a.csv", "film,a,b\nAlien,1,0\nBrazil,0,1\nTotal Recall,1,1\n") == "a,b: 10 01 11");
  const Input scaled =
      read_bytes("color,size,w,h\nred,huge,,\nred,small,3,1\nblue,big,4,2\nblue,big,5,2\n",
                 {.scale = Scale::nominal}, "a.csv");
  CHECK(std::get<Table>(scaled.content).size() == 4);
}

TEST_CASE("some advice in each message gives the baskets") {
  const auto after = [](const auto& label, const std::string& separator) {
    return basket_lines(
        [&](std::size_t row, const auto& items) { return label(row) + joined(items, separator); });
  };
  const auto padded = [](const std::string& filler) {
    return basket_lines([&](std::size_t, std::vector<std::string> items) {
      items.resize(3, filler);
      return joined(items, ",");
    });
  };
  const auto one_per_line = [](const std::string& between) {
    return basket_lines([&](std::size_t row, const auto& items) {
      const std::string id = std::to_string(row + 10) + between;
      return id + joined(items, "\n" + id);
    });
  };
  const auto bare = [](std::size_t) { return std::string(); };
  const std::string named = after([](auto row) { return customer(row) + ","; }, ",");
  const std::vector<std::pair<std::string, std::string>> files{
      {"b.csv", named},
      {"b.csv", "Receipts of March\n" + named},
      {"b.dat", after([](auto row) { return customer(row) + " "; }, " ")},
      {"b.txt", after([](auto row) { return customer(row) + ": "; }, ", ")},
      {"b.txt", after([](auto row) { return "T" + std::to_string(row) + " "; }, ",")},
      {"b.csv",
       after([](auto row) { return "2000-01-0" + std::to_string(1 + row / 2) + ";"; }, ";")},
      {"b.txt", "Till receipts\nMarch 2020\n" + after(bare, " ")},
      {"b.dat", "12\n" + after(bare, " ")},
      {"b.csv", padded("None")},
      {"b.csv", padded("-")},
      {"b.txt", one_per_line(" ")},
      {"b.csv", one_per_line(",2000-01-01,")}};
  const std::string right = read("b.csv", after(bare, ","));
  CHECK(right.starts_with(four_baskets));
  CHECK(notes_of("b.csv", after(bare, ",")).empty());
  CHECK(notes_of("b.dat", after(bare, " ")).empty());
  for (const auto& file : files)
    CHECK_MESSAGE(advised_readings(file.first, file.second, {}).contains(right), file.second);
  CHECK(refusal("b.csv", padded("None")).find("--scale") == std::string::npos);
  CHECK(notes_of("b.csv", named, {.labels = "none"}).empty());
}

TEST_CASE("advice finds categories and counts") {
  CHECK(advised_readings("t.csv", "sky,hot\nsun,yes\nsun,no\nfog,no\n", {})
            .contains("sky=fog,sky=sun,hot=no,hot=yes: 0101 0110 1010"));
  const ReadOptions graph{.kind = InputKind::graph};
  const std::string lists = "0: 1 2\n1: 0 2\n2: 0 1 3\n3: 2\n";
  CHECK(advised_readings("g.adjlist", "4\n" + lists, graph)
            .contains(read("g.adjlist", lists, graph)));
  CHECK_SAYS(notes_of("g.csv", "0,1\n2,3\n3,4\n", graph), "--header");
  CHECK(notes_of("g.csv", "0,1\n1,2\n0,2\n", graph).empty());
}

TEST_CASE("skipped lines keep the numbers of the others") {
  CHECK(read("m.txt", "any \"text\n101\n011\n", {.skip = 1}) == "1,2,3: 101 011");
  CHECK_SAYS(refusal("m.txt", "title\n101\n011\n01\n", {.skip = 1}), "m.txt:4:");
  CHECK_SAYS(refusal("m.txt", "101\n", {.skip = 1}), "--skip");
}

TEST_CASE("any column may name the rows") {
  const std::string table = "a,id,b\n1,1,0\n# remark\n\n1,0,1\n";
  for (const char* column : {"id", "2"}) {
    CHECK(read("t.csv", table, {.labels = column}) == "a,b: 10 11");
    CHECK(labels_of("t.csv", table, {.labels = column}) == "1|0");
  }
  const std::string sets = "p @x y\nq\n\nr y\n";
  CHECK(read("s.dat", sets, {.labels = "1"}) == "@x,y: 11 00 01");
  CHECK(labels_of("s.dat", sets, {.labels = "1"}) == "p|q|r");
  CHECK_SAYS(refusal("t.csv", table, {.labels = "name"}), "'name'");
  CHECK_SAYS(refusal("t.csv", table, {.labels = "4"}), "no column 4");
  CHECK_SAYS(refusal("t.csv", "id,a\np,1\nq,0\n", {.labels = "none"}), "'id'");
  CHECK_SAYS(refusal("f.cnf", "p cnf 1 1\n1 0\n", {.labels = "1"}), "this is cnf");
}

TEST_CASE("missing cells are empty") {
  CHECK(read("t.csv", "a,b\n1,NA\n0,1\n", {.missing = "NA"}) == "a,b: 10 01");
  CHECK(read("m.txt", "1 - 1\n0 1 1\n", {.missing = "-"}) == "1,2,3: 101 011");
  CHECK(read("s.dat", "5 0 0\n5 7 0\n", {.missing = "0"}) == "5,7: 10 11");
}

TEST_CASE("a table is transposed before it is scaled or narrowed") {
  const std::string table = "id,a,b\np,1,0\nq,1,1\nr,0,1\n";
  CHECK(read("t.csv", table, {.drop = "q", .transpose = true}) == "p,r: 10 01");
  CHECK(labels_of("t.csv", table, {.transpose = true}) == "a|b");
  CHECK(read("t.csv", "id,p,q,r\ncap,red,red,tan\n",
             {.scale = Scale::nominal, .transpose = true}) == "cap=red,cap=tan: 10 10 01");
  CHECK_SAYS(refusal("g.edges", "1 2\n2 3\n", {.kind = InputKind::graph, .transpose = true}),
             "a graph");
}

TEST_CASE("tables are read as they are printed") {
  for (const char* text :
       {"     [,1] [,2] [,3]\n[1,]    1    0    1\n[2,]    0    1    1\n",
        "     [,1] [,2]\n[1,]    1    0\n[2,]    0    1\n     [,3]\n[1,]    1\n[2,]    1\n",
        "2×3 Matrix{Int64}:\n 1  0  1\n 0  1  1\n", "h1 101\nh2 011\n", "h1 1 0 1\nh2 0 1 1\n",
        ">> G\nG =\n\n Columns 1 through 2\n\n 1 0\n 0 1\n\n Column 3\n\n 1\n 1\n"})
    CHECK_MESSAGE(read("m.txt", text) == "1,2,3: 101 011", text);
  for (const char* text :
       {"   a  b\np  1  0\nq  1  1\n", "| | a | b |\n|---|:-:|---|\n| p | x | |\n| q | x | x |\n",
        " id | a | b\n----+---+---\n p | t | f\n q | t | t\n(2 rows)\n",
        "┌─┬─┬─┐\n│ │a│b│\n├─┼─┼─┤\n│p│1│0│\n│q│1│1│\n└─┴─┴─┘\n",
        "id  a  b\n--  -  -\np   1  0\nq   1  1\n"}) {
    CHECK_MESSAGE(read("t.txt", text) == "a,b: 10 11", text);
    CHECK(labels_of("t.txt", text) == "p|q");
  }
  CHECK_SAYS(refusal("m.txt", "9×2 Matrix{Int64}:\n 1  0\n ⋮\n 0  1\n"), "left out");
  CHECK_SAYS(refusal("m.txt", "9×2 Matrix{Int64}:\n 1  0\n 0  1\n"), "left out");
}

TEST_CASE("units and totals are no rows") {
  const std::string rows = "p,1,0\nq,1,1\nr,0,1\n";
  const std::string framed = "id,a,b\n,y/n,y/n\n" + rows + "Total,2,2\n";
  CHECK(read("t.csv", framed) == "a,b: 10 11 01");
  CHECK_SAYS(notes_of("t.csv", framed), "',y/n,y/n'");
  CHECK_SAYS(notes_of("t.csv", framed), "'Total,2,2'");
  CHECK(read("t.csv", "id,a,b\n" + rows + "sum,1,0\n") == "a,b: 10 11 01 10");
}

TEST_CASE("a vertex may have a bracket, but is no piece of a pair") {
  const ReadOptions graph{.kind = InputKind::graph};
  CHECK(read("g.csv", "Source,Target\nOwl,Fox [arc\n", graph).starts_with("Fox [arc,Owl:"));
  CHECK_SAYS(refusal("g.txt", "(1, 2)\n(2, 3)\n", graph), "is not a vertex");
}

}  // namespace
}  // namespace polyclone::testing
