#include <doctest/doctest.h>

#include <map>
#include <pugixml.hpp>

#include "definitions.hpp"

using namespace polyclone;
using namespace polyclone::testing;

namespace {

/// A GraphML file of numbered columns, with each node under its digits.
struct ReadGraph {
  ReadGraph(const std::string& text, std::size_t width) {
    REQUIRE(document.load_string(text.c_str()));
    const pugi::xml_node graph = document.child("graphml").child("graph");
    directed = graph.attribute("edgedefault").value() == std::string("directed");
    std::map<std::string, std::string> by_id;
    for (const pugi::xml_node node : graph.children("node")) {
      const std::string member = digits(data(node, "label"), width);
      CHECK(by_id.emplace(node.attribute("id").value(), member).second);
      nodes[member] = node;
      members.push_back(member);
    }
    for (const pugi::xml_node edge : graph.children("edge")) {
      std::string from = by_id.at(edge.attribute("source").value());
      const std::string& to = by_id.at(edge.attribute("target").value());
      edges.push_back((from + " < ").append(to));
      for (std::size_t at = 0; at < width; ++at) from[at] = from[at] == to[at] ? '0' : '1';
      CHECK(digits(data(edge, "columns"), width) == from);
    }
    std::ranges::sort(members);
    std::ranges::sort(edges);
  }

  static std::string data(pugi::xml_node owner, const char* key) {
    return owner.find_child_by_attribute("key", key).child_value();
  }

  static std::string digits(const std::string& list, std::size_t width) {
    std::string row(width, '0');
    for (std::size_t at = 0; at < list.size() && list != "{}";
         at = std::min(list.find(' ', at), list.size()) + 1)
      row.at(std::stoi(list.substr(at)) - 1) = '1';
    return row;
  }

  pugi::xml_document document;
  bool directed;
  std::map<std::string, pugi::xml_node> nodes;
  Rows members, edges;
};

std::size_t occurrences(const std::string& text, const std::string& word) {
  std::size_t count = 0;
  for (std::size_t at = 0; (at = text.find(word, at)) != std::string::npos; ++at) ++count;
  return count;
}

Closure for_task(const Table& table, const char* task, const char* clone) {
  return {Input{.content = table, .task = task}, {.clone = clone}};
}

/// The pairs with no third member that agrees with them wherever they agree.
Rows adjacent_among(const Rows& members) {
  Rows pairs;
  for (const std::string& a : members) {
    for (const std::string& b : members) {
      const auto is_between = [&](const std::string& c) {
        std::size_t at = 0;
        while (at < c.size() && (c[at] == a[at] || c[at] == b[at])) ++at;
        return at == c.size();
      };
      if (a < b && std::ranges::count_if(members, is_between) == 2)
        pairs.push_back((a + " < ").append(b));
    }
  }
  return pairs;
}

}  // namespace

TEST_CASE("GraphML has the results and their covers, for every clone") {
  for (std::size_t at = 0; at < small_instances().size(); at += 3) {
    const Instance& instance = small_instances()[at];
    INFO(instance.description());
    const ReadGraph graph(written(instance.closure().enumerate(), Format::graphml), instance.width);
    CHECK(graph.directed);
    CHECK(graph.members == instance.members);
    CHECK(graph.edges == covers_among(instance.members));
  }
}

TEST_CASE("a concept lattice names each column at its first concept, and each row at its own") {
  std::mt19937 random(1);
  for (int round = 0; round < rounds(12); ++round) {
    const std::size_t width = 1 + random() % 6;
    const Rows rows = random_rows(random, 1 + random() % 7, width, 0.5);
    const ReadGraph graph(
        written(Closure(table_of(rows), {.clone = "E1"}).covers(), Format::graphml), width);
    CHECK(graph.members == saturate(rows, clone_named("E1").base));
    for (const auto& [member, node] : graph.nodes) {
      std::string own = member, equal_rows;
      for (const std::string& other : graph.members) {
        if (other == member || !lies_within(other, member)) continue;
        for (std::size_t at = 0; at < width; ++at) own[at] = other[at] == '1' ? '0' : own[at];
      }
      for (const std::string& row : rows) equal_rows += row == member ? '1' : '0';
      CHECK(ReadGraph::digits(ReadGraph::data(node, "attributes"), width) == own);
      CHECK(ReadGraph::digits(ReadGraph::data(node, "rows"), rows.size()) == equal_rows);
      CHECK(ReadGraph::data(node, "support") == std::to_string(support_in(rows, member)));
    }
  }
}

TEST_CASE("a concept lattice in DOT") {
  Table table(std::vector<std::string>{"swims", "flies", "glows"});
  for (const char* row : {"110", "100", "100"}) table.add_row(row);
  table.set_labels({"duck", "carp", "pike"});
  const Closure closure = for_task(table, "concepts", "E1");
  const std::string text = written(closure.covers(), Format::dot);
  const Rows lines = sorted_lines(text);
  const auto names = [&](const char* node, const char* above, const char* below) {
    const std::string& line = *std::ranges::lower_bound(lines, node);
    return line.find(above) < line.find("port=") && line.find("port=") < line.find(below) &&
           line.find(below) != std::string::npos;
  };
  CHECK(names("0 [", ">swims<", ">carp, pike<"));
  CHECK(names("1 [", ">flies<", ">duck<"));
  for (const char* name : {"swims", "flies", "glows", "duck", "carp", "pike", "0->1;", "1->2;"})
    CHECK(occurrences(text, name) == 1);
  CHECK(occurrences(text, "->") == 2);
  CHECK(written(closure.enumerate(), Format::dot) == text);
  const Closure iceberg(table, {.clone = "E1", .min_support = 2});
  CHECK(occurrences(written(iceberg.covers(), Format::dot), "support 3") == 1);
}

TEST_CASE("a median network joins the members with none between them") {
  std::mt19937 random(2);
  for (int round = 0; round < rounds(24); ++round) {
    const std::size_t width = 1 + random() % 9;
    const Rows rows = random_rows(random, 1 + random() % 6, width, 0.5);
    const Rows members = saturate(rows, clone_named("D2").base);
    const Closure closure = for_task(table_of(rows), "median-network", "D2");
    const ReadGraph graph(written(closure.enumerate(), Format::graphml), width);
    CHECK(!graph.directed);
    CHECK(graph.members == members);
    CHECK(graph.edges == adjacent_among(members));
    const std::string text = written(closure.enumerate(), Format::dot);
    CHECK(text.starts_with("graph"));
    CHECK(occurrences(text, "--") == graph.edges.size());
    CHECK(occurrences(text, "shape=ellipse") == std::set(rows.begin(), rows.end()).size());
  }
}

TEST_CASE("a Hasse diagram spells its members out, and marks the generators") {
  Table table(std::vector<std::string>{"eggs", "milk"});
  table.add_row("1*");
  const std::string text = written(Closure(table, {.down = {0}}).enumerate(), Format::dot);
  CHECK(
      text.ends_with("0 [label=\"{}\"];\n1 [label=\"milk\"];\n"
                     "2 [label=\"eggs\", fillcolor=\"#ffe08a\", penwidth=2];\n"
                     "3 [label=\"eggs, milk\", fillcolor=\"#ffe08a\", penwidth=2];\n"
                     "2->3 ;\n1->3 ;\n0->1 ;\n0->2 ;\n}\n"));
  const Closure values(Table{"02", "11", "12", "22", "00"}, {.domain = 3});
  CHECK(written(values.enumerate(), Format::dot)
            .ends_with("4 [label=\"22\", fillcolor=\"#ffe08a\", penwidth=2];\n"
                       "3->4 ;\n2->3 ;\n1->3 ;\n0->1 ;\n0->2 ;\n}\n"));
  CHECK_THROWS_AS(written(Closure(Table{"**********"}, {}).enumerate(), Format::dot), InputError);
}

TEST_CASE("names stay text in GraphML") {
  Table table(std::vector<std::string>{"<b>&amp;", "a\x01\xFF\xEF\xBF\xBF"});
  table.add_row("11");
  table.set_labels({"]]> \"x\""});
  pugi::xml_document document;
  REQUIRE(document.load_string(written(Closure(table, {}).enumerate(), Format::graphml).c_str()));
  const pugi::xml_node node = document.child("graphml").child("graph").child("node");
  CHECK(ReadGraph::data(node, "label") == "\"<b>&amp;\" \"a\\u0001\uFFFD\uFFFD\"");
  CHECK(ReadGraph::data(node, "rows") == R"("]]> \"x\"")");
}
