// Reads the nodes and edges of a GraphML file, and of its data the names and the weights.
#include <fmt/format.h>

#include "core/words.hpp"
#include "formats/read/building/items.hpp"
#include "formats/read/graphs/graph_table.hpp"
#include "formats/read/readers.hpp"
#include "formats/read/weights/graphml_weights.hpp"
#include "formats/read/xml_file.hpp"

namespace polyclone {
namespace {

/// igraph numbers its nodes n0, n1 and so on, and keeps their names as data.
std::vector<std::string_view> names_of(const std::vector<pugi::xml_node>& nodes,
                                       pugi::xml_node root) {
  std::string key;
  for (const pugi::xml_node each : root.children("key")) {
    if (each.attribute("attr.name").value() == std::string_view("name") &&
        each.attribute("for").value() == std::string_view("node")) {
      key = each.attribute("id").value();
    }
  }
  std::vector<std::string_view> ids, names;
  for (const pugi::xml_node node : nodes) {
    const std::string_view name =
        node.find_child_by_attribute("data", "key", key.c_str()).child_value();
    ids.emplace_back(node.attribute("id").value());
    if (!name.empty() && ids.back() == fmt::format("n{}", names.size())) names.push_back(name);
  }
  return names.size() == ids.size() && are_distinct(names) ? names : ids;
}

}  // namespace

Fit fits_graphml(const Clues& clues) {
  return when(clues.opening.starts_with('<') && clues.opening.find("<graphml") != std::string::npos,
              Fit::announced);
}

Table read_graphml(const Reading& reading) {
  const XmlFile file(reading.text, reading.budget, "give a GraphML file");
  const pugi::xml_node root = file.document().document_element(), graph = root.child("graph");
  if (!graph) file.fail(root, "there is no <graph>", "give a GraphML file");
  if (graph.next_sibling("graph"))
    file.fail(graph.next_sibling("graph"), "the file holds several graphs", "keep one of them");
  for (const pugi::xml_node hyperedge : XmlFile::all_named(graph, "hyperedge"))
    file.fail(hyperedge, "a graph cannot have a <hyperedge>", "write each edge as a line of sets");

  Lines pace(reading);
  Items items(reading);
  Dictionary ids;
  std::vector<Column> vertices;  // by id
  const std::vector<pugi::xml_node> nodes = XmlFile::all_named(graph, "node");
  const std::vector<std::string_view> names = names_of(nodes, root);
  for (const std::string_view name : names) {
    const pugi::xml_node node = nodes[vertices.size()];
    if (name.empty() || ids.add(node.attribute("id").value(), reading.budget) != vertices.size())
      file.fail(node, "this node has no id of its own");
    vertices.push_back(items.of_name(name, pace));
    pace.spend(32);
  }
  std::vector<GraphEdge> edges;
  for (const pugi::xml_node edge : XmlFile::all_named(graph, "edge")) {
    const auto end = [&](const char* side) {
      const auto node = ids.find(edge.attribute(side).value());
      if (!node) file.fail(edge, "no node has the id " + excerpt(edge.attribute(side).value()));
      return vertices[*node];
    };
    make_room(edges, 1, reading.budget);
    edges.push_back({end("source"), end("target")});
    pace.spend(32);
  }
  Table table = graph_of_items(items, edges, reading);
  read_graphml_weights(file, {XmlFile::all_named(root, "key"), nodes, names}, table.names(),
                       reading);
  return table;
}

}  // namespace polyclone
