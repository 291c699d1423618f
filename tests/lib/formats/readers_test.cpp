#include <doctest/doctest.h>

#include <algorithm>
#include <random>
#include <set>

#include "reading.hpp"
#include "support/models.hpp"

using namespace polyclone;
using namespace polyclone::testing;

TEST_CASE("a matrix reads the same with any separator") {
  for (const char* text : {"0*1\n110\n", "0 * 1\n1 1 0", "0,*,1,\n1, 1, 0,\n", "0;*;1\n\n1;1;0\n",
                           "# rows\n0\t*\t1 # first\n 110 \n", "0.0 * 1.0\n1e+00 1.00 0\n",
                           "0,0;*;1,0\n1,0;1,0;0,0\n", "\"0\" \"*\" \"1\"\n110\n"}) {
    CHECK(read("m.txt", text) == "1,2,3: 0*1 110");
  }
}

TEST_CASE("small and repetitive matrices keep their rows") {
  CHECK(read("m.txt", "1\n*\n0\n") == "1: 1 * 0");
  CHECK(read("m.txt", "101\n101\n") == "1,2,3: 101 101");
  CHECK(read("m.txt", "000") == "1,2,3: 000");
  for (const char* name : {"m.txt", "s.dat", "t.csv", "c.cxt", "j.jsonl", "input"}) {
    CHECK(read(name, "") == ":");
    CHECK_SAYS(notes_of(name, ""), "no rows");
  }
}

TEST_CASE("a matrix stays within its domain") {
  CHECK(read("m.txt", "021\n", {.domain = 3}) == "1,2,3: 021");
  CHECK(read("m.txt", "0 12\n255 3\n", {.domain = 256}) == "1,2: 0(12) (255)3");
  CHECK(read("m.txt", "12\n3\n", {.domain = 13}) == "1: (12) 3");
  CHECK(read("m.txt", "012\n345\n", {.domain = 13}) == "1,2,3: 012 345");
  CHECK(read("m.txt", "021\n", {.drop = "2"}) == "1,3: 01");
  CHECK_SAYS(notes_of("m.txt", "10\n11\n", {.domain = 12}), "one value");
  CHECK_SAYS(refusal("m.txt", "011\n021\n"), "m.txt:2: column 2 has the value 2");
  CHECK_SAYS(refusal("m.txt", "0 1 2\n2 1 0\n"), "--domain");
  CHECK_SAYS(refusal("m.txt", "01\n", {.domain = 1}), "--domain");
  CHECK_SAYS(refusal("m.txt", "0\n", {.domain = 257}), "--domain");
}

TEST_CASE("a faulty matrix is refused at its line") {
  CHECK_SAYS(refusal("m.txt", "011\n01\n"), "m.txt:2: this row has 2 values");
  CHECK_SAYS(refusal("m.txt", "0 1 1\n0 1\n"), "m.txt:2: this row has 2 values");
  CHECK_SAYS(refusal("m.txt", "011\n0l1\n"), "m.txt:2:");
  CHECK_SAYS(refusal("m.txt", "1,,0\n"), "is not a value");
  CHECK_SAYS(refusal("m.txt", "01 01\n", {.format = Format::matrix}), "is not a value");
  CHECK_SAYS(refusal("m.txt", "my rows\n011\n101\n"), "m.txt:1:");
}

TEST_CASE("items may be unsorted, repeated, zero or huge") {
  CHECK(read("s.dat", "10 0 2 10\n2\n") == "0,2,10: 111 010");
  CHECK(read("s.dat", "99999999999999999999999 5\n4000000000\n") ==
        "5,4000000000,99999999999999999999999: 101 010");
  CHECK(read("s.dat", "x10 b 3 x9\n") == "3,b,x9,x10: 1111");
  CHECK(read("s.dat", "2.0 3\n2 3.00\n") == "2,3: 11 11");
  CHECK(read("s.dat", "007 8\n7\n") == "007,7,8: 101 010");
  CHECK_SAYS(notes_of("s.dat", "007 8\n7\n"), "two items");
}

TEST_CASE("sets have comments, quotes, brackets and an empty set") {
  CHECK(read("s.dat", "# a\n% b\n@c\n{}\na # note\n") == "a: 0 1");
  CHECK(read("s.dat", "\"a b\" \"{}\"\n\"#\"\n") == "#,a b,{}: 011 100");
  CHECK(read("s.dat", "{2, 3}\n[3]\n{ }\n") == "2,3: 11 01 00");
  CHECK(read("s.dat", "2\n\n3\n") == "2,3: 10 01");
  CHECK_SAYS(notes_of("s.dat", "2 #note\n"), "was read as an item");
  CHECK_SAYS(notes_of("s.dat", "2\n\n3\n"), "--blank-is-empty");
  CHECK(read("s.dat", "2\n\n3\n", {.blank_is_empty_set = true}) == "2,3: 10 00 01");
  CHECK(read("s.dat", "a\n\nb\n", {.blank_is_empty_set = true}) == "a,b: 10 00 01");
  CHECK_SAYS(refusal("s.dat", "a\n\"b c\n"), "s.dat:2: a quoted item");
}

TEST_CASE("a comment may follow a set in any punctuation") {
  for (const char* text : {"{a,b} # first\n{b}\n", "[a b] #\n[b]\n", "(a, b)\n(b)\n", "a,b #\nb\n",
                           "a,b\t# note\nb\n", "a;b;# note\nb\n"}) {
    CHECK(read("f.dat", text) == "a,b: 11 01");
  }
  CHECK(read("f.dat", "{} # empty\n\"a # b\"\n") == "a # b: 0 1");
  CHECK_SAYS(refusal("f.dat", "{1,2}\n{2,3\n"), "f.dat:2: the set's bracket is not closed");
}

TEST_CASE("brackets and letters may belong to the items") {
  CHECK(read("f.dat", "(1,2);(2,3)\n(2,3)\n") == "(1,2),(2,3): 11 01");
  CHECK(read("f.dat", "(a,b) # x\n(b)# y\n") == "a,b: 11 01");
  CHECK(read("f.dat", "[0,10);low\nlow\n") == "[0,10),low: 11 01");
  CHECK(read("f.dat", "[[a]] [[b]]\n") == "[[a]],[[b]]: 11");
  CHECK(read("f.dat", "a,b,c\nb,f,d\na,f,e\n") == "a,b,c,d,e,f: 111000 010101 100011");
  CHECK(read("input", "x,y,z\nx,w,z\ny,w,v\n") == "v,w,x,y,z: 00111 01101 11010");
}

TEST_CASE("a stray mark does not become the separator") {
  CHECK_SAYS(refusal("f.dat", "milk,eggs\neggs,tea\ntea,salt; fine\n"),
             "f.dat:3: this line has ';'");
  CHECK(read("f.dat", "a,b;c\nc;d\n") == "a,b,c,d: 110 011");
}

TEST_CASE("between commas or tabs an item keeps its spaces") {
  CHECK(read("s.dat", "whole milk,eggs\neggs,\n") == "eggs,whole milk: 11 10");
  CHECK(read("s.dat", "whole milk\teggs\n") == "eggs,whole milk: 11");
  CHECK(read("s.dat", "2 3\t4\n") == "2,3,4: 111");
  CHECK(read("s.dat", "2 3,\n4 2;\n") == "2,3,4: 110 101");
  CHECK_SAYS(refusal("s.dat", "2,3\n2 4\n"), "s.dat:2:");
  CHECK_SAYS(refusal("s.dat", "a b\nc d\ne,f\n"), "s.dat:3:");
}

TEST_CASE("long files of numbers read as a plain parser reads them") {
  at_each_simd_level([] {
    std::mt19937_64 random(1);
    for (const std::uint64_t bound : {10ULL, 1000ULL, 1100ULL, 100000002ULL}) {
      std::string text;
      std::vector<std::set<std::uint64_t>> expected;
      for (int line = 0; line < 1500; ++line) {
        std::set<std::uint64_t> set;
        for (auto count = random() % (line == 7 ? 3000 : 9); count > 0; --count) {
          const std::uint64_t item =
              random() % 400 == 0 ? bound - 1 : random() % std::min<std::uint64_t>(bound, 1000);
          set.insert(item);
          text += std::to_string(item) + (count == 1 && line % 2 == 0 ? ""
                                          : random() % 9 == 0         ? " \t"
                                                                      : " ");
        }
        text += line == 700 ? "\n# comment\n" : "\n";
        if (!set.empty()) expected.push_back(set);
      }
      const auto table = std::get<Table>(read_bytes(text, {}, "s.dat").content);
      std::vector<std::set<std::uint64_t>> found(table.size());
      for (std::size_t index = 0; index < table.size(); ++index) {
        for (const Cell cell : table.row(index)) {
          found[index].insert(std::stoull(table.names()[cell.column]));
        }
      }
      CHECK(found == expected);
      CHECK_SAYS(refusal("s.dat", text + "\"\n"), "s.dat:1502:");
    }
    for (std::size_t indent = 58; indent < 68; ++indent) {
      CHECK(read("s.dat", std::string(indent, ' ') + "05 70 3\n") == "3,05,70: 111");
    }
  });
}

TEST_CASE("a table reads the same however it was saved") {
  for (const char* text : {
           "a,b c\n1,0\n0,1\n",
           "a;b c;\n1,0;0,0;\n;;\n0;1;\n",
           "name\ta\tb c\ndog\tTRUE\tfalse\n\nhen\tFalse\ttrue\n",
           ",a,b c\ndog,X,\nhen,,x\n,,\n",
           "\"id\",\"a\",\"b c\"\n\"a, \"\"b\"\"\nc\",\"yes\",\"no\"\n\"d\",\"No\",\"YES\"\n",
           "My table\n\na , b c\n 1.0 , 0\n0,1\n",
           "Report,,\nAs of May,,\n,,\nname,a,b c\ndog,1,0\nhen,0,1\n",
           "# made by x, y\na,b c\n1,0\n0,1\n",
           "name,a,b c\nf,1,0\ng,0,1\n",
           "sep=|\na|b c\n1|0\n0|1\n",
           "# comment\nid,kind,a,b c\nr1,dog,1,0\nr2,hen,0,1\n",
           ",a,b c\n0,1,0\n1,0,1\n",
           "\"a\" \"b c\"\n\"1\" 1 0\n\"2\" 0 1\n",
           ",,a,b c\n,,1,0\n,,0,1\n",
       }) {
    const std::string file = text;
    CAPTURE(file);
    CHECK(read("t.csv", file) == "a,b c: 10 01");
  }
}

TEST_CASE("a header is told from a row") {
  CHECK(read("t.csv", "1,0\n0,1\n") == "1,2: 10 01");
  CHECK(read("t.csv", "Title,\n\n1,0\n0,1\n") == "1,2: 10 01");
  CHECK(read("t.csv", "dog,,\nhen,X,X\n") == "1,2: 00 11");
  CHECK(read("t.csv", "dog,1,0\n") == "1,2: 10");
  CHECK(read("t.csv", "x,y\n0,1\n") == "x,y: 01");
  CHECK(read("t.csv", "0,1,2\n0,1,1\n") == "0,1,2: 011");
  CHECK(read("t.csv", "\"1\",\"0\"\n0,1\n") == "1,0: 01");
  CHECK(read("t.csv", "a,b\n") == "a,b:");
  CHECK(read("t.csv", "1,0\n0,1\n", {.header = true}) == "1,0: 01");
  CHECK(read("t.csv", "0,1,2\n2,1,1\n", {.domain = 3, .header = false}) == "1,2,3: 012 211");
  CHECK_SAYS(refusal("t.csv", "0,1,2\n2,1,1\n", {.domain = 3}), "--no-header");
  CHECK_SAYS(refusal("t.csv", "1,0,l\n0,1,1\n"), "--header");
  CHECK(read("t.csv", "a,a,\n1,0,1\n") == "a,a (2),3: 101");
}

TEST_CASE("marks inside a quoted name are no separators") {
  CHECK(read("f.csv", "b,\"|t|t|1|0|\"\n1,1\n") == "b,|t|t|1|0|: 11");
  CHECK(read("f.csv", "size;a;b\n5\" nail;1;0\n6\" nail;0;1\n") == "a,b: 10 01");
}

TEST_CASE("labels that look like values are still labels") {
  CHECK(read("f.csv", "name,a,b\nx,1,0\ny,0,1\n") == "a,b: 10 01");
  CHECK(read("f.csv", ",a,b\n0,1,2\n1,0,1\n2,2,0\n", {.domain = 3}) == "a,b: 12 01 20");
  CHECK_SAYS(refusal("f.csv", "a,b,c\nX,Y,N\nY,N,Y\n"), "mixes X");
  CHECK_SAYS(refusal("f.csv", "a,b\n1,x\n0,y\n"), "mixes X");
}

TEST_CASE("a missing value is neither a zero nor a comment") {
  CHECK_SAYS(refusal("f.csv", "a,b\n1,0\n.,1\n0,1\n"),
             "f.csv:3: column 'a' has an empty cell or a dot");
  CHECK(read("f.csv", "a,b\nX,.\n.,X\n") == "a,b: 10 01");
  CHECK(read("f.csv", "name a b\nhen 1 0\n#cat 1 1\ndog 0 1\n") == "a,b: 10 01");
  CHECK(read("f.csv", "a\n1\n#note\n0\n") == "a: 1 0");
  CHECK_SAYS(refusal("f.csv", "a\n1\n#N/A\n"), "'#N/A'");
  CHECK(read("f.csv", "#made today\nid a b\n#1 1 0\n# so far\n#2 0 1\n") == "a,b: 10 01");
}

TEST_CASE("one JSON array of objects or names is named as such") {
  for (const char* text : {R"([["a"],["b"]])", R"([{"a":1},{"b":1}])"}) {
    CHECK_SAYS(refusal("f.json", text), "one JSON array");
  }
}

TEST_CASE("a column that holds other things is named") {
  const std::string zoo = "animal,eggs,legs,kind,milk\nhen,1,2,bird,0\ndog,0,4,mammal,1\n";
  CHECK_SAYS(refusal("t.csv", zoo), "t.csv:2: column 'legs' has '2'");
  CHECK_SAYS(refusal("t.csv", zoo), "--drop legs,kind");
  CHECK(read("t.csv", zoo, {.drop = "legs,kind"}) == "eggs,milk: 10 01");
  CHECK(read("t.csv", zoo, {.project = "milk,eggs"}) == "milk,eggs: 01 10");
  CHECK(read("t.csv", zoo, {.drop = "kind", .domain = 5}) == "eggs,legs,milk: 120 041");
  CHECK(read("t.csv", "id,name,a\n7,dog,1\n", {.drop = "id"}) == "a: 1");
  CHECK_SAYS(notes_of("t.csv", zoo, {.drop = "legs,kind"}), "'animal'");
  CHECK_SAYS(refusal("t.csv", "a,b\n1,0\nl,1\n0,0\n"), "column 'a' has 'l'");
  CHECK_SAYS(refusal("t.csv", "a,b\nNA,0\nNA,1\n1,0\n"), "column 'a' has 'NA'");
  CHECK_SAYS(refusal("t.csv", "a,b\n1,0\n,1\n"), "t.csv:3: column 'a' has an empty cell");
  CHECK_SAYS(refusal("t.csv", "a,b\n1,0\n1\n"), "t.csv:3: this row has 1 cell");
  CHECK_SAYS(refusal("t.csv", "a,b\n1,0\n1,0,1\n"), "t.csv:3: this row has 3 cells");
  CHECK_SAYS(refusal("t.csv", "a,b\n1,0\n\"1,0\n0,0\n"), "t.csv:3: a quote opens");
  CHECK_SAYS(refusal("t.csv", "eggs,milk\ntea,jam\n"), "--from baskets");
}

TEST_CASE("separators alone are a row where zeros are left empty") {
  CHECK(read("t.csv", "a,b\nX,\n,\n\n,X\n") == "a,b: 10 00 01");
  CHECK(read("t.csv", "a,b\n1,0\n,\n0,1\n") == "a,b: 10 01");
}

TEST_CASE("JSON lines hold objects or arrays") {
  CHECK(read("j.jsonl", "{\"a\":1,\"b\":false}\n{\"b\":\"*\",\"a\":1.0}\n{}\n") == "a,b: 10 1* 00");
  CHECK(read("j.jsonl", "[0,1]\n[true,0]\n") == "1,2: 01 10");
  CHECK(read("j.jsonl", "[]\n[\"b]\",\"a\"]\n") == "a,b]: 00 11");
  CHECK(read("j.jsonl", "{\"id\":{\"a\":[7]},\"a\":1}\n", {.drop = "id"}) == "a: 1");
  CHECK_SAYS(refusal("j.jsonl", "{\"a\":1}\n{\"a\":null}\n"), "j.jsonl:2: column 'a'");
  CHECK_SAYS(refusal("j.jsonl", "{\"a\":1,\"a\":0}\n"), "twice");
  CHECK_SAYS(refusal("j.jsonl", "[0,1]\n[0]\n"), "j.jsonl:2:");
  CHECK_SAYS(refusal("j.jsonl", "[\"a\"]\n[\"a\",\n"), "j.jsonl:2:");
  CHECK_SAYS(refusal("j.jsonl", "[1," + std::string(20000, '[')), "not JSON");
}

TEST_CASE("a context may have any name line, blank lines and letter case") {
  for (const char* text :
       {"B\n\n2\n2\n\no\np\na\nb c\nX.\n.X\n", "B\n2\n2\no\np\na\nb c\nx.\n.x",
        "b\nname\n2\n2\n\no\np\na\nb c\nX. \n\n.X\n\n", "B\n2024\n2\n2\n\n1\n2\na\nb c\nX.\n.X\n",
        "B\n\n2\n2\n\n1\n2\na\nb c\nX.\n.X\n", "B\n\n2\n2\n\n\np\na\nb c\nX.\n.X\n"}) {
    CHECK(read("c.cxt", text) == "a,b c: 10 01");
  }
  CHECK(read("c.cxt", "B\n\n0\n1\n\na\n") == "a:");
  CHECK(read("c.cxt", "B\n\n1\n0\n\no\n\n") == ": ");
  CHECK_SAYS(refusal("c.cxt", "B\n\n2\n2\n\no\np\na\nb\nX.\n"), "c.cxt:");
  CHECK_SAYS(refusal("c.cxt", "B\n\n1\n2\n\no\na\nb\nX?\n"), "c.cxt:9:");
  CHECK_SAYS(refusal("c.cxt", "B\n\n1\n2\n\no\na\nb\nX\n"), "1 mark");
}

TEST_CASE("a DNF gives a cube per term") {
  CHECK(read("f.dnf", "c hi\np dnf 4 3\n-2 1\n1 0 0\n3 -3 0\n") == "1,2,3,4: 10** ****");
  CHECK(read("f.dnf", "p dnf 3 2\n1 -3 0\n2 -2 0\n", {.project = "3,1"}) == "3,1: 01");
  CHECK(read("f.dnf", "c column 2 \"a b\"\np dnf 2 1\n2 0\n") == "1,a b: *1");
  CHECK_SAYS(refusal("f.dnf", "p cdnf 2 1\n1 0\n"), "--to cnf");
}

TEST_CASE("a graph gives its edges and its vertices") {
  CHECK(read("g.clq", "p edge 3 2\nn 1 5\ne 2 1\ne 2 2\n") == "1,2,3: 110 010 100 010 001");
  CHECK(read("g.col", "p col 3 1\ne 1 3 0.5\n", {.drop = "2"}) == "1,3: 11 10 00 01");
  CHECK_SAYS(refusal("g.clq", "p edge 3 1\ne 0 1\n"), "from 1");
  CHECK_SAYS(refusal("g.clq", "p edge 3 1\ne 1 4\n"), "g.clq:2:");
  CHECK_SAYS(refusal("g.clq", "p edge 3 3\ne 1 2\n"), "promises 3 edges");
}

TEST_CASE("a CNF gives a formula on the variables that it shows") {
  CHECK(read("f.cnf", "p cnf 4 2\n1 -2 0\nx-1 3 0\n") == "1,2,3,4+0: 1 -2 0 x -1 3 0");
  CHECK(read("f.cnf", "p cnf 2 1\nx 1 2 0\n1\n2 0\n%\n0\n") == "1,2+0: 1 2 0 x 1 2 0");
  CHECK(read("f.cnf", "p cnf 1 1\n0\n") == "1+0: 0");
  const std::string body = "c column 2 eggs\nc column 3 is prose\np cnf 3 1\n1 -2 3 0\n";
  CHECK(read("f.cnf", "c t pmc\nc p show 2 3 0\n" + body) == "eggs,3+1: 3 -1 2 0");
  CHECK(read("f.cnf", body + "c ind 3 0\nc ind 2 0\n") == "eggs,3+1: 3 -1 2 0");
  CHECK(read("f.cnf", "c p show 0\n" + body) == "+3: 1 -2 3 0");
  CHECK(read("f.cnf", body, {.project = "eggs"}) == "eggs+2: 2 -1 3 0");
  CHECK_SAYS(refusal("f.cnf", "c ind 4 0\n" + body), "variable 4 is shown");
  CHECK_SAYS(refusal("f.cnf", "p cnf 2 2\n1 2 0\n"), "promises 2 clauses");
  CHECK_SAYS(refusal("f.cnf", "p cnf 2 1\n1 2\n"), "does not end");
  CHECK_SAYS(refusal("f.cnf", "p cnf 2 1\n1 3 0\n"), "f.cnf:2:");
  CHECK_SAYS(refusal("f.cnf", "p dnf 2 1\n1 0\n"), "--from");
  CHECK_SAYS(refusal("f.cnf", "1 2 0\n"), "p line is missing");
}

TEST_CASE("a hypergraph gives a negative clause per edge") {
  const ReadOptions options{.format = Format::hypergraph};
  CHECK(read("h", "# vertices: a \"b c\" d\nd a\n{}\n", options) == "a,b c,d+0: -1 -3 0 0");
  CHECK(read("h", "1 2\n", {.format = Format::hypergraph, .drop = "1"}) == "2+1: -2 -1 0");
  CHECK(std::get<Formula>(read_bytes("1 2", options).content).hypergraph);
  CHECK_SAYS(refusal("h", "1 2\n# side condition: 1 -> 2\n", options), "--to cnf");
}

TEST_CASE("the format is found by extension, then by content") {
  const auto format = [](const std::string& name, std::string_view text) {
    return read_bytes(text, {}, name).format;
  };
  CHECK(format("T.CSV.GZ", "1,0\n") == Format::csv);
  CHECK(format("s.dat", "0 0 1\n1 2\n") == Format::sets);
  CHECK(format("s.dat", "0 1\n1\n") == Format::sets);
  CHECK(format("s.txt", "1 3 9 13\n2 3 9 14\n") == Format::sets);
  CHECK(format("s.txt", "1 2 3\n2\n") == Format::sets);
  CHECK(format("t.txt", "name\ta\tb\ndog\t1\t0\n") == Format::csv);
  CHECK(format("-", "01\n11\n") == Format::matrix);
  CHECK(format("-", "0 1 1\n") == Format::matrix);
  CHECK(format("-", "1 2\n2 3\n") == Format::sets);
  CHECK(format("-", "eggs milk\nc\n") == Format::sets);
  CHECK(format("-", "a,b\n0,1\n") == Format::csv);
  CHECK(format("-", "{\"a\":1}\n") == Format::jsonl);
  CHECK(format("-", "B\n\n1\n1\n\no\na\nX\n") == Format::cxt);
  CHECK(format("-", "c hi\np cnf 1 0\n") == Format::cnf);
  CHECK(format("-", "p dnf 1 0\n") == Format::dnf);
  CHECK(format("g.txt", "p edge 1 0\n") == Format::graph);
  CHECK_SAYS(notes_of("s.txt", "1 2 3\n2\n"), "--from");
}

TEST_CASE("a table without an extension is never taken for sets") {
  for (const char* text : {"a,b,note\nX,,hen\n,X,dog\n", "a\tb\tnote\n1\t0\then\n0\t1\tdog\n"}) {
    CHECK(read("input", text) == "a,b: 10 01");
    CHECK(read("input", text, {.drop = "note"}) == "a,b: 10 01");
  }
  CHECK(read("input", "a,b,c\na,,\nb,c,\n") == "a,b,c: 111 100 011");
  CHECK_SAYS(refusal("input", "```\na b\n```\n"), "Markdown");
  CHECK(read("-", "milk\n0\n1\n") == "milk: 0 1");
  CHECK(read("-", "a b\n1 0\n0 1\n") == "a,b: 10 01");
  CHECK(read("-", "name,a,b\nhen,X,\ncat,,\nfish,,\n") == "a,b: 10 00 00");
  CHECK(read("-", "a\tb\tc\nX\t\t\n\tX\tX\n") == "a,b,c: 100 011");
  CHECK(read("-", "\"[hair 0]\" \"[legs 0]\"\n\"[hair 0]\"\n") == "[hair 0],[legs 0]: 11 10");
  CHECK(read("s.dat", "1|2|3\n2|3\n") == "1,2,3: 111 011");
  CHECK_SAYS(notes_of("-", "eggs milk\n"), "as sets");
  CHECK_SAYS(refusal("-", "a,b,c\n"), "--from csv");
  CHECK_SAYS(refusal("-", "X.X\n.XX\n"), "context");
  CHECK(read("-", "(1,0,1)\n(0,1,1)\n") == "1,2,3: 101 011");
  CHECK_SAYS(refusal("s.dat", "My baskets\n1 2 3\n2 3\n"), "title");
  CHECK_SAYS(refusal("s.dat", "whole milk\teggs\nwhole milk\nrye bread\n"), "one separator");
}

TEST_CASE("a real ambiguity names --from") {
  CHECK_SAYS(refusal("m.dat", "0110\n1001\n"), "--from");
  CHECK_SAYS(refusal("m.dat", "0 1 1\n1 0 0\n"), "--from");
  CHECK_SAYS(refusal("t.dat", "name,a,b\ndog,1,1\nhen,0,1\n"), "--from");
  CHECK_SAYS(refusal("m.txt", "0.5 0.2\n0.1 0.3\n"), "--from");
  CHECK_SAYS(refusal("s.txt", "1 2\n2 3\n"), "--from sets");
  CHECK_SAYS(refusal("-", "0 1\n1 0\n"), "--from");
  CHECK_SAYS(refusal("-", "211\n121\n"), "--from");
  CHECK_SAYS(refusal("-", "1\n", {.format = Format::dot}), "output only");
  CHECK(parse_format("XCnf") == Format::xcnf);
  CHECK(name_of(Format::hypergraph) == "hypergraph");
  CHECK_THROWS_AS(parse_format("xml"), InputError);
}

TEST_CASE("column lists go by name") {
  CHECK_THROWS_AS(find_columns(std::vector<std::string>{"All", "b"}, "all"), InputError);
  using Columns = std::vector<Column>;
  const std::vector<std::string> names{"1", "4", "7", "9", "eggs", "a,b", "x-1", "k=v"};
  CHECK(find_columns(names, "eggs, 4-9,7") == Columns{4, 1, 2, 3});
  CHECK(find_columns(names, "EGGS,\"a,b\",x-1") == Columns{4, 5, 6});
  CHECK(find_columns(names, "a,b") == Columns{5});
  CHECK(find_columns(names, "all").size() == names.size());
  for (const char* list : {"2", "9-4", "1-10", "\"eggs", "milk"}) {
    CHECK_THROWS_AS(find_columns(names, list), InputError);
  }
  const std::vector<std::string> with_all{"all", "none"};
  CHECK_THROWS_AS(find_columns(with_all, "all"), InputError);
  CHECK(find_columns(with_all, "\"all\"") == Columns{0});
  CHECK(find_columns(with_all, "*") == Columns{0, 1});

  CHECK(find_cells(names, "eggs=1, 4-7=0,\"a,b\"=12,k=v=yes") ==
        std::vector<Cell>{{4, 1}, {1, 0}, {2, 0}, {5, 12}, {7, 1}});
  for (const char* list : {"eggs", "eggs=", "eggs=256", "eggs=*", "=1", "milk=1"}) {
    CHECK_THROWS_AS(find_cells(names, list), InputError);
  }
}
