// What the files of other tools hold beside their rows: second names, checks and odd headers.
#include <doctest/doctest.h>

#include "polyclone/settings.hpp"
#include "reading.hpp"

using namespace polyclone;
using namespace polyclone::testing;

TEST_CASE("an ARFF attribute whose only value says no is in no row") {
  const auto file = [](const std::string& value, const std::string& rows) {
    return "@relation r\n@attribute a {0,1}\n@attribute b {" + value + "}\n@data\n" + rows;
  };
  for (const std::string no : {"0", "no", "FALSE", "f", "0.0"}) {
    CHECK(read("z.arff", file(no, "1," + no + "\n0,?\n")) == "a,b: 10 00");
    CHECK(read("z.arff", file(no, "{0 1}\n{}\n")) == "a,b: 10 00");
  }
  CHECK(read("z.arff", file("t", "1,t\n0,?\n")) == "a,b: 11 00");
}

TEST_CASE("a METIS file is one even where its lines look like edges") {
  const ReadOptions graph{.kind = InputKind::graph};
  for (const char* name : {"g.metis", "g.graph", "g.txt"})
    CHECK(read(name, "3 0\n\n\n\n", graph) == "1,2,3: 100 010 001");
  CHECK(read("g.metis", "3 0\n") == "1,2,3: 100 010 001");
  CHECK(read("g.graph", "3 0\n", graph) == "0,3: 11 10 01");
  CHECK_SAYS(refusal("g.metis", "", graph), "METIS");
  const std::string cut = "4 4\n2 4\n1 3\n2 4\n";
  CHECK_SAYS(refusal("g.metis", cut, graph), "METIS");
  CHECK_SAYS(notes_of("g.graph", cut, {.header = false, .kind = InputKind::graph}), "METIS");
  CHECK(notes_of("g.graph", "1 2\n2 3\n3 4\n", graph).empty());
}

TEST_CASE("the rows of a code are its checks or its generators") {
  const ReadOptions checks{.code_rows = CodeRows::checks};
  CHECK(read("h.txt", "110\n000\n011\n", checks) == "1,2,3+0: x -1 2 0 -2 3 0");
  CHECK(read("h.csv", "a,b\n1,1\n", checks) == "a,b+0: x -1 2 0");
  CHECK(read("h.txt", "110\n011\n", {.drop = "2", .code_rows = CodeRows::checks}) ==
        "1,3+1: x -1 3 0 -3 2 0");
  CHECK_SAYS(notes_of("h.txt", "", checks), "no rows");
  CHECK_SAYS(refusal("h.txt", "1*0\n", checks), "check 1");
  CHECK_SAYS(refusal("h.cnf", "p cnf 1 1\n1 0\n", checks), "--checks is for");
  CHECK_SAYS(refusal("g.clq", "p edge 2 0\n", checks), "--checks is for");

  const std::string checks_first = "2 3\n2 2\n2 2\n1 2 1\n1 2\n2 3\n1\n1 2\n2\n";
  CHECK_SAYS(notes_of("h.alist", checks_first), "--transpose");
  CHECK(read("h", checks_first, {.transpose = true}) == "1,2,3+0: x -1 2 0 -2 3 0");
  CHECK(read("h.alist", checks_first, {.transpose = true, .code_rows = CodeRows::generators}) ==
        "1,2,3: 110 011");
}

TEST_CASE("a task on codes says what it took the rows for") {
  const auto notes = [](const char* task, const char* flag) {
    Settings given;
    given.set("find", task);
    given.set(flag, "1");
    Input input = read_bytes("110\n011\n", given.reading);
    std::ignore = given.completed(input);
    return joined(input.notes, "\n");
  };
  CHECK_SAYS(notes("circuits", "keep-one"), "taken as generators; give --checks");
  CHECK(notes("circuits", "checks").empty());
  CHECK(notes("codewords", "generators").empty());
  CHECK_THROWS_WITH(notes("concepts", "generators"), doctest::Contains("are for codes"));
}

TEST_CASE("FASTA tells of merged haplotypes, and takes no ambiguity code for a state") {
  CHECK_SAYS(notes_of("h.fa", ">a\nAAT\n>b\nCAT\n>c\nGAT\n>d\nGCT\n"),
             "4 different sequences merge into 2");
  CHECK(notes_of("h.fa", ">a\nAC\n>b\nAC\n>c\nGT\n").empty());
  CHECK(read("h.fa", ">a\nRYKA\n>b\nACGC\n>c\nRYKC\n") == "4: 0 1 1");
  CHECK(read("h.fa", ">a\nMELDK\n>b\nMEIBR\n") == "3,5: 00 11");
}

TEST_CASE("two Unicode spellings are one name, which keeps the first") {
  const std::string one = "caf\u00e9", two = "cafe\u0301";
  CHECK(read("b.dat", one + " x\n" + two + "\n") == one + ",x: 11 10");
  CHECK(read("b.dat", two + " x\n" + one + "\n") == two + ",x: 11 10");
  CHECK(read("b.dat", "\u212b\nA\u030a\n\u00c5\n") == "\u212b: 1 1 1");
  CHECK(read("g.edges", "x y\n" + one + " x\nx " + two + "\n", {.kind = InputKind::graph}) ==
        one + ",x,y: 110 011 100 010 001");
  CHECK(read("b.dat", two + " x\n", {.drop = one}) == "x: 1");
  CHECK(read("b.dat", one + " x\n", {.drop = '"' + two + '"'}) == "x: 1");
  CHECK(read("t.csv", one + "," + two + "\n1,0\n") == one + "," + two + " (2): 10");
}

TEST_CASE("a p line may be repeated, and have a third number") {
  CHECK(read("f", "p cnf 2 1\nc ind 1 0\np  cnf 2 1\n1 2 0\n") == "1+1: 1 2 0");
  CHECK_SAYS(refusal("f", "p cnf 2 1\np cnf 3 1\n1 0\n"), "'p cnf 3 1' differs");
  CHECK_SAYS(refusal("f", "p cnf 2 1\n1 0\np cnf 2 1\n2 0\n"), "several p lines");
  CHECK(notes_of("f", "p cnf 2 1 1\nc p show 2 0\n1 2 0\n").empty());
  CHECK_SAYS(notes_of("f", "p cnf 2 1 9\n1 2 0\n"), "'9'");
  CHECK_SAYS(refusal("f", "p cnf 2 1 2 0\n"), "malformed");
  CHECK(read("g.gr", "p tdp 2 1\n1 2\n") == "1,2: 11 10 01");
}

TEST_CASE("GraphML has any prefix, and other elements are not its own") {
  CHECK(read("g",
             "<g:graphml xmlns:g='urn:g' xmlns:y='urn:y'><g:graph><g:node id='a'><g:data>"
             "<g:node id='x'/></g:data></g:node><y:node id='y'/><node xmlns='urn:z' id='z'/>"
             "<g:node id='b'/><g:edge source='a' target='b'/></g:graph></g:graphml>") ==
        "a,b: 11 10 01");
}

TEST_CASE("names in comments serve the options, and the output on request") {
  const std::string model = "c 1 Car\nc 2$ Car Radio\nc 1 2 0\nc 9 more\np cnf 3 1\n-2 1 0\n";
  CHECK(read("m", model) == "1,2,3+0: -2 1 0");
  CHECK(read("m", model, {.names = true}) == "Car,Car Radio,3+0: -2 1 0");
  CHECK(read("m", model, {.project = "car radio,1"}) == "2,1+1: -1 2 0");
  CHECK(read("m", model, {.project = "2-3", .names = true}) == "Car Radio,3+1: -1 3 0");
  CHECK_SAYS(refusal("m", model, {.drop = "Carr"}), "'Car'");
  CHECK_SAYS(refusal("m", "c 1 a\nc 2 a\np cnf 2 0\n", {.drop = "a"}), "several columns");
  CHECK_SAYS(notes_of("m", "p cnf 2 0\n", {.names = true}), "--names");

  Settings given;
  given.set("drop", "Car");
  given.set("assume", "Car Radio=1,3=0");
  Input input = read_bytes(model, given.reading);
  CHECK(given.completed(input).options.assume == std::vector<Cell>{{0, 1}, {1, 0}});

  const std::string baskets = "@CONVERTED_FROM_TEXT\n@ITEM=2=tea\n@ITEM=5=sky=blue\n2 5\n5 7\n";
  CHECK(read("b.txt", baskets) == "2,5,7: 110 011");
  CHECK(read("b.txt", baskets, {.drop = "tea"}) == "5,7: 10 11");
  CHECK(read("b.txt", baskets, {.drop = "7", .names = true}) == "tea,sky=blue: 11 01");
}

TEST_CASE("a binary table is named, with the way to convert it") {
  using namespace std::string_literals;
  CHECK_SAYS(refusal("t", "PAR1\x15\0PAR1"s), "read_parquet");
  CHECK_SAYS(refusal("t.csv", "PK\3\4\0xl/workbook.xml"s), "xlsx");
  CHECK_SAYS(refusal("t", "\x93NUMPY\1\0"s), "savetxt");
  CHECK(read("t.csv", "PAR1,PAR2\n1,0\n") == "PAR1,PAR2: 10");
}
